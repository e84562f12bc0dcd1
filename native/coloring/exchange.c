/* The steps to and from the embedding library that would be slow in Python. */
#include "coloring/graph.h"

int fc_distinct_edges(int32_t size, int32_t count, const int32_t *ends, int32_t *distinct) {
    SCOPED(graph_free) Graph higher = {0};
    SCRATCH int32_t *last = absent_new(size);
    if (!last) return FC_NO_MEMORY;
    TRY(graph_new(&higher, size, count));
    size_t all = 2 * (size_t)count;
    for (size_t i = 0; i < all; i += 2) higher.start[ends[i + (ends[i] > ends[i + 1])] + 2]++;
    for (int32_t v = 0; v < size; v++) higher.start[v + 2] += higher.start[v + 1];
    for (size_t i = 0; i < all; i += 2) {
        size_t low = i + (ends[i] > ends[i + 1]);
        higher.to[higher.start[ends[low] + 1]++] = ends[low ^ 1];
    }
    int kept = 0;
    for (int32_t v = 0; v < size; v++)
        EACH_DART(d, &higher, v)
            if (last[higher.to[d]] != v) {
                last[higher.to[d]] = v;
                *distinct++ = v, *distinct++ = higher.to[d], kept++;
            }
    return kept;
}

int fc_read_rotations(const char *text, int32_t base, int32_t size, int32_t darts, int32_t *start,
                      int32_t *to) {
    int32_t count = start[0] = 0;
    for (int32_t v = 0; v < size; start[++v] = count) {
        char *at = strchr(text, ':');
        if (!at) return FC_NOT_PLANE;
        for (long w; text = ++at, (w = strtol(text, &at, 10) - base) >= 0; to[count++] = (int32_t)w)
            if (at == text || !*at || w >= size || count == darts) return FC_NOT_PLANE;
    }
    return 0;
}
