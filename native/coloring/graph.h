/* Simple graphs in the plane. Functions that return int give 0 or an error. */
#ifndef FC_COLOR_GRAPH_H
#define FC_COLOR_GRAPH_H

#include <stdbool.h>
#include <string.h>

#include "coloring/api.h"
#include "common/vector.h"

enum { ABSENT = -1, UNCOLORED = 4 };

/* The darts out of v are start[v]..start[v + 1], in cyclic order. The walk around a face goes on
 * from a dart with the one that follows its twin in that order. */
typedef struct {
    int32_t size, *start, *to;
} Graph;

typedef VECTOR(int32_t) Numbers;

/* Variables marked like this are freed when they go out of scope. */
#define SCOPED(release) __attribute__((cleanup(release)))
#define SCRATCH SCOPED(free_scratch)
#define TRY(call) \
    do { \
        int failure = (call); \
        if (failure < 0) return failure; \
    } while (0)
#define APPEND(v, ...) (RESERVE(v, 1) ? ((v).at[(v).count++] = (__VA_ARGS__), 0) : FC_NO_MEMORY)
#define EACH_DART(d, g, v) for (int32_t d = (g)->start[v]; d < (g)->start[(v) + 1]; d++)

/* For a pointer, or for a vector, whose first member is one. */
static inline void free_scratch(void *variable) {
    void *pointer;
    memcpy(&pointer, variable, sizeof pointer);
    free(pointer);
}

static inline int32_t *numbers_new(size_t count) { return malloc((count + 1) * sizeof(int32_t)); }

static inline int32_t *absent_new(size_t count) {
    int32_t *numbers = numbers_new(count);
    return numbers ? memset(numbers, 255, (count + 1) * sizeof *numbers) : NULL;
}

static inline int32_t degree_of(const Graph *g, int32_t v) { return g->start[v + 1] - g->start[v]; }

/* The dart after `d`, which leaves `v`. */
static inline int32_t turn(const Graph *g, int32_t v, int32_t d) {
    return d + 1 < g->start[v + 1] ? d + 1 : g->start[v];
}

/* In time proportional to the degree of `v`. */
static inline int32_t dart_between(const Graph *g, int32_t v, int32_t w) {
    EACH_DART(d, g, v)
        if (g->to[d] == w) return d;
    return ABSENT;
}

int graph_new(Graph *g, int32_t size, size_t darts);
void graph_free(Graph *g);

/* Each dart's reverse, in a new array. This checks that the graph is simple and symmetric. */
int graph_twins(const Graph *g, int32_t **twin);

/* Renumber breadth first, which keeps neighbors close in memory, and join the components. */
int graph_connect(const Graph *g, Graph *result, int32_t *image);

/* Adjacency in constant time, in a graph and among the edges added to it. */
typedef struct {
    const Graph *graph;
    uint64_t *slots;
    size_t count, capacity;
} Edges;

int edges_init(Edges *edges, const Graph *g);
int edges_add(Edges *edges, int32_t v, int32_t w);
bool edges_have(const Edges *edges, int32_t v, int32_t w);
void edges_free(Edges *edges);

#endif
