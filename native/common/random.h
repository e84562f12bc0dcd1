/* A seeded generator that gives the same numbers on every machine. */
#ifndef FC_RANDOM_H
#define FC_RANDOM_H

#include <stdint.h>

static inline uint32_t random_below(uint32_t *state, uint32_t bound) {
    uint32_t mixed = *state += 0x9e3779b9u;
    mixed = (mixed ^ mixed >> 16) * 0x85ebca6bu;
    mixed = (mixed ^ mixed >> 13) * 0xc2b2ae35u;
    return (uint32_t)((uint64_t)(mixed ^ mixed >> 16) * bound >> 32);
}

#endif
