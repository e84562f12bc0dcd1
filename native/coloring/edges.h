/* Adjacency in constant time, in a graph and among the edges that are added to it. */
#ifndef FC_COLOR_EDGES_H
#define FC_COLOR_EDGES_H

#include "coloring/graph.h"

enum { NOTED_EDGES = 3 };

/* How many edges were added at a vertex, and the other ends of the first few. */
typedef struct {
    int32_t count, end[NOTED_EDGES];
} Added;

typedef struct {
    const Graph *graph;
    Added *added;    /* by vertex */
    uint64_t *slots; /* a hash table of the edges that cannot be found at either end */
    size_t count, capacity;
} Edges;

int edges_init(Edges *edges, const Graph *g);
int edges_add(Edges *edges, int32_t v, int32_t w);
bool edges_have(const Edges *edges, int32_t v, int32_t w);
void edges_free(Edges *edges);

static inline int32_t edges_degree(const Edges *edges, int32_t v) {
    return degree_of(edges->graph, v) + edges->added[v].count;
}

#endif
