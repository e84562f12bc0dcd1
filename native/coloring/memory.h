/* Large arrays. All of them are released with `free`, and are NULL when memory runs out. */
#ifndef FC_COLOR_MEMORY_H
#define FC_COLOR_MEMORY_H

#include <stddef.h>
#include <stdint.h>

/* Each has room for one entry more than `count`, so that none is empty. */
void *array_new(size_t count, size_t entry_size);
void *zeros_new(size_t count, size_t entry_size);
int32_t *numbers_new(size_t count);
int32_t *absent_new(size_t count); /* every entry is ABSENT */

enum { ABSENT = -1 };

#endif
