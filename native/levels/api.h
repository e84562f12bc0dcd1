/* What Python may call to make level tables. */
#ifndef FC_LEVELS_API_H
#define FC_LEVELS_API_H
#include "common/api.h"

typedef struct fc_ring fc_ring;
fc_ring *fc_ring_new(int size);
void fc_ring_free(fc_ring *ring);
size_t fc_ring_colorings(const fc_ring *ring);
int fc_has_avx2(void);

/* Count the colorings of each level, for at most `most` levels; return how many levels there were,
 * or an error. `table` may be NULL; otherwise `most` must be below 254, and it gets a byte for
 * each coloring, 255 for those with no level. */
int fc_levels(const fc_ring *ring, const fc_completion *z, int portable, int most,
              uint32_t *counts, uint8_t *table);

/* Count how often each of the 256 bytes stands in `table`. Return whether it has its zeros in
 * exactly the places where `other` has. */
int fc_tally(const uint8_t *table, const uint8_t *other, size_t size, uint32_t *counts);

/* An order of the vertices off the ring in which few at a time wait for a neighbor. */
void fc_coloring_order(const fc_completion *z, uint8_t *order);

#endif
