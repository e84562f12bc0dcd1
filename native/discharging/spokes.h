/* The rules and unblocked combinations for one center degree, and laying them on a cartwheel. */
#ifndef FC_SPOKES_H
#define FC_SPOKES_H

#include "discharging/problem.h"

/* A combination's demand on a second neighbor, at the place (i, leg - REACH). */
typedef struct {
    uint8_t i, leg, degrees;
} Demand;

struct fc_spokes {
    int degree, rule_count, count, words;
    fc_pattern *rules;
    fc_pattern *incoming; /* the highest charge first */
    size_t *first_demand; /* of each of those, and one past the last */
    VECTOR(Demand) demands;
    uint64_t *fits; /* [place i][class][word]: the combinations that allow this neighbor */
};

/* Fill in the charges of a problem that was started on the cartwheel. 0: out of memory. */
int spokes_lay(const fc_spokes *spokes, const Patch *cartwheel, Problem *problem);

/* Whether the rule may apply at the dart (a, b), and if so, its mask. */
int lay_rule(const fc_pattern *rule, const Patch *cartwheel, int a, int b, const Problem *problem,
             Mask *mask);

/* The bound on the final charge. */
int charge_bound(const Problem *problem, const State *state);

#endif
