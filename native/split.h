/* The search for a split tree: choose degrees until a configuration appears or the bound on the
 * charge falls below `least`. */
#ifndef FC_SPLIT_H
#define FC_SPLIT_H

#include "problem.h"

/* A case that the search cannot close. With its highest degrees it holds no configuration, and
 * all of it has at least this charge. */
typedef struct {
    State state;
    int charge;
} Open;

typedef VECTOR(Open) Opens;

/* Add the open cases to `opens`, which starts empty, and stop at the `limit`-th. Below the limit,
 * write the tree. Return 0 when memory runs out. */
int split_search(const Problem *problem, const fc_library *library, int least, int limit,
                 uint32_t seed, Opens *opens, fc_buffer *tree);

#endif
