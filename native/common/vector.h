/* A growing array of any type. */
#ifndef FC_VECTOR_H
#define FC_VECTOR_H

#include <stdlib.h>

#define VECTOR(type) \
    struct { \
        type *at; \
        size_t count, capacity; \
    }

/* Make room for `more` further entries; false when memory runs out. */
#define RESERVE(v, more) \
    ((v).count + (more) <= (v).capacity || \
     ((v).at = vector_grow((v).at, &(v).capacity, (v).count + (more), sizeof *(v).at), \
      (v).count + (more) <= (v).capacity))

static inline void *vector_grow(void *at, size_t *capacity, size_t needed, size_t size) {
    size_t wanted = needed + needed / 2 + 64;
    void *moved = realloc(at, wanted * size);
    if (!moved) return at;
    *capacity = wanted;
    return moved;
}

#endif
