#include "coloring/edges.h"

enum { SHORT_LIST = 32 }; /* lists of neighbors up to this length are searched, not hashed */

static uint64_t key_of(int32_t v, int32_t w) {
    return v < w ? (uint64_t)v << 32 | (uint32_t)w : (uint64_t)w << 32 | (uint32_t)v;
}

/* The slot that holds the key, or the empty one where it belongs. */
static uint64_t *slot_of(const Edges *edges, uint64_t key) {
    size_t mask = edges->capacity - 1;
    size_t at = (key ^ key >> 29) * 0x9e3779b97f4a7c15u >> 32 & mask;
    while (edges->slots[at] && edges->slots[at] != key) at = (at + 1) & mask;
    return &edges->slots[at];
}

static int double_table(Edges *edges) {
    size_t old_capacity = edges->capacity, capacity = old_capacity ? 2 * old_capacity : 16;
    uint64_t *old = edges->slots, *slots = zeros_new(capacity, sizeof *slots);
    if (!slots) return FC_NO_MEMORY;
    edges->slots = slots;
    edges->capacity = capacity;
    for (size_t i = 0; i < old_capacity; i++)
        if (old[i]) *slot_of(edges, old[i]) = old[i];
    free(old);
    return 0;
}

static int add_to_table(Edges *edges, int32_t v, int32_t w) {
    if (2 * edges->count >= edges->capacity) TRY(double_table(edges));
    *slot_of(edges, key_of(v, w)) = key_of(v, w);
    edges->count++;
    return 0;
}

static bool is_in_table(const Edges *edges, int32_t v, int32_t w) {
    return edges->count && *slot_of(edges, key_of(v, w));
}

int edges_init(Edges *edges, const Graph *g) {
    *edges = (Edges){.graph = g, .added = zeros_new(g->size, sizeof(Added))};
    if (!edges->added) return FC_NO_MEMORY;
    for (int32_t v = 0; v < g->size; v++) {
        if (degree_of(g, v) <= SHORT_LIST) continue;
        EACH_DART(d, g, v)
            if (g->to[d] > v && degree_of(g, g->to[d]) > SHORT_LIST)
                TRY(add_to_table(edges, v, g->to[d]));
    }
    return 0;
}

/* Return whether there was room for the other end. */
static bool note(Added *added, int32_t end) {
    bool has_room = added->count < NOTED_EDGES;
    if (has_room) added->end[added->count] = end;
    added->count++;
    return has_room;
}

static bool is_noted(const Added *added, int32_t end) {
    bool found = false;
    for (int i = 0; i < NOTED_EDGES; i++) found |= (i < added->count) & (added->end[i] == end);
    return found;
}

int edges_add(Edges *edges, int32_t v, int32_t w) {
    bool noted_at_v = note(&edges->added[v], w);
    bool noted_at_w = note(&edges->added[w], v);
    return noted_at_v || noted_at_w ? 0 : add_to_table(edges, v, w);
}

bool edges_have(const Edges *edges, int32_t v, int32_t w) {
    const Graph *g = edges->graph;
    const Added *at_v = &edges->added[v], *at_w = &edges->added[w];
    if (is_noted(at_v, w) || is_noted(at_w, v)) return true;
    if (at_v->count > NOTED_EDGES && at_w->count > NOTED_EDGES && is_in_table(edges, v, w))
        return true;
    int32_t low = degree_of(g, v) <= degree_of(g, w) ? v : w;
    int32_t high = low == v ? w : v;
    if (degree_of(g, low) > SHORT_LIST) return is_in_table(edges, v, w);
    return dart_between(g, low, high) != ABSENT;
}

void edges_free(Edges *edges) {
    free(edges->added);
    free(edges->slots);
}
