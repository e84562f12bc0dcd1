#include "coloring/cycles.h"

#include "coloring/edges.h"

/* A private part lies in a degree-bounded ball, whose center alone may have a degree above 8.
 * A center has a charge of at least 0, and so a degree of at most 30. */
enum { BALL_DEGREE = 8, CENTER_DEGREE = 30 };

typedef struct {
    const Graph *graph;
    Edges *edges;
    const uint8_t *touched;
    Cycle cycle;
} Search;

/* Of a chordless cycle: whether no side is a face or, for length 5, a single vertex. */
static bool obstructs(const Search *search) {
    const Graph *g = search->graph;
    const int32_t *vertex = search->cycle.vertex;
    int length = search->cycle.length;
    EACH_DART(d, g, vertex[1]) {
        int32_t w = g->to[d], next = g->to[turn(g, vertex[1], d)];
        if (length == 3 && w == vertex[0] && next == vertex[2]) return false;
        if (length == 3 && w == vertex[2] && next == vertex[0]) return false;
        if (length == 5 && degree_of(g, w) == 5) {
            int spokes = 0;
            for (int i = 0; i < 5; i++) spokes += dart_between(g, w, vertex[i]) != ABSENT;
            if (spokes == 5) return false;
        }
    }
    return true;
}

/* Go on with a chordless path of `count` vertices. */
static bool close_path(Search *search, int count, bool has_center) {
    const Graph *g = search->graph;
    int32_t *vertex = search->cycle.vertex;
    bool last = count + 1 == search->cycle.length || count + 1 == LONGEST_CYCLE;
    EACH_DART(d, g, vertex[count - 1]) {
        int32_t w = vertex[count] = g->to[d], degree = degree_of(g, w);
        if (last ? w <= vertex[0] /* the same cycle is met in the other direction */
                 : search->touched[w] || degree > (has_center ? BALL_DEGREE : CENTER_DEGREE))
            continue;
        bool fits = w != vertex[count - 2] && edges_have(search->edges, w, vertex[0]) == last;
        for (int i = 1; fits && i < count - 1; i++) fits = !edges_have(search->edges, w, vertex[i]);
        if (!fits) continue;
        bool centered = has_center || degree > BALL_DEGREE;
        if (last ? obstructs(search) : close_path(search, count + 1, centered)) return true;
    }
    return false;
}

static bool search_at(Search *search, int32_t v) {
    const Graph *g = search->graph;
    if (search->touched[v] || degree_of(g, v) > CENTER_DEGREE) return false;
    search->cycle.vertex[1] = v;
    EACH_DART(d, g, v) {
        search->cycle.vertex[0] = g->to[d];
        if (close_path(search, 2, degree_of(g, v) > BALL_DEGREE)) return true;
    }
    return false;
}

int find_cycles(const Graph *g, Cycles *cycles) {
    SCOPED(edges_free) Edges edges = {0};
    SCRATCH uint8_t *touched = calloc(g->size, 1);
    if (!touched) return FC_NO_MEMORY;
    TRY(edges_init(&edges, g));
    Search search = {.graph = g, .edges = &edges, .touched = touched};
    for (int length = 3; length <= LONGEST_CYCLE; length++) {
        search.cycle.length = length;
        for (int32_t v = 0; v < g->size; v++) {
            if (!search_at(&search, v)) continue;
            TRY(APPEND(*cycles, search.cycle));
            for (int i = 1; i < length - 1; i++) {
                touched[search.cycle.vertex[i]] = 1;
                EACH_DART(d, g, search.cycle.vertex[i]) touched[g->to[d]] = 1;
            }
        }
    }
    return 0;
}
