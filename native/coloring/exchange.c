/* The steps to and from the `planarity` library that would be slow in Python. */
#include "coloring/graph.h"

int fc_distinct_edges(int32_t size, int64_t count, const int32_t *ends, int32_t *distinct) {
    SCOPED(graph_free) Graph g = {0};
    TRY(graph_of_edges(size, count, ends, &g));
    for (int32_t v = 0; v < size; v++)
        EACH_DART(d, &g, v)
            if (v < g.to[d]) {
                *distinct++ = v;
                *distinct++ = g.to[d];
            }
    return g.start[size] / 2;
}

int fc_read_rotations(const char *text, int32_t base, int32_t size, int32_t darts, int32_t *start,
                      int32_t *to) {
    int32_t count = 0;
    start[0] = 0;
    for (int32_t v = 0; v < size; v++) {
        text = strchr(text, ':');
        if (!text) return FC_NOT_PLANE;
        for (;;) {
            char *after;
            long w = strtol(text + 1, &after, 10) - base;
            if (after == text + 1) return FC_NOT_PLANE;
            text = after;
            if (w < 0) break; /* the end of the list */
            if (!*text || w >= size || count == darts) return FC_NOT_PLANE;
            to[count++] = (int32_t)w;
        }
        start[v + 1] = count;
    }
    return 0;
}
