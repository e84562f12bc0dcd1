#include "coloring/holes.h"

RingColors ring_colors(const Canvas *canvas, const Placement *placement) {
    const int32_t *ring = canvas->vertices + placement->first;
    RingColors colors = {0, 0};
    for (int i = 0; i < placement->member->ring; i++) {
        uint8_t color = canvas->colors[ring[i]];
        colors.low = colors.low << 1 | (color & 1);
        colors.high = colors.high << 1 | color >> 1;
    }
    return colors;
}

/* Backtracking, within one configuration. */
static bool extend(const Graph *g, const int32_t *inside, int count, uint8_t *colors) {
    if (!count) return true;
    unsigned choices = free_colors(g, colors, *inside);
    for (; choices; choices &= choices - 1) {
        colors[*inside] = (uint8_t)__builtin_ctz(choices);
        if (extend(g, inside + 1, count - 1, colors)) return true;
    }
    colors[*inside] = UNCOLORED;
    return false;
}

bool fill_hole(const Canvas *canvas, const Placement *placement) {
    const Member *member = placement->member;
    int count = member->size - member->ring;
    if (count > 1 && member->levels && level_of(member, ring_colors(canvas, placement)))
        return false;
    const int32_t *inside = canvas->vertices + placement->first + member->ring;
    return extend(canvas->graph, inside, count, canvas->colors);
}

/* A chain is short if the degrees of its vertices add up to no more than a limit. The limit rises
 * in steps, while no change helps. */
enum { FIRST_LIMIT = 24, LIMIT_FACTOR = 4 };
enum { MOST_CHAINS = 8 }; /* every set of them is tried */

/* Marks that are added to a color while chains are traced. */
enum { IN_SHORT_CHAIN = 8, IN_LONG_CHAIN = 16, COLOR_BITS = 7 };

typedef struct {
    int32_t first, end; /* among the marked vertices */
} ShortChain;

/* One try at lowering the level, with the colors c and c ^ pair. */
typedef struct {
    const Canvas *canvas;
    int pair;
    int64_t limit, work;
    int32_t *marked, marked_count;
} Trial;

/* Mark the chain through `v`, or as much of it as shows that it is long. Return if it is short. */
static bool mark_chain(Trial *trial, int32_t v) {
    const Graph g = *trial->canvas->graph; /* a copy, which writing a color cannot change */
    uint8_t *colors = trial->canvas->colors;
    int32_t *chain = trial->marked + trial->marked_count, count = 1;
    int64_t work_left = trial->limit;
    bool is_long = false;
    chain[0] = v;
    colors[v] |= IN_SHORT_CHAIN;
    for (int32_t next = 0; next < count && !is_long; next++) {
        int32_t u = chain[next], first_new = count;
        is_long = degree_of(&g, u) > work_left;
        if (is_long) break;
        work_left -= degree_of(&g, u);
        int other = (colors[u] & COLOR_BITS) ^ trial->pair;
        EACH_DART(d, &g, u) { /* with no branch, since none could be predicted */
            int32_t w = g.to[d];
            is_long |= colors[w] == (other | IN_LONG_CHAIN);
            chain[count] = w;
            count += colors[w] == other;
        }
        for (int32_t i = first_new; i < count; i++) {
            colors[chain[i]] |= IN_SHORT_CHAIN;
            __builtin_prefetch(&g.to[g.start[chain[i]]]);
        }
    }
    if (is_long)
        for (int32_t i = 0; i < count; i++) colors[chain[i]] ^= IN_SHORT_CHAIN | IN_LONG_CHAIN;
    trial->marked_count += count;
    trial->work += trial->limit - work_left;
    return !is_long;
}

static uint32_t positions_in_short_chains(const Canvas *canvas, const int32_t *ring, int length) {
    uint32_t positions = 0;
    for (int i = 0; i < length; i++)
        positions = positions << 1 | ((canvas->colors[ring[i]] & IN_SHORT_CHAIN) != 0);
    return positions;
}

/* Swap the set of short chains that gives the least level, if that is below `level`, the present
 * one. Return the level afterwards. */
static int lower_level(Trial *trial, const Placement *placement, int level) {
    const Member *member = placement->member;
    const int32_t *ring = trial->canvas->vertices + placement->first;
    uint8_t *colors = trial->canvas->colors;
    RingColors before = ring_colors(trial->canvas, placement);
    if (count_arcs(member, before, trial->pair) <= 2) return level; /* it could only rename */
    ShortChain chains[MOST_CHAINS];
    uint32_t swapped[1 << MOST_CHAINS]; /* the positions, for each set of chains */
    uint32_t covered = 0;
    int count = 0, best = 0;
    swapped[0] = 0;
    trial->marked_count = 0;
    for (int i = 0; i < member->ring && count < MOST_CHAINS && level; i++) {
        int first = trial->marked_count;
        if (colors[ring[i]] > COLOR_BITS || !mark_chain(trial, ring[i])) continue;
        uint32_t positions = positions_in_short_chains(trial->canvas, ring, member->ring) ^ covered;
        covered |= positions;
        int earlier_sets = 1 << count;
        chains[count++] = (ShortChain){first, trial->marked_count};
        for (int set = earlier_sets; set < 2 * earlier_sets; set++) {
            swapped[set] = swapped[set - earlier_sets] | positions;
            int after = level_of(member, after_swap(before, swapped[set], trial->pair));
            if (after < level) {
                level = after;
                best = set;
            }
        }
    }
    for (int i = 0; i < trial->marked_count; i++) colors[trial->marked[i]] &= COLOR_BITS;
    for (; best; best &= best - 1) {
        ShortChain chain = chains[__builtin_ctz(best)];
        for (int32_t at = chain.first; at < chain.end; at++)
            colors[trial->marked[at]] ^= (uint8_t)trial->pair;
    }
    return level;
}

bool repair_hole(Repairs *repairs, const Placement *placement) {
    const Canvas *canvas = repairs->canvas;
    Trial trial = {.canvas = canvas, .pair = 1, .limit = FIRST_LIMIT, .marked = repairs->marked};
    int level = level_of(placement->member, ring_colors(canvas, placement));
    int pairs_tried = 0; /* on this coloring, with this limit */
    while (level && pairs_tried < 3) {
        int after = lower_level(&trial, placement, level);
        pairs_tried++;
        if (after < level) {
            level = after;
            trial.limit = FIRST_LIMIT;
            pairs_tried = 0;
        } else if (pairs_tried == 3 && trial.work + trial.limit < repairs->work_left) {
            trial.limit *= LIMIT_FACTOR;
            pairs_tried = 0;
        }
        trial.pair = trial.pair % 3 + 1;
    }
    repairs->work_left -= trial.work;
    return !level && fill_hole(canvas, placement);
}
