/* Lemmas 13.1 and 13.2: from one coloring of the inside of a cycle, enough others that the inside
 * can be replaced by something small. */
#ifndef FC_COLOR_LEMMAS_H
#define FC_COLOR_LEMMAS_H

#include "coloring/cycles.h"

enum { MOST_COLORINGS = 7 };

/* Chords start at position `at` of the cycle, and merging joins `at` and `at` + 2. */
typedef struct {
    int kind, at, colorings;
} Outcome;

/* `colors` has room for MOST_COLORINGS colorings of `g`, one after the other, and starts with one.
 * The cycle must bound a face of the colored vertices, and have three colors if it is of 5. */
int apply_lemma(const Graph *g, const Cycle *cycle, uint8_t *colors, Outcome *outcome);

#endif
