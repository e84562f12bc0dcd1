/* Coloring without an embedding. The vertices are colored in smallest-last order. One that sees all
 * four colors gets a color by a Kempe change or, failing that, takes it from some neighbors, which
 * then have the same problem a step away. That may go on for ever, so the work has a budget. */
#include "coloring/graph.h"
#include "common/random.h"

/* The order. */

enum { LOW_DEGREE = 5 }; /* a planar graph always has a vertex of at most this degree */
enum { TAKEN = -1 };     /* as a degree; it may go on falling */

/* The vertices of one low degree. A vertex is listed again whenever its degree falls, and its older
 * entries are passed over. Taking the latest makes the colored part grow in one place, where few
 * vertices get stuck. */
typedef struct {
    int32_t *vertices, count;
} Stack;

typedef struct {
    const Graph *graph;
    int32_t *degree; /* among the vertices that are not taken */
    Stack stacks[LOW_DEGREE + 1];
    int32_t first_left;
} Peeling;

static void list_if_low(Peeling *peeling, int32_t v) {
    int32_t degree = peeling->degree[v];
    if (degree < 0 || degree > LOW_DEGREE) return;
    Stack *stack = &peeling->stacks[degree];
    stack->vertices[stack->count++] = v;
    __builtin_prefetch(&peeling->graph->to[peeling->graph->start[v]]);
}

/* A vertex of the least degree if that is low, or else any. */
static int32_t next_to_take(Peeling *peeling) {
    for (int degree = 0; degree <= LOW_DEGREE; degree++) {
        Stack *stack = &peeling->stacks[degree];
        while (stack->count) {
            int32_t v = stack->vertices[--stack->count];
            if (peeling->degree[v] == degree) return v;
        }
    }
    while (peeling->degree[peeling->first_left] < 0) peeling->first_left++;
    return peeling->first_left;
}

/* Take the vertices away one by one, and list them from the end. */
static int order_smallest_last(const Graph *g, int32_t *order) {
    SCRATCH int32_t *degree = numbers_new(g->size);
    SCRATCH int32_t *entries = numbers_new((size_t)g->size * (LOW_DEGREE + 1));
    if (!degree || !entries) return FC_NO_MEMORY;
    Peeling peeling = {.graph = g, .degree = degree};
    for (int low = 0; low <= LOW_DEGREE; low++)
        peeling.stacks[low].vertices = entries + (size_t)low * g->size;
    for (int32_t v = 0; v < g->size; v++) {
        degree[v] = degree_of(g, v);
        list_if_low(&peeling, v);
    }
    for (int32_t place = g->size - 1; place >= 0; place--) {
        int32_t v = next_to_take(&peeling);
        order[place] = v;
        degree[v] = TAKEN;
        EACH_DART(d, g, v) {
            degree[g->to[d]]--;
            list_if_low(&peeling, g->to[d]);
        }
    }
    return 0;
}

/* The colors. */

/* The work on one chain is limited. The limit rises in steps, so that a short chain is found before
 * much is spent on a long one. */
enum { FIRST_LIMIT = 48, LIMIT_FACTOR = 4 };
enum { PAIRS = 12 };
enum { NOISE = 8 }; /* one eviction in so many takes any color, which breaks cycles */

/* Marks that are added to a color while a chain is traced. */
enum { IN_CHAIN = 8, MUST_STAY = 16 };

typedef struct {
    const Graph *graph;
    uint8_t *colors;
    int32_t *around, around_count; /* the colored neighbors of the vertex at hand */
    int32_t *chain;
    int32_t *waiting, waiting_count; /* the vertices that lost their colors */
    uint32_t random;
    fc_quick_stats *stats;
} Painter;

typedef enum { SWAPPED, BLOCKED, TOO_LONG } Attempt;

/* Grow the `count` vertices in `painter->chain` to whole chains of the colors c and c ^ pair. */
static Attempt grow_chains(Painter *painter, int pair, int64_t limit, int32_t *count) {
    const Graph *g = painter->graph;
    uint8_t *colors = painter->colors;
    for (int32_t next = 0; next < *count; next++) {
        int32_t v = painter->chain[next];
        limit -= degree_of(g, v);
        if (limit < 0) return TOO_LONG;
        painter->stats->work += degree_of(g, v);
        int other = colors[v] ^ IN_CHAIN ^ pair;
        EACH_DART(d, g, v) {
            int32_t w = g->to[d];
            if (colors[w] == (other | MUST_STAY)) return BLOCKED;
            if (colors[w] != other) continue;
            colors[w] |= IN_CHAIN;
            painter->chain[(*count)++] = w;
        }
    }
    return SWAPPED;
}

/* Try to rid the neighbors of one color, by swapping it with another on all their chains. */
static Attempt try_change(Painter *painter, int color, int other, int64_t limit) {
    uint8_t *colors = painter->colors;
    int32_t count = 0;
    painter->stats->work += painter->around_count;
    for (int32_t i = 0; i < painter->around_count; i++) {
        int32_t w = painter->around[i];
        if (colors[w] == other) {
            colors[w] |= MUST_STAY;
        } else if (colors[w] == color) {
            colors[w] |= IN_CHAIN;
            painter->chain[count++] = w;
        }
    }
    Attempt attempt = grow_chains(painter, color ^ other, limit, &count);
    int change = attempt == SWAPPED ? IN_CHAIN | (color ^ other) : IN_CHAIN;
    for (int32_t i = 0; i < count; i++) colors[painter->chain[i]] ^= (uint8_t)change;
    for (int32_t i = 0; i < painter->around_count; i++) colors[painter->around[i]] &= ~MUST_STAY;
    return attempt;
}

/* The color that a Kempe change has freed, or UNCOLORED. */
static int free_by_change(Painter *painter, int raises) {
    bool blocked[PAIRS] = {false};
    int open = PAIRS, first = (int)random_below(&painter->random, PAIRS);
    for (int64_t limit = FIRST_LIMIT; open && raises >= 0; limit *= LIMIT_FACTOR, raises--)
        for (int i = 0; i < PAIRS; i++) {
            if (blocked[i]) continue;
            int choice = (first + i) % PAIRS, color = choice % 4, other = color ^ (1 + choice / 4);
            Attempt attempt = try_change(painter, color, other, limit);
            if (attempt == SWAPPED) {
                painter->stats->kempe_changes++;
                return color;
            }
            blocked[i] = attempt == BLOCKED;
            open -= blocked[i];
        }
    return UNCOLORED;
}

/* Free a color, as a rule one that few neighbors have, by making those wait for another. */
static int free_by_eviction(Painter *painter) {
    int32_t holders[4] = {0};
    for (int32_t i = 0; i < painter->around_count; i++)
        holders[painter->colors[painter->around[i]]]++;
    int color = (int)random_below(&painter->random, 4);
    if (random_below(&painter->random, NOISE)) {
        int first = color, step = 1 + 2 * (int)random_below(&painter->random, 2);
        for (int i = 1; i < 4; i++) {
            int other = (first + i * step) % 4;
            if (holders[other] < holders[color]) color = other;
        }
    }
    for (int32_t i = 0; i < painter->around_count; i++) {
        int32_t w = painter->around[i];
        if (painter->colors[w] != color) continue;
        painter->colors[w] = UNCOLORED;
        painter->waiting[painter->waiting_count++] = w;
    }
    painter->stats->evictions++;
    return color;
}

/* Every second step of a search may raise the limit once, every fourth twice, and so on. So a
 * problem that needs a long chain soon gets it, and one that needs many steps gets cheap ones. */
static int free_a_color(Painter *painter, int32_t v, uint64_t step) {
    const Graph *g = painter->graph;
    painter->around_count = 0;
    EACH_DART(d, g, v)
        if (painter->colors[g->to[d]] != UNCOLORED)
            painter->around[painter->around_count++] = g->to[d];
    int color = free_by_change(painter, 1 + __builtin_ctzll(step));
    return color != UNCOLORED ? color : free_by_eviction(painter);
}

/* Color `v`, and every vertex that loses its color on the way. */
static int paint(Painter *painter, int32_t v) {
    for (uint64_t step = 1;; step++) {
        painter->stats->work += degree_of(painter->graph, v);
        if (painter->stats->work > painter->stats->budget) return FC_OVER_BUDGET;
        unsigned available = free_colors(painter->graph, painter->colors, v);
        int color = available ? __builtin_ctz(available) : free_a_color(painter, v, step);
        painter->colors[v] = (uint8_t)color;
        if (!painter->waiting_count) return 0;
        int32_t *chosen = &painter->waiting[random_below(&painter->random, painter->waiting_count)];
        v = *chosen;
        *chosen = painter->waiting[--painter->waiting_count];
    }
}

int fc_color_quickly(int32_t size, int64_t count, const int32_t *ends, uint8_t *colors,
                     fc_quick_stats *stats) {
    SCOPED(graph_free) Graph g = {0};
    TRY(graph_of_edges(size, count, ends, &g));
    SCRATCH int32_t *order = numbers_new(size);
    if (!order) return FC_NO_MEMORY;
    TRY(order_smallest_last(&g, order));
    SCRATCH int32_t *around = numbers_new(size);
    SCRATCH int32_t *chain = numbers_new(size);
    SCRATCH int32_t *waiting = numbers_new(size);
    if (!around || !chain || !waiting) return FC_NO_MEMORY;
    Painter painter = {
        .graph = &g,
        .colors = colors,
        .around = around,
        .chain = chain,
        .waiting = waiting,
        .stats = stats,
    };
    memset(colors, UNCOLORED, (size_t)size);
    for (int32_t place = 0; place < size; place++) {
        prefetch_neighbors(&g, order, place, size);
        stats->last_vertex = order[place];
        TRY(paint(&painter, order[place]));
    }
    return 0;
}
