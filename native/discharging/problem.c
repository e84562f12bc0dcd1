#include "discharging/problem.h"

void problem_start(Problem *problem, const Patch *patch) {
    *problem = (Problem){0};
    for (int v = 0, count = 0; v < patch->size && count < 64; v++) {
        if (is_single(patch->degrees[v]) || patch->near[v] == NONE) continue;
        problem->vertex[count] = (uint8_t)v;
        problem->variable[v] = (uint64_t)1 << count++;
        for (int i = 0; i < 5; i++)
            if (patch->degrees[v] >> i & 1) problem->start.has[i] |= problem->variable[v];
    }
}

void problem_free(Problem *problem) {
    free(problem->masks.at);
    free(problem->placements.at);
}
