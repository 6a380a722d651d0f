/* What the checks share. */
#ifndef LACIS_COMPILE_CHECK_CHECKER_H
#define LACIS_COMPILE_CHECK_CHECKER_H

#include "compile/check/check.h"

struct checker {
    const struct grammar *grammar;
    const struct check_options *options;
    id_vector sources;     /* the state that each transition leaves */
    id_vector entry_boxes; /* for each state, a box that leads to it, or NONE */
    struct interner reported;
    struct buffer message;
};

/* Reports a finding at a transition, unless the same was reported before. */
void checker_report(struct checker *checker, uint32_t transition, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
/* Without what a debug build adds. */
struct span checker_output(const struct checker *checker, const struct label *label);

void check_loops(struct checker *checker);
void check_pairs(struct checker *checker);
void check_labels(struct checker *checker);

#endif
