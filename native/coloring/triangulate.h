/* Filling faces with triangles, without loops or parallel edges. */
#ifndef FC_COLOR_TRIANGULATE_H
#define FC_COLOR_TRIANGULATE_H

#include "coloring/edges.h"

/* Append the corners of triangles that fill a face of a connected graph, and add the new edges.
 * The face's walk, which may repeat vertices, is used up. */
int fill_face(Edges *edges, int32_t *walk, size_t length, Numbers *corners);

/* The triangulation with these faces. */
int graph_of_triangles(int32_t size, const Numbers *corners, Graph *result);

/* `g` must be connected, with three vertices or more. This checks that it lies in the plane. */
int triangulate(const Graph *g, Graph *result);

#endif
