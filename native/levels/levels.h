/* The work space of one level table, shared by levels.c and the two builds of its kernel. */
#ifndef FC_LEVELS_H
#define FC_LEVELS_H

#include "levels/ring.h"

enum { CHUNK = 256 };

/* The two bits of every vertex's color. */
typedef struct {
    uint64_t low, high;
} Coloring;

typedef struct {
    const fc_ring *ring;
    uint64_t *known, *frozen; /* bit tables: all that has a level, and all of the lower levels */
    uint64_t *scratch;
    uint8_t *by_code; /* the levels, when they are wanted */
    int level;
    /* The search for level 0: vertices in order, each with its earlier neighbors. */
    int vertices;
    uint64_t vertex[FC_MOST_VERTICES], earlier[FC_MOST_VERTICES];
    Coloring *partial; /* 4 * CHUNK for each vertex */
} Levels;

/* Give the colorings of work->level their bits; return how many have a level now. */
size_t levels_step_portable(Levels *work);
size_t levels_step_avx2(Levels *work);

#endif
