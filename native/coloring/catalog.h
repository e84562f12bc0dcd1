/* The configurations to color with: finding them in a triangulation, and their level tables. */
#ifndef FC_COLOR_CATALOG_H
#define FC_COLOR_CATALOG_H

#include "coloring/graph.h"
#include "levels/ring.h"

/* Configurations are tried in tiers of ring sizes, since a table's cost triples with each size. */
enum { TIERS = 7, CHEAP_TIERS = 5 };

typedef struct {
    int ring, size;
    const uint8_t *rows; /* as packed */
    uint8_t *levels;     /* by code; made when first needed */
} Member;

/* A configuration in a graph. Its vertices, the ring first, are at `first` in a list. */
typedef struct {
    Member *member;
    int32_t first, sense; /* the sense is -1 for a mirror image, else 1 */
} Placement;

typedef struct {
    VECTOR(Placement) placements;
    Numbers vertices;
    int32_t removed;
} Removal;

enum { FREE, ON_RING, REMOVED }; /* the states of vertices */

/* Greedily add induced configurations of one tier that touch no others. */
int find_configurations(fc_catalog *catalog, int tier, const Graph *g, uint8_t *state,
                        Removal *removal);
void removal_free(Removal *removal);

int make_levels(fc_catalog *catalog, Member *member);

/* The level of a proper coloring of the ring. */
static inline int level_of(const Member *member, const uint8_t *colors) {
    static const int8_t digit[4][4] = {{0}, {0, 0, 1, -1}, {0, -1, 0, 1}, {0, 1, -1, 0}};
    int code = 0, last = colors[member->ring - 1] ^ colors[0];
    for (int i = member->ring - 3; i >= 0; i--)
        code = 3 * code + digit[last][colors[i] ^ colors[i + 1]];
    return member->levels[abs(code)];
}

#endif
