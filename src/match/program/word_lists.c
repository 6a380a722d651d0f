/* Makes one test of the words that a grammar never tells apart, such as those of a long box.
 *
 * A *list* is the transitions of a state that follow one another, each read a word, and have one
 * target and one output. Words that are in just the same lists are one *group*, and its first test
 * stands for all: so a gazetteer has one class, one move and one recording, not one for each word.
 */
#include "match/program/program.h"

struct word_group {
    uint32_t list, part; /* the last list that split it, and the group that this took out */
    uint32_t first_test;
};

struct splitter {
    uint32_t *group_of; /* by test */
    VECTOR(struct word_group) groups;
};

/* NULL unless it reads a plain word. */
static const struct label *word_label(const struct program *program, const struct transition *move)
{
    if (transition_calls(move) || program->actions[move->label].kind != LABEL_TOKEN) {
        return NULL;
    }
    return &program->grammar->labels.items[move->label];
}

static void add_to_list(struct splitter *splitter, uint32_t test, uint32_t list)
{
    uint32_t group = splitter->group_of[test];
    if (splitter->groups.items[group].list != list) {
        uint32_t part = (uint32_t)splitter->groups.count;
        splitter->groups.items[group] = (struct word_group){list, part, NONE};
        vector_push(&splitter->groups, (struct word_group){list, part, NONE});
    }
    splitter->group_of[test] = splitter->groups.items[group].part;
}

static void split_groups(struct splitter *splitter, const struct program *program)
{
    uint32_t list = 0;
    for (uint32_t state = 0; state < program->grammar->states.count; state++) {
        struct transition_range range = grammar_transitions(program->grammar, state);
        const struct label *previous = NULL;
        for (const struct transition *move = range.first; move < range.end; move++) {
            const struct label *label = word_label(program, move);
            if (label != NULL) {
                list += previous == NULL || move[-1].target != move->target ||
                        !span_equals(label_output(previous), label_output(label));
                add_to_list(splitter, program->actions[move->label].symbol, list);
            }
            previous = label;
        }
    }
}

void program_merge_words(struct program *program)
{
    if (program->options.rewriting) {
        return; /* there a quoted word may also start inside a token */
    }
    struct splitter splitter = {memory_zeroed(program->tests.count, sizeof(uint32_t)), {0}};
    vector_push(&splitter.groups, (struct word_group){0, 0, NONE});
    split_groups(&splitter, program);
    for (uint32_t number = 0; number < program->tests.count; number++) {
        struct test *test = &program->tests.items[number];
        if (splitter.group_of[number] != 0 && test->filter == NULL) {
            uint32_t *first = &splitter.groups.items[splitter.group_of[number]].first_test;
            test->leader = *first = MIN(*first, number);
        }
    }
    for (size_t i = 0; i < program->grammar->labels.count; i++) {
        struct action *action = &program->actions[i];
        action->merged = action->kind == LABEL_TOKEN &&
                         program->tests.items[action->symbol].leader != action->symbol;
    }
    free(splitter.group_of);
    vector_free(&splitter.groups);
}
