#include "coloring/graph.h"

enum { SHORT_LIST = 16 }; /* lists of neighbors up to this length are searched, not hashed */

int graph_new(Graph *g, int32_t size, size_t darts) {
    *g = (Graph){size, calloc((size_t)size + 2, sizeof(int32_t)), numbers_new(darts)};
    return g->start && g->to ? 0 : FC_NO_MEMORY;
}

void graph_free(Graph *g) {
    free(g->start);
    free(g->to);
    *g = (Graph){0};
}

int graph_twins(const Graph *g, int32_t **result) {
    size_t darts = (size_t)g->start[g->size];
    int32_t *twin = *result = numbers_new(darts);
    SCRATCH int32_t *arriving = numbers_new(darts), *filled = numbers_new(g->size);
    SCRATCH int32_t *leaving = absent_new(g->size);
    if (!twin || !arriving || !filled || !leaving) return FC_NO_MEMORY;
    memcpy(filled, g->start, (size_t)g->size * sizeof *filled);
    for (int32_t v = 0; v < g->size; v++)
        EACH_DART(d, g, v) {
            int32_t w = g->to[d];
            if (w == v || filled[w] == g->start[w + 1]) return FC_NOT_PLANE;
            arriving[filled[w]++] = d;
            twin[d] = v; /* the tail, until the twin is known */
        }
    for (int32_t v = 0; v < g->size; v++) {
        EACH_DART(d, g, v) {
            if (leaving[g->to[d]] >= g->start[v]) return FC_NOT_PLANE;
            leaving[g->to[d]] = d;
        }
        EACH_DART(d, g, v) {
            twin[arriving[d]] = leaving[twin[arriving[d]]];
            if (twin[arriving[d]] < g->start[v]) return FC_NOT_PLANE;
        }
    }
    return 0;
}

int graph_connect(const Graph *g, Graph *result, int32_t *image) {
    SCRATCH int32_t *order = numbers_new(g->size);
    if (!order) return FC_NO_MEMORY;
    TRY(graph_new(result, g->size, (size_t)g->start[g->size] + 2 * (size_t)g->size));
    memset(image, 255, (size_t)g->size * sizeof *image);
    int32_t met = 0, darts = 0, unseen = 0;
    for (int32_t next = 0; next < g->size; next++) {
        if (next == met) {
            while (image[unseen] != ABSENT) unseen++;
            image[order[met] = unseen] = met, met++;
            if (next) { /* an edge to the last vertex of the component before */
                result->to[darts++] = next;
                result->start[next] = darts;
                result->to[darts++] = next - 1;
            }
        }
        EACH_DART(d, g, order[next]) {
            int32_t w = g->to[d];
            if (image[w] == ABSENT) image[order[met] = w] = met, met++;
            result->to[darts++] = image[w];
        }
        result->start[next + 1] = darts;
    }
    return 0;
}

static uint64_t key_of(int32_t v, int32_t w) {
    return v < w ? (uint64_t)v << 32 | (uint32_t)w : (uint64_t)w << 32 | (uint32_t)v;
}

/* The slot that holds the key, or the empty one where it belongs. */
static uint64_t *slot_of(const Edges *edges, uint64_t key) {
    size_t mask = edges->capacity - 1, at = (key ^ key >> 29) * 0x9e3779b97f4a7c15u >> 32 & mask;
    while (edges->slots[at] && edges->slots[at] != key) at = (at + 1) & mask;
    return &edges->slots[at];
}

int edges_add(Edges *edges, int32_t v, int32_t w) {
    if (2 * edges->count >= edges->capacity) {
        Edges old = *edges;
        edges->capacity = old.capacity ? 2 * old.capacity : 16;
        edges->slots = calloc(edges->capacity, sizeof *edges->slots);
        if (!edges->slots) return *edges = old, FC_NO_MEMORY;
        for (size_t i = 0; i < old.capacity; i++)
            if (old.slots[i]) *slot_of(edges, old.slots[i]) = old.slots[i];
        free(old.slots);
    }
    *slot_of(edges, key_of(v, w)) = key_of(v, w);
    edges->count++;
    return 0;
}

int edges_init(Edges *edges, const Graph *g) {
    *edges = (Edges){.graph = g};
    for (int32_t v = 0; v < g->size; v++)
        if (degree_of(g, v) > SHORT_LIST)
            EACH_DART(d, g, v)
                if (g->to[d] > v && degree_of(g, g->to[d]) > SHORT_LIST)
                    TRY(edges_add(edges, v, g->to[d]));
    return 0;
}

bool edges_have(const Edges *edges, int32_t v, int32_t w) {
    const Graph *g = edges->graph;
    int32_t low = degree_of(g, v) <= degree_of(g, w) ? v : w;
    if (degree_of(g, low) <= SHORT_LIST && dart_between(g, low, v ^ w ^ low) != ABSENT) return true;
    return edges->count && *slot_of(edges, key_of(v, w));
}

void edges_free(Edges *edges) { free(edges->slots); }
