/* The holes that cannot be repaired one at a time, with linear work in all, are left to passes.
 *
 * A pass makes one Kempe change for all rings at once. Each ring states which of its chains it
 * wants swapped, and the chains are decided in turn by conditional expectations (Lemma 12.1).
 *
 * As in the paper, a ring is active while every pass has improved it, and all are active again
 * when none is. The active rings decide, which gives the paper's bound; the others break ties.
 *
 * Tracing long chains would take most of the time, and few rings need them. So chains beyond a
 * limit stay as they are, and the limit is raised only when too few rings can be improved. */
#include "coloring/kempe.h"

#include "coloring/holes.h"

enum { PATIENCE = 32 };    /* how many changes a ring compares, if one of them improves it */
enum { REPAIR_WORK = 32 }; /* for each dart, on rings one at a time, before the passes */
enum { FIRST_LIMIT = 256, LIMIT_FACTOR = 16 };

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
    Canvas canvas;
    int pair;
    int32_t *labels, *traced, traced_count, limit;
    VECTOR(Hole) holes;
    VECTOR(Chain) chains; /* the first two stand for all the long ones, of either kind */
    VECTOR(Wish) wishes;
} Pass;

static void pass_free(Pass *pass) {
    free(pass->labels);
    free(pass->traced);
    free(pass->holes.at);
    free(pass->chains.at);
    free(pass->wishes.at);
}

/* Stop when the chain has more than `limit` vertices, or is known to be long. Then the label is
 * `long_label`, and only the vertices that are new to it are listed. */
static int32_t trace(const Graph *g, const uint8_t *colors, int32_t v, int pair, int32_t label,
                     int32_t *labels, int32_t *chain, int32_t limit, int32_t long_label) {
    int32_t count = 1;
    bool is_long = false;
    chain[0] = v;
    labels[v] = label;
    for (int32_t next = 0; next < count && !is_long; next++) {
        int other = colors[chain[next]] ^ pair;
        EACH_DART(d, g, chain[next]) {
            int32_t w = g->to[d];
            if (colors[w] != other || labels[w] == label) continue;
            is_long = labels[w] == long_label || count == limit;
            if (is_long) break;
            chain[count++] = w;
            labels[w] = label;
        }
    }
    for (int32_t i = 0; is_long && i < count; i++) labels[chain[i]] = long_label;
    return count;
}

int32_t trace_chain(const Graph *g, const uint8_t *colors, int32_t v, int pair, int32_t label,
                    int32_t *labels, int32_t *chain) {
    return trace(g, colors, v, pair, label, labels, chain, INT32_MAX, label);
}

typedef struct {
    int32_t chain, size;
    uint32_t positions;
    bool has_zero; /* which of the two pairs of colors it has */
} Contact;

/* Give `v` the label of its chain, or that of all long chains of its kind. */
static int label_chain(Pass *pass, int32_t v, bool has_zero) {
    int32_t label = (int32_t)pass->chains.count, first = pass->traced_count;
    int32_t size = trace(pass->canvas.graph, pass->canvas.colors, v, pass->pair, label,
                         pass->labels, pass->traced + first, pass->limit, has_zero);
    pass->traced_count += size;
    return pass->labels[v] == label ? APPEND(pass->chains, (Chain){first, size, ABSENT}) : 0;
}

/* The chains that meet a ring, the shortest first. Return their number. */
static int find_contacts(Pass *pass, const Placement *placement, Contact *contacts) {
    int count = 0;
    for (int i = 0; i < placement->member->ring; i++) {
        int32_t v = pass->canvas.vertices[placement->first + i];
        bool has_zero = !pass->canvas.colors[v] || pass->canvas.colors[v] == pass->pair;
        if (pass->labels[v] == ABSENT) TRY(label_chain(pass, v, has_zero));
        int32_t chain = pass->labels[v], size = pass->chains.at[chain].size;
        int at = 0;
        while (at < count && contacts[at].chain != chain) at++;
        if (at == count) {
            count++;
            for (; at && contacts[at - 1].size > size; at--) contacts[at] = contacts[at - 1];
            contacts[at] = (Contact){chain, size, 0, has_zero};
        }
        contacts[at].positions |= position_bit(placement->member, i);
    }
    return count;
}

/* Of the unions of these sets of positions, one whose swap lowers the ring's level; 0 if none. */
static uint32_t improving_swap(const Pass *pass, const Placement *placement,
                               const uint32_t *choices, int count) {
    RingColors colors = ring_colors(&pass->canvas, placement);
    int level = level_of(placement->member, colors);
    uint32_t swapped = 0, best = 0;
    for (uint32_t i = 1; i < 1u << count && level && (!best || i < PATIENCE); i++) {
        swapped ^= choices[__builtin_ctz(i)]; /* a Gray code */
        int after = level_of(placement->member, after_swap(colors, swapped, pass->pair));
        if (after < level) {
            level = after;
            best = swapped;
        }
    }
    return best;
}

/* Look for an improving change, and record the wishes. Return whether there is one. Swapping all
 * chains of two colors only renames them, so the longest chain of each kind can stay as it is;
 * long chains meet many rings, and this makes those rings agree. */
static int plan(Pass *pass, int32_t number) {
    Hole *hole = &pass->holes.at[number];
    Contact contacts[RING_LARGEST];
    int count = find_contacts(pass, hole->placement, contacts);
    TRY(count);
    uint32_t choices[RING_LARGEST];
    int choice_count = 0, of_kind[2] = {0}, seen[2] = {0};
    for (int i = 0; i < count; i++) of_kind[contacts[i].has_zero]++;
    for (int i = 0; i < count; i++)
        if (++seen[contacts[i].has_zero] < of_kind[contacts[i].has_zero])
            choices[choice_count++] = contacts[i].positions;
    uint32_t best = improving_swap(pass, hole->placement, choices, choice_count);
    hole->live = best != 0;
    hole->undecided = 0;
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

/* Take the next pair of colors that suits a sixth of the active rings. Without a limit on the
 * chains, one of the three pairs suits a third. */
static int choose_pair(Pass *pass, int active) {
    for (pass->limit = FIRST_LIMIT;; pass->limit *= LIMIT_FACTOR) {
        for (int tries = 0; tries < 3; tries++) {
            for (int32_t i = 0; i < pass->traced_count; i++) pass->labels[pass->traced[i]] = ABSENT;
            pass->traced_count = 0;
            pass->chains.count = 0;
            pass->wishes.count = 0;
            for (int kind = 0; kind < 2; kind++)
                TRY(APPEND(pass->chains, (Chain){0, INT32_MAX, ABSENT}));
            pass->pair = pass->pair % 3 + 1;
            int planned = plan_all(pass, true);
            TRY(planned);
            if (6 * planned >= active) return plan_all(pass, false);
        }
        if (pass->limit >= pass->canvas.graph->size) return FC_STUCK;
    }
}

static void decide(Pass *pass, const Chain *chain) {
    const Wish *wishes = pass->wishes.at;
    int64_t gain[2] = {0}; /* from swapping, in expected survivors: the inactive, the active */
    for (int32_t i = chain->wish; i != ABSENT; i = wishes[i].next) {
        const Hole *hole = &pass->holes.at[wishes[i].hole];
        int chance = hole->live << (RING_LARGEST - hole->undecided);
        gain[hole->active] += wishes[i].swap ? chance : -chance;
    }
    bool swap = gain[1] ? gain[1] > 0 : gain[0] > 0;
    for (int32_t i = chain->wish; i != ABSENT; i = wishes[i].next) {
        Hole *hole = &pass->holes.at[wishes[i].hole];
        hole->live &= wishes[i].swap == swap;
        hole->undecided--;
    }
    for (int32_t i = 0; swap && i < chain->size; i++)
        pass->canvas.colors[pass->traced[chain->first + i]] ^= (uint8_t)pass->pair;
}

/* Fill the holes that can be filled. Return how many of the rest are active. */
static int settle(Pass *pass) {
    size_t kept = 0;
    int active = 0;
    for (size_t i = 0; i < pass->holes.count; i++) {
        Hole hole = pass->holes.at[i];
        if (fill_hole(&pass->canvas, hole.placement)) continue;
        hole.active &= hole.live;
        active += hole.active;
        pass->holes.at[kept++] = hole;
    }
    pass->holes.count = kept;
    for (size_t i = 0; !active && i < kept; i++) pass->holes.at[i].active = true;
    return active ? active : (int)kept;
}

/* Fill the holes that can be filled one at a time, and list the others. */
static int fill_singly(fc_catalog *catalog, const Removal *removal, int tactics, Pass *pass,
                       fc_color_stats *stats) {
    const Graph *g = pass->canvas.graph;
    Repairs repairs = {&pass->canvas, pass->traced, REPAIR_WORK * (int64_t)g->start[g->size]};
    for (size_t i = 0; i < removal->placements.count; i++) {
        const Placement *placement = &removal->placements.at[i];
        if (fill_hole(&pass->canvas, placement)) continue;
        if (!placement->member->levels) {
            TRY(make_levels(catalog, placement->member));
            stats->tables++;
        }
        if (!(tactics & FC_PASSES_ONLY) && repair_hole(&repairs, placement)) continue;
        TRY(APPEND(pass->holes, (Hole){.placement = placement}));
    }
    return 0;
}

int put_back(fc_catalog *catalog, const Graph *g, const Removal *removal, int tactics,
             uint8_t *colors, fc_color_stats *stats) {
    SCOPED(pass_free) Pass pass = {.canvas = {g, removal->vertices.at, colors}};
    pass.traced = numbers_new(g->size);
    if (!pass.traced) return FC_NO_MEMORY;
    TRY(fill_singly(catalog, removal, tactics, &pass, stats));
    if (!pass.holes.count) return 0;
    pass.labels = absent_new(g->size);
    if (!pass.labels) return FC_NO_MEMORY;
    int passes = 0;
    for (int active = settle(&pass); active; active = settle(&pass)) {
        TRY(choose_pair(&pass, active));
        for (size_t i = 0; i < pass.chains.count; i++) decide(&pass, &pass.chains.at[i]);
        passes++;
    }
    stats->kempe_passes += passes;
    return passes;
}
