/* Filling faces with triangles, without loops or parallel edges. */
#ifndef FC_COLOR_TRIANGULATE_H
#define FC_COLOR_TRIANGULATE_H

#include "coloring/catalog.h"

/* `g` must be connected, with three vertices or more. This checks that it lies in the plane. */
int triangulate(const Graph *g, Graph *result);

/* Take the configurations out of a triangulation, and fill the holes. `image` has the number in the
 * result of each of the `size` vertices that stay, in their order, and is ABSENT for the others. */
int triangulate_holes(const Graph *g, const Removal *removal, const int32_t *image, int32_t size,
                      Graph *result);

#endif
