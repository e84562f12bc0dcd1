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

/* ---- Weighted set cover; a choice of columns has a byte for each ---- */

/* Row i can be covered by columns[first[i]..first[i + 1]), and must be if it is `needed`. Columns
 * of cost 0 may not be used, and rows that have no others are passed over. */
typedef struct {
    int rows, column_count;
    const int32_t *first, *columns, *costs;
    const uint8_t *needed;
} fc_cover;

/* Add columns, greedily, until every row is covered. */
int fc_complete(const fc_cover *problem, uint8_t *chosen);

/* For each chosen column, the strongest of all that could replace it, itself included: the one
 * that replaces most, or else is in most rows, or else is cheapest. */
int fc_rivals(const fc_cover *problem, uint8_t *chosen, int32_t *rivals);

/* Look for a cheaper cover, by that many tries of each column, and drop what is needless. At first
 * a move that costs `heat` more is taken half of the time. */
int fc_anneal(const fc_cover *problem, int sweeps, int heat, uint32_t seed, uint8_t *chosen);

/* For every row, needed or not, its one chosen column. */
enum { FC_NO_OWNER = -1, FC_SEVERAL_OWNERS = -2 };
void fc_owners(const fc_cover *problem, const uint8_t *chosen, int32_t *owners);

/* ---- What a change of the rules does to many cartwheels ---- */

/* A wheel's record is its digits, a zero byte, and then the degrees of the second neighbors in
 * each of its counts[i] cartwheels. These are numbered in that order. */
typedef struct fc_flows fc_flows;
fc_flows *fc_flows_new(int wheels, const int *counts, const char *records);
void fc_flows_free(fc_flows *flows);

/* Add `incoming` to a cartwheel's charge for each spoke on which the rule sends to the center, and
 * `outgoing` for each on which it sends from there. Where the degrees leave that open, add the
 * amount only if it is positive. */
void fc_add_flow(const fc_flows *flows, const fc_pattern *rule, int incoming, int outgoing,
                 int32_t *charges);

/* List the places where just one of the two charges is positive, and return their number. */
int fc_crossings(int count, const int32_t *before, const int32_t *after, int32_t *found);

#endif
