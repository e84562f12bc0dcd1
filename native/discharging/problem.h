/* A patch of fixed shape, in which only degrees are left to choose. Each undecided vertex is a
 * variable, one bit of a word, so a test on a whole rule or configuration takes a few steps. */
#ifndef FC_PROBLEM_H
#define FC_PROBLEM_H

#include "discharging/library.h"

/* has[i] is the set of variables that may have the i-th class of degrees. */
typedef struct {
    uint64_t has[5];
} State;

/* A rule or combination, laid on a spoke. */
typedef struct {
    uint64_t denies[5], variables;
    int charge;
    const fc_pattern *source;
} Mask;

/* masks.at[first[i]..first[i + 1]) are the combinations on spoke i, the highest charge first;
 * the run for i = spokes holds the outgoing rules of all spokes. */
typedef struct {
    int spokes, initial_charge;
    VECTOR(Mask) masks;
    size_t first[LARGEST_CENTER + 2];
    Placements placements;
    State start;
    uint8_t vertex[64];            /* of each variable */
    uint64_t variable[PATCH_MOST]; /* of each vertex */
} Problem;

/* No charges and no placements yet. Undecided vertices past the 64th are left as they are. */
void problem_start(Problem *problem, const Patch *patch);
void problem_free(Problem *problem);

static inline int may_apply(const Mask *mask, const State *state) {
    uint64_t open = 0;
    for (int i = 0; i < 5; i++) open |= state->has[i] & ~mask->denies[i];
    return !(mask->variables & ~open);
}

/* The variables that may still keep the mask from applying. */
static inline uint64_t in_doubt(const Mask *mask, const State *state) {
    uint64_t doubt = 0;
    for (int i = 0; i < 5; i++) doubt |= state->has[i] & mask->denies[i];
    return doubt;
}

static inline int may_hold(const Placement *placement, const State *state) {
    uint64_t lacking = 0;
    for (int i = 0; i < 4; i++) lacking |= placement->need[i] & ~state->has[i];
    return !lacking;
}

static inline uint64_t variables_of(const Placement *placement) {
    return placement->need[0] | placement->need[1] | placement->need[2] | placement->need[3];
}

static inline uint64_t undecided(const State *state) {
    uint64_t once = 0, twice = 0;
    for (int i = 0; i < 5; i++) twice |= once & state->has[i], once |= state->has[i];
    return twice;
}

static inline int degrees_at(const State *state, uint64_t variable) {
    int degrees = 0;
    for (int i = 0; i < 5; i++) degrees |= !!(state->has[i] & variable) << i;
    return degrees;
}

static inline State narrowed(State state, uint64_t variables, int degrees) {
    for (int i = 0; i < 5; i++) state.has[i] &= degrees >> i & 1 ? UINT64_MAX : ~variables;
    return state;
}

#endif
