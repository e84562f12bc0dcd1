/* Testing planarity, and finding an embedding. */
#ifndef FC_COLOR_EMBED_H
#define FC_COLOR_EMBED_H

#include "coloring/graph.h"

/* Put the neighbors of each vertex of a connected simple graph into the cyclic order of a drawing
 * in the plane. If there is none, the result is FC_NOT_PLANAR. */
int embed(Graph *g);

#endif
