/* What Python may call to discover a set. */
#ifndef FC_DISCOVERY_API_H
#define FC_DISCOVERY_API_H
#include "discharging/api.h"

/* Raise second neighbors to 9 or more, in an order that `seed` picks, while the charge stays at
 * `least` or more. The cartwheel must have single degrees and no configuration. */
int fc_loosen(const fc_spokes *spokes, const char *wheel, int least, uint32_t seed,
              fc_pattern *cartwheel);

/* A counterexample: single degrees, and no vertex left to close. */
typedef struct {
    int size, faces, center_degree;
    const uint8_t *degrees, *corners;
} fc_counterexample;

/* Write the configurations in it that have none of Heesch's three obstacles to reducibility, from
 * fewest[R] to most[R] vertices for their ring size R, and radius at most 2; with `wide`, diameter
 * at most 4 instead. They come canonical, as a run of msgpack bytes: the ring size, and then each
 * vertex's neighbors after a byte 255. */
int fc_candidates(const fc_counterexample *counterexample, const int *fewest, const int *most,
                  int wide, fc_buffer *result);

/* Weighted set cover by local search. Row i can be covered by columns[first[i]..first[i + 1]).
 * Columns of cost 0 may not be used, and rows that have no others are passed over. Complete the
 * choice in `chosen`, one byte a column, and improve it for `steps` steps. */
int fc_cover(int rows, const int32_t *first, const int32_t *columns, int column_count,
             const int32_t *costs, long steps, uint32_t seed, uint8_t *chosen);

#endif
