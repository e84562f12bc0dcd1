/* An order for coloring greedily, in linear time. */
#ifndef FC_COLOR_SMALLEST_LAST_H
#define FC_COLOR_SMALLEST_LAST_H

#include "coloring/graph.h"

/* Take away a vertex of the least degree again and again, and list them from the end. In a planar
 * graph each then has at most five neighbors before it. Higher degrees are not told apart. */
int order_smallest_last(const Graph *g, int32_t *order);

#endif
