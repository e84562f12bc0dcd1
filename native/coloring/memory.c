#include "coloring/memory.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

enum { HUGE_PAGE = 1 << 21 };

/* A large graph is read all over, and with small pages much of the time goes to finding them.
 * This is only advice, so a refusal does no harm. */
static void *prefer_huge_pages(void *array, size_t bytes) {
#ifdef MADV_HUGEPAGE
    if (array && bytes >= 2 * HUGE_PAGE) {
        uintptr_t first = ((uintptr_t)array + HUGE_PAGE - 1) / HUGE_PAGE * HUGE_PAGE;
        uintptr_t end = ((uintptr_t)array + bytes) / HUGE_PAGE * HUGE_PAGE;
        madvise((void *)first, end - first, MADV_HUGEPAGE);
    }
#else
    (void)bytes;
#endif
    return array;
}

void *array_new(size_t count, size_t entry_size) {
    if (count >= SIZE_MAX / entry_size) return NULL;
    size_t bytes = (count + 1) * entry_size;
    return prefer_huge_pages(malloc(bytes), bytes);
}

void *zeros_new(size_t count, size_t entry_size) {
    return prefer_huge_pages(calloc(count + 1, entry_size), count * entry_size);
}

int32_t *numbers_new(size_t count) { return array_new(count, sizeof(int32_t)); }

int32_t *absent_new(size_t count) {
    int32_t *numbers = numbers_new(count);
    if (numbers) memset(numbers, ABSENT, (count + 1) * sizeof *numbers);
    return numbers;
}
