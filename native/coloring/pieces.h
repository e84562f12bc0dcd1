/* Cutting a triangulation along obstructing cycles, and joining the colorings (Section 13.2).
 * The inside of a cycle is its smaller side. Its piece is that, less other cycles' insides. */
#ifndef FC_COLOR_PIECES_H
#define FC_COLOR_PIECES_H

#include "coloring/lemmas.h"

/* A vertex of a piece, and its color in each of the piece's colorings, two bits for each. */
typedef struct {
    int32_t vertex;
    uint16_t colors;
} Shades;

typedef struct {
    Cycle cycle;
    int32_t dart[LONGEST_CYCLE]; /* from each vertex to the next, with their faces inside */
    int32_t faces, parent;       /* the number inside; the next piece out, as far as is known */
    Outcome outcome;
    size_t first, end; /* of its shades, which start with the cycle */
} Piece;

typedef struct {
    VECTOR(Piece) pieces; /* inner ones first */
    VECTOR(Shades) shades;
    int32_t largest;
} Split;

/* Colors a connected plane graph. */
typedef int Colorer(void *context, const Graph *g, uint8_t *colors);

/* Color the pieces, none of which is much larger than half of `g`. `rest` is what lies outside all
 * cycles, with the insides replaced; `image`, ABSENT at first, gets each vertex's place in it. */
int split_graph(const Graph *g, const Cycles *cycles, Colorer *color, void *context, Split *split,
                Graph *rest, int32_t *image);

/* Extend a coloring of the rest to the pieces. */
int join_pieces(const Split *split, uint8_t *colors);
void split_free(Split *split);

#endif
