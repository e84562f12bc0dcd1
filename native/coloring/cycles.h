/* Finding obstructing cycles as Theorem 3.3 wants them: chordless, each with one public edge, and
 * with private parts that do not touch. Such cycles cannot cross (Lemma 6.6). */
#ifndef FC_COLOR_CYCLES_H
#define FC_COLOR_CYCLES_H

#include "coloring/graph.h"

enum { LONGEST_CYCLE = 5 };

/* The public edge joins the last vertex and the first. */
typedef struct {
    int length;
    int32_t vertex[LONGEST_CYCLE];
} Cycle;

typedef VECTOR(Cycle) Cycles;

/* Greedily, the shortest first, in a triangulation with five vertices or more. */
int find_cycles(const Graph *g, Cycles *cycles);

#endif
