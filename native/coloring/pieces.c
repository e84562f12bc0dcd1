/* A piece is put together from faces: its triangles, one face for each cycle that it borders, and
 * what the lemmas put into those. `next` walks around the faces, and the vertices are the orbits
 * of next[twin[d]], so merging two vertices is only a matter of changing `next`. */
#include "coloring/pieces.h"

enum { STAR_DARTS = 2 * LONGEST_CYCLE };

typedef struct {
    const Graph *graph;
    Split *split;
    int32_t darts, spare;   /* the graph's own darts come first, then new ones from `spare` on */
    int32_t *twin, *next;   /* by dart */
    int32_t *owner;         /* by dart: the piece that took its triangle */
    int32_t *tail;          /* by dart: its vertex in the current piece */
    int32_t *seen;          /* by vertex: the last piece that listed it */
    Numbers members, stack; /* the darts of the current piece, and those to be looked at */
} Cutter;

static void cutter_free(Cutter *cutter) {
    int32_t *arrays[] = {cutter->twin, cutter->next,       cutter->owner,   cutter->tail,
                         cutter->seen, cutter->members.at, cutter->stack.at};
    for (size_t i = 0; i < sizeof arrays / sizeof *arrays; i++) free(arrays[i]);
}

static int32_t along_face(const Cutter *cutter, int32_t d) {
    return turn(cutter->graph, cutter->graph->to[d], cutter->twin[d]);
}

static void mark_triangle(const Cutter *cutter, int32_t d, uint8_t *met) {
    for (int i = 0; i < 3; i++) {
        met[d] = 1;
        d = along_face(cutter, d);
    }
}

/* Every triangle sends one unit to the first, along a spanning tree of the dual graph. The flow out
 * of a cycle is then the number of triangles in it, less all of them if the first is in it. */
static int find_flows(Cutter *cutter, int32_t *flow) {
    SCRATCH int32_t *order = numbers_new(cutter->darts / 3);
    SCRATCH uint8_t *met = calloc(cutter->darts, 1);
    if (!order || !met) return FC_NO_MEMORY;
    int32_t count = 1; /* order has each triangle's dart toward its parent */
    order[0] = 0;
    mark_triangle(cutter, 0, met);
    for (int32_t next = 0; next < count; next++)
        for (int32_t i = 0, d = order[next]; i < 3; i++, d = along_face(cutter, d)) {
            int32_t e = cutter->twin[d];
            if (met[e]) continue;
            order[count++] = e;
            mark_triangle(cutter, e, met);
        }
    while (--count) {
        int32_t d = order[count], e = along_face(cutter, d);
        flow[d] = 1 - flow[e] - flow[along_face(cutter, e)];
        flow[cutter->twin[d]] = -flow[d];
    }
    return 0;
}

/* The darts of the public edges, whose ends may both have many neighbors: group them by tail. */
static int find_public_darts(const Graph *g, Piece *pieces, int32_t count) {
    SCRATCH int32_t *first = absent_new(g->size), *later = numbers_new(count);
    SCRATCH int32_t *leaving = numbers_new(g->size);
    if (!first || !later || !leaving) return FC_NO_MEMORY;
    for (int32_t i = 0; i < count; i++) {
        int32_t v = pieces[i].cycle.vertex[pieces[i].cycle.length - 1];
        later[i] = first[v];
        first[v] = i;
    }
    for (int32_t v = 0; v < g->size; v++) {
        EACH_DART(d, g, v) leaving[g->to[d]] = d;
        for (int32_t i = first[v]; i != ABSENT; i = later[i])
            pieces[i].dart[pieces[i].cycle.length - 1] = leaving[pieces[i].cycle.vertex[0]];
    }
    return 0;
}

/* Find the other darts, and turn the cycle so that they face its smaller side. */
static void orient(const Cutter *cutter, const int32_t *flow, Piece *piece) {
    const Graph *g = cutter->graph;
    int32_t *vertex = piece->cycle.vertex, *dart = piece->dart, all = cutter->darts / 3, out = 0;
    int length = piece->cycle.length;
    dart[0] = cutter->twin[dart_between(g, vertex[1], vertex[0])];
    for (int i = 1; i < length - 1; i++) dart[i] = dart_between(g, vertex[i], vertex[i + 1]);
    for (int i = 0; i < length; i++) out += flow[dart[i]];
    bool far_side = 2 * abs(out) <= all; /* whether the inside is the side without triangle 0 */
    piece->faces = far_side ? abs(out) : all - abs(out);
    if ((out > 0) == far_side) return;
    Piece old = *piece;
    for (int i = 0; i < length; i++) {
        dart[i] = cutter->twin[old.dart[length - 1 - i]];
        vertex[i] = old.cycle.vertex[(length - i) % length];
    }
}

/* No two pieces compare equal, so the order does not depend on the sorting method. */
static int by_faces(const void *left, const void *right) {
    const Piece *a = left, *b = right;
    if (a->faces != b->faces) return a->faces - b->faces;
    return a->first < b->first ? -1 : a->first > b->first;
}

static int list_pieces(Cutter *cutter, const Cycles *cycles) {
    Split *split = cutter->split;
    SCRATCH int32_t *flow = calloc(cutter->darts, sizeof *flow);
    if (!flow) return FC_NO_MEMORY;
    for (size_t i = 0; i < cycles->count; i++)
        TRY(APPEND(split->pieces, (Piece){.cycle = cycles->at[i], .parent = ABSENT, .first = i}));
    TRY(find_flows(cutter, flow));
    TRY(find_public_darts(cutter->graph, split->pieces.at, (int32_t)cycles->count));
    for (size_t i = 0; i < cycles->count; i++) orient(cutter, flow, &split->pieces.at[i]);
    qsort(split->pieces.at, cycles->count, sizeof(Piece), by_faces);
    return 0;
}

static int add_face(Cutter *cutter, const int32_t *darts, int length) {
    for (int i = 0; i < length; i++) {
        cutter->next[darts[i]] = darts[(i + 1) % length];
        cutter->tail[darts[i]] = ABSENT;
        TRY(APPEND(cutter->members, darts[i]));
    }
    return 0;
}

/* Return one of the new edge's darts; the other is the next number. */
static int32_t new_edge(Cutter *cutter) {
    int32_t d = cutter->spare;
    cutter->twin[d] = d + 1;
    cutter->twin[d + 1] = d;
    cutter->spare += 2;
    return d;
}

/* Fill the face with these darts as the outcome of a lemma says. */
static int add_stand_in(Cutter *cutter, const int32_t *darts, int length, Outcome outcome) {
    int32_t d[LONGEST_CYCLE] = {0}, spoke[LONGEST_CYCLE];
    for (int i = 0; i < length; i++) d[i] = darts[(outcome.at + i) % length];
    if (outcome.kind == FC_MERGE_4 || outcome.kind == FC_MERGE_5) {
        TRY(add_face(cutter, d, 2));
        return add_face(cutter, d + 2, length - 2);
    }
    if (outcome.kind == FC_STAR_5) {
        for (int i = 0; i < 5; i++) spoke[i] = new_edge(cutter);
        for (int i = 0; i < 5; i++)
            TRY(add_face(cutter, (int32_t[]){d[i], spoke[(i + 1) % 5], spoke[i] + 1}, 3));
        return 0;
    }
    int cut = 0;
    for (; outcome.kind != FC_TRIANGLE && length - cut > 3; cut++) {
        int32_t chord = new_edge(cutter);
        TRY(add_face(cutter, (int32_t[]){d[cut], d[cut + 1], chord}, 3));
        d[cut + 1] = chord + 1;
    }
    return add_face(cutter, d + cut, length - cut);
}

static int32_t outermost(Piece *pieces, int32_t number) {
    int32_t top = number;
    while (pieces[top].parent != ABSENT) top = pieces[top].parent;
    while (number != top) {
        int32_t parent = pieces[number].parent;
        pieces[number].parent = top;
        number = parent;
    }
    return top;
}

static bool is_on_cycle(const Piece *piece, int32_t d) {
    for (int i = 0; i < piece->cycle.length; i++)
        if (d == piece->dart[i]) return true;
    return false;
}

/* Collect the faces of a piece from the darts on the stack. An inner piece counts as one face. */
static int gather(Cutter *cutter, int32_t number) {
    Piece *pieces = cutter->split->pieces.at;
    cutter->members.count = 0;
    cutter->spare = cutter->darts;
    while (cutter->stack.count) {
        int32_t d = cutter->stack.at[--cutter->stack.count], e = along_face(cutter, d);
        int32_t triangle[3] = {d, e, along_face(cutter, e)}, *darts = triangle;
        int length = 3;
        if (cutter->owner[d] == ABSENT) {
            for (int i = 0; i < 3; i++) cutter->owner[triangle[i]] = number;
            TRY(add_face(cutter, triangle, 3));
        } else {
            Piece *inner = &pieces[outermost(pieces, cutter->owner[d])];
            if (inner == &pieces[number]) continue;
            inner->parent = number;
            darts = inner->dart;
            length = inner->cycle.length;
            TRY(add_stand_in(cutter, darts, length, inner->outcome));
        }
        for (int i = 0; i < length; i++)
            if (!is_on_cycle(&pieces[number], darts[i]))
                TRY(APPEND(cutter->stack, cutter->twin[darts[i]]));
    }
    return 0;
}

/* The graph of the faces collected. Of parallel edges, that with the least dart stays. */
static int assemble(Cutter *cutter, Graph *result) {
    const int32_t *twin = cutter->twin, *next = cutter->next;
    int32_t *tail = cutter->tail, size = 0, darts = 0;
    SCRATCH int32_t *first = numbers_new(cutter->members.count);
    if (!first) return FC_NO_MEMORY;
    for (size_t i = 0; i < cutter->members.count; i++) {
        int32_t d = first[size] = cutter->members.at[i];
        if (tail[d] != ABSENT) continue;
        for (; tail[d] == ABSENT; d = next[twin[d]]) tail[d] = size;
        size++;
    }
    SCRATCH int32_t *least = absent_new(size);
    if (!least) return FC_NO_MEMORY;
    TRY(graph_new(result, size, cutter->members.count));
    for (int32_t v = 0; v < size; v++) {
        for (int sweep = 0; sweep < 2; sweep++) {
            int32_t d = first[v];
            do {
                int32_t w = tail[twin[d]], edge = d < twin[d] ? d : twin[d];
                if (!sweep && (least[w] == ABSENT || edge < least[w])) least[w] = edge;
                if (sweep && edge == least[w]) {
                    result->to[darts++] = w;
                    least[w] = ABSENT;
                }
            } while ((d = next[twin[d]]) != first[v]);
        }
        result->start[v + 1] = darts;
    }
    return 0;
}

/* Keep the colors of the vertex that the dart `d` of the graph leaves. */
static int add_shades(Cutter *cutter, int32_t d, const uint8_t *colors, size_t size, int count) {
    Shades shades = {cutter->graph->to[cutter->twin[d]], 0};
    for (int i = 0; i < count; i++)
        shades.colors |= (uint16_t)(colors[i * size + cutter->tail[d]] << 2 * i);
    return APPEND(cutter->split->shades, shades);
}

static int color_piece(Cutter *cutter, int32_t number, Colorer *color, void *context) {
    Split *split = cutter->split;
    Piece *piece = &split->pieces.at[number];
    Cycle ring = piece->cycle;
    int32_t outside[LONGEST_CYCLE];
    for (int i = 0; i < ring.length; i++) {
        TRY(APPEND(cutter->stack, piece->dart[i]));
        outside[ring.length - 1 - i] = cutter->twin[piece->dart[i]];
    }
    TRY(gather(cutter, number));
    int32_t hub = cutter->spare + 1; /* a vertex outside a 5-cycle leaves it three colors */
    Outcome cap = {.kind = ring.length == 5 ? FC_STAR_5 : FC_TRIANGLE};
    TRY(add_stand_in(cutter, outside, ring.length, cap));
    SCOPED(graph_free) Graph graph = {0};
    TRY(assemble(cutter, &graph));
    if (graph.size > split->largest) split->largest = graph.size;
    SCRATCH uint8_t *colors = malloc((size_t)graph.size * MOST_COLORINGS);
    if (!colors) return FC_NO_MEMORY;
    TRY(color(context, &graph, colors));
    if (ring.length == 5) colors[cutter->tail[hub]] = UNCOLORED;
    for (int i = 0; i < ring.length; i++) ring.vertex[i] = cutter->tail[piece->dart[i]];
    TRY(apply_lemma(&graph, &ring, colors, &piece->outcome));
    piece->first = split->shades.count;
    for (size_t i = 0; i < ring.length + cutter->members.count; i++) {
        int32_t d = i < (size_t)ring.length ? piece->dart[i] : cutter->members.at[i - ring.length];
        if (d >= cutter->darts) continue;
        int32_t *seen = &cutter->seen[cutter->graph->to[cutter->twin[d]]];
        if (*seen == number) continue;
        *seen = number;
        TRY(add_shades(cutter, d, colors, graph.size, piece->outcome.colorings));
    }
    piece->end = split->shades.count;
    return 0;
}

int split_graph(const Graph *g, const Cycles *cycles, Colorer *color, void *context, Split *split,
                Graph *rest, int32_t *image) {
    SCOPED(cutter_free) Cutter cutter = {.graph = g, .split = split, .darts = g->start[g->size]};
    size_t room = (size_t)cutter.darts + STAR_DARTS * (cycles->count + 1);
    TRY(graph_twins(g, &cutter.twin));
    int32_t *twin = realloc(cutter.twin, room * sizeof *twin), count = (int32_t)cycles->count;
    if (twin) cutter.twin = twin;
    cutter.next = numbers_new(room);
    cutter.tail = numbers_new(room);
    cutter.owner = absent_new(cutter.darts);
    cutter.seen = absent_new(g->size);
    if (!twin || !cutter.next || !cutter.tail || !cutter.owner || !cutter.seen) return FC_NO_MEMORY;
    TRY(list_pieces(&cutter, cycles));
    for (int32_t i = 0; i < count; i++) TRY(color_piece(&cutter, i, color, context));
    TRY(APPEND(split->pieces, (Piece){.parent = ABSENT})); /* the rest, for a while */
    TRY(APPEND(cutter.stack, 0));
    TRY(gather(&cutter, count));
    split->pieces.count--;
    TRY(assemble(&cutter, rest));
    for (size_t i = 0; i < cutter.members.count; i++) {
        int32_t d = cutter.members.at[i];
        if (d < cutter.darts) image[g->to[twin[d]]] = cutter.tail[d];
    }
    return 0;
}

/* The renaming of colors, if there is one, that makes a coloring of a piece agree on its cycle. */
static bool find_renaming(const Shades *ring, int length, int coloring, const uint8_t *colors,
                          uint8_t *renamed) {
    int used = 0;
    memset(renamed, UNCOLORED, 4);
    for (int i = 0; i < length; i++) {
        uint8_t *name = &renamed[ring[i].colors >> 2 * coloring & 3];
        uint8_t color = colors[ring[i].vertex];
        if (*name == UNCOLORED ? used >> color & 1 : *name != color) return false;
        *name = color;
        used |= 1 << color;
    }
    for (int i = 0; i < 4; i++) {
        if (renamed[i] == UNCOLORED) renamed[i] = (uint8_t)__builtin_ctz(~used);
        used |= 1 << renamed[i];
    }
    return true;
}

int join_pieces(const Split *split, uint8_t *colors) {
    const Shades *shades = split->shades.at;
    for (size_t number = split->pieces.count; number--;) {
        const Piece *piece = &split->pieces.at[number];
        uint8_t renamed[4];
        int coloring = 0, length = piece->cycle.length;
        while (!find_renaming(shades + piece->first, length, coloring, colors, renamed))
            if (++coloring == piece->outcome.colorings) return FC_STUCK;
        for (size_t i = piece->first; i < piece->end; i++)
            colors[shades[i].vertex] = renamed[shades[i].colors >> 2 * coloring & 3];
    }
    return 0;
}

void split_free(Split *split) {
    free(split->pieces.at);
    free(split->shades.at);
}
