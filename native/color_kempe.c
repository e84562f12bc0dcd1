/* A pass makes one Kempe change for all rings at once. Each ring states which of its chains it
 * wants swapped, and the chains are decided in turn by conditional expectations (Lemma 12.1).
 *
 * As in the paper, a ring is active while every pass has improved it, and all are active again
 * when none is. The active rings decide, which gives the paper's bound; the others break ties. */
#include "color_kempe.h"

enum { PATIENCE = 32 }; /* how many changes a ring compares, if one of them improves it */

typedef struct {
    const Placement *placement;
    bool active, live; /* live: all chains so far were decided as it wanted */
    int undecided;
} Hole;

typedef struct {
    int32_t first, size, wish;
} Chain;

/* Rings can share vertices, so each chain has a list of the wishes about it. */
typedef struct {
    int32_t hole, next;
    bool swap;
} Wish;

typedef struct {
    const Graph *graph;
    const int32_t *vertices;
    uint8_t *colors;
    int pair;
    int32_t *labels, *traced, traced_count;
    VECTOR(Hole) holes;
    VECTOR(Chain) chains;
    VECTOR(Wish) wishes;
} Pass;

static void pass_free(Pass *pass) {
    free(pass->labels);
    free(pass->traced);
    free(pass->holes.at);
    free(pass->chains.at);
    free(pass->wishes.at);
}

/* Most of the time is spent here, so the inner loop has no branch, and reads one byte a vertex. */
int32_t trace_chain(const Graph *g, uint8_t *colors, int32_t v, int pair, int32_t label,
                    int32_t *labels, int32_t *chain) {
    enum { MET = 8 };
    const int32_t *start = g->start, *to = g->to;
    int32_t count = 1;
    colors[chain[0] = v] |= MET;
    for (int32_t next = 0; next < count; next++) {
        int other = colors[chain[next]] ^ pair ^ MET;
        for (int32_t d = start[chain[next]], end = start[chain[next] + 1]; d < end; d++) {
            int32_t w = chain[count] = to[d], joins = colors[w] == other;
            colors[w] |= (uint8_t)(joins * MET);
            count += joins;
        }
    }
    for (int32_t i = 0; i < count; i++) colors[chain[i]] ^= MET, labels[chain[i]] = label;
    return count;
}

/* Backtracking, within one configuration. */
static bool extend(const Graph *g, const int32_t *inside, int count, uint8_t *colors) {
    if (!count) return true;
    int taken = 0;
    EACH_DART(d, g, *inside) taken |= 1 << colors[g->to[d]];
    for (uint8_t color = 0; color < 4; color++) {
        colors[*inside] = color;
        if (!(taken >> color & 1) && extend(g, inside + 1, count - 1, colors)) return true;
    }
    colors[*inside] = UNCOLORED;
    return false;
}

/* The level of the ring after the chains at the positions in `swapped` are swapped. */
static int level_after(const Pass *pass, const Placement *placement, uint32_t swapped) {
    const int32_t *ring = pass->vertices + placement->first;
    uint8_t colors[RING_LARGEST] = {0};
    for (int i = 0; i < placement->member->ring; i++)
        colors[i] = (uint8_t)(pass->colors[ring[i]] ^ (swapped >> i & 1) * pass->pair);
    return level_of(placement->member, colors);
}

static bool fill(Pass *pass, const Placement *placement) {
    const Member *member = placement->member;
    if (member->levels && level_after(pass, placement, 0)) return false;
    const int32_t *inside = pass->vertices + placement->first + member->ring;
    return extend(pass->graph, inside, member->size - member->ring, pass->colors);
}

typedef struct {
    int32_t chain, size;
    uint32_t positions;
    bool has_zero; /* which of the two pairs of colors it has */
} Contact;

/* The chains that meet a ring, the shortest first. Return their number. */
static int find_contacts(Pass *pass, const Placement *placement, Contact *contacts) {
    int count = 0;
    for (int i = 0; i < placement->member->ring; i++) {
        int32_t v = pass->vertices[placement->first + i];
        if (pass->labels[v] == ABSENT) {
            int32_t size = trace_chain(pass->graph, pass->colors, v, pass->pair,
                                       (int32_t)pass->chains.count, pass->labels,
                                       pass->traced + pass->traced_count);
            TRY(APPEND(pass->chains, (Chain){pass->traced_count, size, ABSENT}));
            pass->traced_count += size;
        }
        int32_t chain = pass->labels[v], size = pass->chains.at[chain].size;
        int at = 0;
        while (at < count && contacts[at].chain != chain) at++;
        if (at == count) {
            for (count++; at && contacts[at - 1].size > size; at--) contacts[at] = contacts[at - 1];
            contacts[at] = (Contact){chain, size, 0, !pass->colors[v] || pass->colors[v] == pass->pair};
        }
        contacts[at].positions |= 1u << i;
    }
    return count;
}

/* Look for an improving change, and record the wishes. Return whether there is one. Swapping all
 * chains of two colors only renames them, so the longest chain of each kind can stay as it is;
 * long chains meet many rings, and this makes those rings agree. */
static int plan(Pass *pass, int32_t number) {
    Hole *hole = &pass->holes.at[number];
    Contact contacts[RING_LARGEST];
    uint32_t choices[RING_LARGEST], swapped = 0, best = 0;
    int count = find_contacts(pass, hole->placement, contacts), of_kind[2] = {0}, seen[2] = {0};
    int choice_count = 0, level = level_after(pass, hole->placement, 0);
    TRY(count);
    for (int i = 0; i < count; i++) of_kind[contacts[i].has_zero]++;
    for (int i = 0; i < count; i++)
        if (++seen[contacts[i].has_zero] < of_kind[contacts[i].has_zero])
            choices[choice_count++] = contacts[i].positions;
    for (uint32_t i = 1; i < 1u << choice_count && level && (!best || i < PATIENCE); i++) {
        swapped ^= choices[__builtin_ctz(i)]; /* a Gray code */
        int after = level_after(pass, hole->placement, swapped);
        if (after < level) level = after, best = swapped;
    }
    hole->live = best, hole->undecided = 0;
    for (int i = 0; best && i < count; i++) {
        if (of_kind[contacts[i].has_zero] == 1) continue;
        Chain *chain = &pass->chains.at[contacts[i].chain];
        TRY(APPEND(pass->wishes, (Wish){number, chain->wish, best & contacts[i].positions}));
        chain->wish = (int32_t)pass->wishes.count - 1;
        hole->undecided++;
    }
    return hole->live;
}

/* Return how many of the active rings, or of the others, have an improving change. */
static int plan_all(Pass *pass, bool active) {
    int planned = 0;
    for (size_t i = 0; i < pass->holes.count; i++)
        if (pass->holes.at[i].active == active) {
            int found = plan(pass, (int32_t)i);
            TRY(found);
            planned += found;
        }
    return planned;
}

/* Take the next pair of colors that suits a third of the active rings. One of the three does. */
static int choose_pair(Pass *pass, int active) {
    for (int tries = 0; tries < 3; tries++) {
        for (int32_t i = 0; i < pass->traced_count; i++) pass->labels[pass->traced[i]] = ABSENT;
        pass->traced_count = 0, pass->chains.count = pass->wishes.count = 0;
        pass->pair = pass->pair % 3 + 1;
        int planned = plan_all(pass, true);
        TRY(planned);
        if (3 * planned >= active) return plan_all(pass, false);
    }
    return FC_STUCK;
}

static void decide(Pass *pass, const Chain *chain) {
    const Wish *wishes = pass->wishes.at;
    int64_t gain[2] = {0}; /* from swapping, in expected survivors: the inactive, the active */
    for (int32_t i = chain->wish; i != ABSENT; i = wishes[i].next) {
        const Hole *hole = &pass->holes.at[wishes[i].hole];
        if (hole->live)
            gain[hole->active] += (wishes[i].swap ? 1 : -1) * (1 << (RING_LARGEST - hole->undecided));
    }
    bool swap = gain[1] ? gain[1] > 0 : gain[0] > 0;
    for (int32_t i = chain->wish; i != ABSENT; i = wishes[i].next) {
        Hole *hole = &pass->holes.at[wishes[i].hole];
        hole->live &= wishes[i].swap == swap;
        hole->undecided--;
    }
    for (int32_t i = 0; swap && i < chain->size; i++)
        pass->colors[pass->traced[chain->first + i]] ^= (uint8_t)pass->pair;
}

/* Fill the holes that can be filled. Return how many of the rest are active. */
static int settle(Pass *pass) {
    size_t kept = 0;
    int active = 0;
    for (size_t i = 0; i < pass->holes.count; i++) {
        Hole hole = pass->holes.at[i];
        if (fill(pass, hole.placement)) continue;
        active += hole.active &= hole.live;
        pass->holes.at[kept++] = hole;
    }
    pass->holes.count = kept;
    for (size_t i = 0; !active && i < kept; i++) pass->holes.at[i].active = true;
    return active ? active : (int)kept;
}

int put_back(fc_catalog *catalog, const Graph *g, const Removal *removal, uint8_t *colors,
             fc_color_stats *stats) {
    SCOPED(pass_free) Pass pass = {.graph = g, .vertices = removal->vertices.at, .colors = colors};
    for (size_t i = 0; i < removal->placements.count; i++) {
        const Placement *placement = &removal->placements.at[i];
        if (fill(&pass, placement)) continue;
        if (!placement->member->levels) {
            TRY(make_levels(catalog, placement->member));
            stats->tables++;
        }
        TRY(APPEND(pass.holes, (Hole){.placement = placement, .active = true}));
    }
    if (!pass.holes.count) return 0;
    pass.labels = absent_new(g->size), pass.traced = numbers_new(g->size);
    if (!pass.labels || !pass.traced) return FC_NO_MEMORY;
    int passes = 0;
    for (int active = (int)pass.holes.count; active; active = settle(&pass), passes++) {
        TRY(choose_pair(&pass, active));
        for (size_t i = 0; i < pass.chains.count; i++) decide(&pass, &pass.chains.at[i]);
    }
    stats->kempe_passes += passes;
    return passes;
}
