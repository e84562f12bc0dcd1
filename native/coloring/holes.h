/* Putting one configuration back by itself, with a bounded amount of work. */
#ifndef FC_COLOR_HOLES_H
#define FC_COLOR_HOLES_H

#include "coloring/catalog.h"

/* A colored graph with holes: the vertices of the removed configurations are UNCOLORED. */
typedef struct {
    const Graph *graph;
    const int32_t *vertices; /* of all placements */
    uint8_t *colors;
} Canvas;

RingColors ring_colors(const Canvas *canvas, const Placement *placement);

/* Color the inside, if the coloring of the ring extends. */
bool fill_hole(const Canvas *canvas, const Placement *placement);

/* What the repairs of one round share. Once the work is spent, only very short chains are traced,
 * which takes constant time for each hole. */
typedef struct {
    const Canvas *canvas;
    int32_t *marked; /* room for every vertex, and one more */
    int64_t work_left;
} Repairs;

/* Lower the ring's level by swapping short chains, and color the inside if it comes down to 0. The
 * member must have its levels. The coloring stays proper either way. */
bool repair_hole(Repairs *repairs, const Placement *placement);

#endif
