/* Kempe changes, and putting configurations back with them (Section 12). */
#ifndef FC_COLOR_KEMPE_H
#define FC_COLOR_KEMPE_H

#include "coloring/catalog.h"

/* List the chain through `v` of the colors c and c ^ pair, and give its vertices this label, which
 * none of them may have yet. Return how many there are. */
int32_t trace_chain(const Graph *g, const uint8_t *colors, int32_t v, int pair, int32_t label,
                    int32_t *labels, int32_t *chain);

/* Color the removed vertices, which are UNCOLORED. Return the number of Kempe passes. */
int put_back(fc_catalog *catalog, const Graph *g, const Removal *removal, int tactics,
             uint8_t *colors, fc_color_stats *stats);

#endif
