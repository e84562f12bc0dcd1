/* First the chords of all faces are chosen. Then the rotations are copied, with a gap in each
 * corner of a face for the chords that end there, and last the chords are written into the gaps. */
#include "coloring/triangulate.h"

#include "coloring/edges.h"

/* Darts of the new graph. Until the gap has its place, `first` is 0. */
typedef struct {
    int32_t first, end;
} Gap;

typedef struct {
    int32_t vertex, gap;
} Corner;

/* It cuts off the corner that comes between these two in the walk around what is left of a face. */
typedef struct {
    Corner before, after;
} Chord;

typedef struct {
    Edges edges;
    Gap *gaps;
    VECTOR(Chord) chords;
} Filling;

static int filling_init(Filling *filling, const Graph *g, size_t gap_count, size_t chord_count) {
    filling->gaps = zeros_new(gap_count, sizeof(Gap));
    filling->chords.at = array_new(chord_count, sizeof(Chord));
    if (!filling->gaps || !filling->chords.at) return FC_NO_MEMORY;
    filling->chords.capacity = chord_count;
    return edges_init(&filling->edges, g);
}

static void filling_free(Filling *filling) {
    edges_free(&filling->edges);
    free(filling->gaps);
    free(filling->chords.at);
}

/* The remainder of an index that is below twice the length. */
static size_t wrapped(size_t index, size_t length) {
    return index < length ? index : index - length;
}

/* Choose the chords of a face. Its walk, which may repeat vertices, is used up.
 *
 * Of three corners in a row one can be cut off, for an edge around the outside of one corner keeps
 * the next ones' ends apart. Cutting a fan from the vertex of the highest degree for as long as
 * possible leaves the others with low degrees, which makes the next round cheap. */
static int fill_face(Filling *filling, Corner *walk, size_t length) {
    if (length <= 3) return 0;
    Edges *edges = &filling->edges;
    size_t first = 0, left = length; /* the walk is a circular queue */
    int32_t highest = 0;
    for (size_t i = 0; i < length; i++) {
        int32_t degree = edges_degree(edges, walk[i].vertex);
        first = degree > highest ? i : first;
        highest = degree > highest ? degree : highest;
    }
    for (int refused = 0; left > 3; first = wrapped(first + 1, length)) {
        Corner before = walk[first], after = walk[wrapped(first + 2, length)];
        if (before.vertex == after.vertex || edges_have(edges, before.vertex, after.vertex)) {
            if (++refused > 3) return FC_NOT_PLANE;
            walk[wrapped(first + left, length)] = before;
            continue;
        }
        TRY(edges_add(edges, before.vertex, after.vertex));
        TRY(APPEND(filling->chords, (Chord){before, after}));
        filling->gaps[before.gap].end++;
        filling->gaps[after.gap].end++;
        walk[wrapped(first + 1, length)] = before;
        left--;
        refused = 0;
    }
    return 0;
}

/* Let the gap start at this dart. Return the dart after it. */
static int32_t place_gap(Gap *gap, int32_t dart) {
    gap->first = dart;
    gap->end += dart;
    return gap->end;
}

/* A later chord lies further inside its face, so each gap fills from its two ends. */
static void write_chords(const Filling *filling, Graph *result) {
    for (size_t i = 0; i < filling->chords.count; i++) {
        Chord chord = filling->chords.at[i];
        result->to[--filling->gaps[chord.before.gap].end] = chord.after.vertex;
        result->to[filling->gaps[chord.after.gap].first++] = chord.before.vertex;
    }
}

/* Each dart numbers the gap that follows it. */
static int fill_all_faces(Filling *filling, const Graph *g) {
    SCRATCH int32_t *twin = NULL;
    SCRATCH VECTOR(Corner) walk = {0};
    TRY(graph_twins(g, &twin));
    for (int32_t first = 0; first < g->start[g->size]; first++) {
        walk.count = 0;
        for (int32_t d = first; twin[d] != ABSENT;) {
            Corner corner = {g->to[d], twin[d]};
            TRY(APPEND(walk, corner));
            twin[d] = ABSENT;
            d = turn(g, corner.vertex, corner.gap);
        }
        TRY(fill_face(filling, walk.at, walk.count));
    }
    return 0;
}

int triangulate(const Graph *g, Graph *result) {
    int32_t darts = g->start[g->size], all_darts = triangulation_darts(g->size);
    if (darts > all_darts) return FC_NOT_PLANE;
    size_t chord_count = (size_t)(all_darts - darts) / 2;
    SCOPED(filling_free) Filling filling = {0};
    TRY(filling_init(&filling, g, darts, chord_count));
    TRY(fill_all_faces(&filling, g));
    if (filling.chords.count != chord_count) return FC_NOT_PLANE; /* by Euler's formula */
    TRY(graph_new(result, g->size, all_darts));
    int32_t next = 0;
    for (int32_t v = 0; v < g->size; v++) {
        EACH_DART(d, g, v) {
            result->to[next++] = g->to[d];
            if (filling.gaps[d].end) next = place_gap(&filling.gaps[d], next);
        }
        result->start[v + 1] = next;
    }
    write_chords(&filling, result);
    return 0;
}

/* For holes, the place of a ring's vertex in the list of the removal numbers its gap. */
static int fill_ring(Filling *filling, const Removal *removal, const Placement *placement) {
    Corner walk[RING_LARGEST];
    int length = placement->member->ring;
    for (int i = 0; i < length; i++) {
        int32_t place = placement->first + (placement->sense > 0 ? length - 1 - i : i);
        walk[i] = (Corner){removal->vertices.at[place], place};
    }
    return fill_face(filling, walk, length);
}

/* The gap that follows the dart from `v` to `previous`. The ring may pass through `v` again. */
static int32_t gap_on_ring(const Removal *removal, const Placement *placement, int32_t v,
                           int32_t previous) {
    const int32_t *ring = removal->vertices.at + placement->first;
    int length = placement->member->ring, step = placement->sense > 0 ? 1 : length - 1, found = 0;
    for (int i = 0; i < length; i++) {
        bool is_here = (ring[i] == v) & (ring[wrapped(i + step, length)] == previous);
        found += is_here * i;
    }
    return placement->first + found;
}

int triangulate_holes(const Graph *g, const Removal *removal, const int32_t *image, int32_t size,
                      Graph *result) {
    const Placement *placements = removal->placements.at;
    SCOPED(filling_free) Filling filling = {0};
    SCRATCH int32_t *hole_of = numbers_new(g->size); /* of each removed vertex */
    if (!hole_of) return FC_NO_MEMORY;
    TRY(filling_init(&filling, g, removal->vertices.count, removal->vertices.count));
    for (size_t i = 0; i < removal->placements.count; i++) {
        const Member *member = placements[i].member;
        for (int at = member->ring; at < member->size; at++)
            hole_of[removal->vertices.at[placements[i].first + at]] = (int32_t)i;
        TRY(fill_ring(&filling, removal, &placements[i]));
    }
    TRY(graph_new(result, size, triangulation_darts(size)));
    int32_t next = 0;
    for (int32_t v = 0; v < g->size; v++) {
        if (image[v] == ABSENT) continue;
        int32_t end = g->start[v + 1], previous = g->to[end - 1];
        for (int32_t d = g->start[v]; d < end; d++) {
            int32_t w = g->to[d];
            if (image[w] != ABSENT) {
                result->to[next++] = image[w];
            } else if (placements[hole_of[w]].member->ring > 3 && image[previous] != ABSENT) {
                int32_t gap = gap_on_ring(removal, &placements[hole_of[w]], v, previous);
                next = place_gap(&filling.gaps[gap], next);
            }
            previous = w;
        }
        result->start[image[v] + 1] = next;
    }
    for (size_t i = 0; i < filling.chords.count; i++) {
        Chord *chord = &filling.chords.at[i];
        chord->before.vertex = image[chord->before.vertex];
        chord->after.vertex = image[chord->after.vertex];
    }
    write_chords(&filling, result);
    return 0;
}
