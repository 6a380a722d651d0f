/* Trees that stand in for a chart: they ask its questions again, with a branch for each answer that
 * was met, and have at their leaves a number for what the chart then found. A zeroed forest is
 * empty. */
#ifndef LACIS_MATCH_CHART_QUESTION_TREE_H
#define LACIS_MATCH_CHART_QUESTION_TREE_H

#include "base/interner.h"
#include "match/chart/questions.h"

/* A tree is the number of its root, or else a leaf, which has this bit. */
#define TREE_LEAF 0x80000000U
/* What is found for an answer that has no branch, and for a question that has no answer. */
#define TREE_MISSING NONE
#define TREE_UNANSWERED (NONE - 1)

struct question_node {
    const struct question *question;
    uint32_t answer, child; /* its first branch */
};

struct question_forest {
    VECTOR(struct question_node) nodes;
    struct table branches; /* (node, answer) -> tree, for the others */
    struct interner questions;
    /* Of the last walk: the nodes that it went through, and its last answer. */
    id_vector above;
    uint32_t answer;
};

struct chart;

/* Goes down a tree with the chart's answers from `origin`. */
uint32_t question_tree_walk(struct question_forest *forest, uint32_t tree, struct chart *chart,
                            uint32_t origin);
/* Makes a tree whose one way is these answers. */
uint32_t question_tree_plant(struct question_forest *forest, const struct questions *questions,
                             uint32_t leaf);
/* Adds such a way where the last walk found TREE_MISSING. */
void question_tree_graft(struct question_forest *forest, const struct questions *questions,
                         uint32_t leaf);
size_t question_forest_bytes(const struct question_forest *forest);
void question_forest_free(struct question_forest *forest);

#endif
