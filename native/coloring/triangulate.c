#include "coloring/triangulate.h"

static int add_triangle(Numbers *corners, int32_t a, int32_t b, int32_t c) {
    if (!RESERVE(*corners, 3)) return FC_NO_MEMORY;
    int32_t *at = corners->at + corners->count;
    at[0] = a;
    at[1] = b;
    at[2] = c;
    corners->count += 3;
    return 0;
}

/* The remainder of an index that is below twice the length. */
static size_t wrapped(size_t index, size_t length) {
    return index < length ? index : index - length;
}

/* Cut off corners. Of three corners in a row one can be cut, for an edge around the outside of
 * one corner keeps the next ones' ends apart. Cutting a fan from the vertex of the highest degree
 * for as long as possible leaves the others with low degrees, which makes the next round cheap. */
int fill_face(Edges *edges, int32_t *walk, size_t length, Numbers *corners) {
    if (length == 3) return add_triangle(corners, walk[0], walk[1], walk[2]);
    size_t first = 0, left = length; /* the walk is a circular queue */
    for (size_t i = 1; i < length; i++)
        if (edges_degree(edges, walk[i]) > edges_degree(edges, walk[first])) first = i;
    for (int refused = 0;; first = wrapped(first + 1, length)) {
        size_t second = wrapped(first + 1, length);
        int32_t a = walk[first], b = walk[second], c = walk[wrapped(first + 2, length)];
        if (left == 3) return add_triangle(corners, a, b, c);
        if (a == c || edges_have(edges, a, c)) {
            if (++refused > 3) return FC_NOT_PLANE;
            walk[wrapped(first + left, length)] = a;
        } else {
            TRY(edges_add(edges, a, c));
            TRY(add_triangle(corners, a, b, c));
            walk[second] = a;
            left--;
            refused = 0;
        }
    }
}

int graph_of_triangles(int32_t size, const Numbers *corners, Graph *g) {
    SCRATCH int32_t *after = numbers_new(corners->count), *follower = numbers_new(size);
    if (!after || !follower) return FC_NO_MEMORY;
    TRY(graph_new(g, size, corners->count));
    for (size_t i = 0; i < corners->count; i++) g->start[corners->at[i] + 2]++;
    for (int32_t v = 0; v < size; v++) g->start[v + 2] += g->start[v + 1];
    for (const int32_t *face = corners->at; face < corners->at + corners->count; face += 3)
        for (int i = 0; i < 3; i++) {
            int32_t d = g->start[face[i] + 1]++;
            g->to[d] = face[(i + 2) % 3], after[d] = face[(i + 1) % 3];
        }
    for (int32_t v = 0; v < size; v++) {
        EACH_DART(d, g, v) follower[g->to[d]] = after[d];
        for (int32_t d = g->start[v] + 1; d < g->start[v + 1]; d++)
            g->to[d] = follower[g->to[d - 1]];
    }
    return 0;
}

int triangulate(const Graph *g, Graph *result) {
    SCRATCH int32_t *twin = NULL;
    SCRATCH Numbers walk = {0}, corners = {0};
    SCOPED(edges_free) Edges edges = {0};
    TRY(graph_twins(g, &twin));
    TRY(edges_init(&edges, g));
    size_t all_corners = 6 * (size_t)g->size - 12; /* by Euler's formula */
    if (!RESERVE(corners, all_corners)) return FC_NO_MEMORY;
    for (int32_t first = 0; first < g->start[g->size]; first++) {
        walk.count = 0;
        for (int32_t d = first; twin[d] != ABSENT;) {
            int32_t next = turn(g, g->to[d], twin[d]);
            TRY(APPEND(walk, g->to[d]));
            twin[d] = ABSENT, d = next;
        }
        if (walk.count) TRY(fill_face(&edges, walk.at, walk.count, &corners));
    }
    if (corners.count != all_corners) return FC_NOT_PLANE;
    return graph_of_triangles(g->size, &corners, result);
}
