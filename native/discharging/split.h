/* The search for a split tree: choose degrees until a configuration appears or the bound on the
 * charge falls below `least`. */
#ifndef FC_SPLIT_H
#define FC_SPLIT_H

#include "discharging/problem.h"

/* Cases that the search cannot close: all members have a charge of `least` or more, and some hold
 * no configuration. */
typedef VECTOR(State) Opens;

/* With `listing`, put all open cases in `opens`, which starts empty, and write the tree. Without,
 * stop at the first, whose highest degrees then hold no configuration; the tree is written if
 * there is none. Return 0 when memory runs out. */
int split_search(const Problem *problem, const fc_library *library, int least, int listing,
                 uint32_t seed, Opens *opens, fc_buffer *tree);

#endif
