/* What Python may call. The build hands this file to cffi, less its lines that start with #.
 *
 * A set of degrees is a byte: bits 0 to 4 stand for 5, 6, 7, 8 and "9 or more". Objects are
 * read-only once made, so threads may share them. Nothing here does I/O. */
#ifndef FC_API_H
#define FC_API_H
#include <stddef.h>
#include <stdint.h>

enum { FC_NO_MEMORY = -1, FC_TOO_LARGE = -2 };
enum { FC_MOST_VERTICES = 64, FC_MOST_FACES = 128, FC_MOST_DEGREE = 32 };

/* A valid free completion. The ring is 0..ring-1; the other vertices list their neighbors. */
typedef struct {
    int ring, size;
    uint8_t degree[FC_MOST_VERTICES];
    uint8_t rotation[FC_MOST_VERTICES][FC_MOST_DEGREE];
} fc_completion;

/* Renumber, and perhaps mirror, so that isomorphic completions become equal. The first vertex
 * off the ring and its first neighbor have the highest degrees that any dart has. */
void fc_canonical(const fc_completion *z, fc_completion *result);

/* Results of any size come back as msgpack, in the forms of docs/format.md. Start with zeros. */
typedef struct {
    uint8_t *data;
    size_t size, capacity;
    int failed;
} fc_buffer;
void fc_buffer_free(fc_buffer *buffer);

/* Clockwise faces, ordered so that each one's first two corners are met before it, starting
 * from the dart (0, 1). Rules and combinations also have a charge; a combination has the set
 * of its rules, one bit for each. */
enum { FC_MOST_RULES = 256 };
typedef struct {
    int size, faces, charge;
    uint8_t degrees[FC_MOST_VERTICES];
    uint8_t face[FC_MOST_FACES][3];
    uint64_t rules[4];
} fc_pattern;

/* ---- Level tables ---- */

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

/* An order of the vertices off the ring in which few at a time wait for a neighbor. */
void fc_coloring_order(const fc_completion *z, uint8_t *order);

/* ---- Configurations, ready to be looked for; `z` must be canonical ---- */

typedef struct fc_library fc_library;
fc_library *fc_library_new(const fc_completion *z, int count);
void fc_library_free(fc_library *library);

/* ---- Rule combinations ---- */

/* Write the list of all free combinations, each with its trees. */
int fc_combine(const fc_pattern *rules, int count, fc_buffer *result);

/* ---- Cartwheels; a wheel is a string such as "5556679" ---- */

void fc_cartwheel(const char *wheel, fc_pattern *result);

typedef struct fc_spokes fc_spokes;
fc_spokes *fc_spokes_new(int degree, const fc_pattern *rules, int rule_count,
                         const fc_pattern *unblocked, int unblocked_count);
void fc_spokes_free(fc_spokes *spokes);

/* Write, as a run of strings, the wheels whose degrees alone allow a charge of `least`. */
int fc_wheels(const fc_spokes *spokes, int least, fc_buffer *result);

/* The paper's enumeration. Return whether the wheel is kept, and count its bad cartwheels and
 * those of positive charge. */
int fc_enumerate(const fc_library *library, const fc_spokes *spokes, const char *wheel,
                 long *cartwheels, long *positive);

/* Search the cartwheels of a wheel whose second neighbors have degrees in `allowed`, two or more.
 * Those with no configuration and a charge of `least` or more are covered by the entries written to
 * `found`, each the degrees of the second neighbors as msgpack bytes; return their number. Without
 * `listing`, stop at the first, whose highest degrees are a counterexample, and leave the tree.
 * `tree` may be NULL. A `seed` other than 0 varies the order of the search. */
int fc_wheel_tree(const fc_library *library, const fc_spokes *spokes, const char *wheel,
                  int allowed, int least, int listing, uint32_t seed, fc_buffer *tree,
                  fc_buffer *found);

/* ---- Gluing ---- */

/* Cartwheels of one center degree, with the numbers that they have on the bundle's list. Each
 * entry is the wheel's digits, followed by the degrees of the second neighbors. */
typedef struct fc_partners fc_partners;
fc_partners *fc_partners_new(int degree, int count, const int *numbers, const uint8_t *entries);
void fc_partners_free(fc_partners *partners);

enum { FC_MOST_STAGES = 2 };
typedef struct {
    const fc_pattern *start;
    const fc_pattern *second; /* NULL, or a pattern glued at the dart (tail, head) */
    int tail, head;
    int stages; /* how many neighbors of vertex 0 are the centers of listed cartwheels */
    int centers[FC_MOST_STAGES];
    const fc_partners *partners[FC_MOST_STAGES];
    const fc_pattern *exception; /* NULL, or a pattern that also closes a case */
    int centered;                /* whether that must have its vertex 0 on vertex 0 */
} fc_case;

/* Show that the case holds a configuration. Counterexamples go to `found`, as a run of
 * [degrees, faces]. Stop after `limit` of them, and return their number; if that is 0, the tree is
 * whole. `tree` may be NULL. */
int fc_refute(const fc_library *library, const fc_case *task, int limit, fc_buffer *tree,
              fc_buffer *found);

/* ---- Discovery ---- */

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
