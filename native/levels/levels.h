/* The work space of one level table, shared by levels.c and the two builds of its kernel; and what
 * contracts.c has in common with them. */
#ifndef FC_LEVELS_H
#define FC_LEVELS_H

#include "levels/ring.h"

enum { CHUNK = 256 };

/* The two bits of every vertex's color. */
typedef struct {
    uint64_t low, high;
} Coloring;

/* Ring vertex i takes bit R-1-i, to agree with the masks of edges. */
static inline uint64_t bit_of(const fc_completion *z, int v) {
    return (uint64_t)1 << (v < z->ring ? z->ring - 1 - v : v);
}

/* The code of the ring coloring whose edges fall into these three classes. */
static inline size_t code_of(const int32_t *ternary, uint32_t a, uint32_t b, uint32_t c) {
    int32_t code = ternary[a & 1 ? c : a] - ternary[b & 1 ? c : b];
    return (size_t)(code < 0 ? -code : code);
}

/* All vertices in the order of coloring, each as its bit and with its earlier neighbors. */
typedef struct {
    int count;
    uint64_t vertex[FC_MOST_VERTICES], earlier[FC_MOST_VERTICES];
    uint8_t depth[FC_MOST_VERTICES]; /* by vertex: its place in the order */
} VertexOrder;

/* A triangle first, and then always the vertex with the most colored neighbors. */
void levels_order_vertices(VertexOrder *order, const fc_completion *z);

typedef struct {
    const fc_ring *ring;
    uint64_t *known, *frozen; /* bit tables: all that has a level, and all of the lower levels */
    uint64_t *scratch;
    uint8_t *by_code; /* the levels, when they are wanted */
    int level;
    VertexOrder order; /* of the search for level 0 */
    Coloring *partial; /* 4 * CHUNK for each vertex */
} Levels;

/* Give the colorings of work->level their bits; return how many have a level now. */
size_t levels_step_portable(Levels *work);
size_t levels_step_avx2(Levels *work);

#endif
