#include "coloring/smallest_last.h"

enum { LOW_DEGREE = 5 }; /* a planar graph always has a vertex of at most this degree */
enum { TAKEN = -1 };     /* as a degree; it may go on falling */

/* The vertices of one low degree. A vertex is listed again whenever its degree falls, and its
 * older entries are passed over. Taking the latest makes the colored part grow in one place, where
 * few vertices get stuck. */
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
    prefetch_darts(peeling->graph, v);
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

int order_smallest_last(const Graph *g, int32_t *order) {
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
