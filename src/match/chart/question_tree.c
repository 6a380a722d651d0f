#include "match/chart/question_tree.h"

#include "match/chart/chart.h"

uint32_t question_tree_walk(struct question_forest *forest, uint32_t tree, struct chart *chart,
                            uint32_t origin)
{
    const struct tokens *tokens = chart->request.tokens;
    forest->above.count = 0;
    while (tree < TREE_LEAF) {
        struct question_node node = forest->nodes.items[tree];
        uint32_t token = origin + node.question->tokens[0];
        uint32_t answer = node.question->kind == QUESTION_TYPE && token < tokens->count
                              ? tokens->types[token]
                              : chart_answer(chart, node.question, origin);
        if (answer == NONE) {
            return TREE_UNANSWERED;
        }
        vector_push(&forest->above, tree);
        forest->answer = answer;
        tree = answer == node.answer ? node.child
                                     : table_get(&forest->branches, table_pair(tree, answer));
    }
    return tree;
}

static bool is_above(const struct question_forest *forest, const struct question *question)
{
    for (size_t i = 0; i < forest->above.count; i++) {
        if (question_equals(forest->nodes.items[forest->above.items[i]].question, question)) {
            return true;
        }
    }
    return false;
}

static uint32_t add_way(struct question_forest *forest, const struct questions *questions,
                        uint32_t leaf)
{
    uint32_t tree = leaf | TREE_LEAF;
    for (size_t i = questions->asked.count; i-- > 0;) {
        const struct answered_question *asked = &questions->asked.items[i];
        if (!is_above(forest, &asked->question)) {
            uint32_t number =
                interner_add(&forest->questions,
                             (struct span){(const char *)&asked->question, sizeof asked->question});
            const void *kept = interner_text(&forest->questions, number).data;
            vector_push(&forest->nodes, (struct question_node){kept, asked->answer, tree});
            tree = (uint32_t)forest->nodes.count - 1;
        }
    }
    return tree;
}

uint32_t question_tree_plant(struct question_forest *forest, const struct questions *questions,
                             uint32_t leaf)
{
    forest->above.count = 0;
    return add_way(forest, questions, leaf);
}

void question_tree_graft(struct question_forest *forest, const struct questions *questions,
                         uint32_t leaf)
{
    uint32_t tree = add_way(forest, questions, leaf);
    table_put(&forest->branches, table_pair(vector_last(&forest->above), forest->answer), tree);
}

size_t question_forest_bytes(const struct question_forest *forest)
{
    return vector_bytes(&forest->nodes) + table_bytes(&forest->branches) +
           interner_bytes(&forest->questions);
}

void question_forest_free(struct question_forest *forest)
{
    vector_free(&forest->nodes);
    table_free(&forest->branches);
    interner_free(&forest->questions);
    vector_free(&forest->above);
}
