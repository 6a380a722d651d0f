/* The rows of a lexicon-grammar name thousands of words, and so give nearly every word a class of
 * its own. The graphs that the rows share tell only a few hundred classes apart. Setting the rows'
 * own tests aside lets what is learnt in those graphs serve for many words. */
#include "match/program/program.h"

/* By graph: whether a wide state calls it. The caller frees it. */
static bool *find_rows(const struct program *program)
{
    const struct grammar *grammar = program->grammar;
    bool *rows = memory_zeroed(grammar->graphs.count, sizeof *rows);
    for (uint32_t state = 0; state < grammar->states.count; state++) {
        if ((program->states[state] & STATE_WIDE) == 0) {
            continue;
        }
        struct transition_range range = grammar_transitions(grammar, state);
        for (const struct transition *move = range.first; move < range.end; move++) {
            if (transition_calls(move)) {
                rows[transition_callee(move)] = true;
            }
        }
    }
    return rows;
}

/* NONE for a transition that reads no token. */
static uint32_t test_of(const struct program *program, const struct transition *move)
{
    return transition_calls(move) || program->actions[move->label].kind >= LABEL_EPSILON
               ? NONE
               : program->actions[move->label].symbol;
}

static void make_common(struct program *program, struct transition_range range)
{
    for (const struct transition *move = range.first; move < range.end; move++) {
        uint32_t test = test_of(program, move);
        if (test != NONE) {
            program->tests.items[test].rare = false;
        }
    }
}

static void mark_tests(struct program *program)
{
    const struct grammar *grammar = program->grammar;
    for (size_t i = 0; i < program->tests.count; i++) {
        struct test *test = &program->tests.items[i];
        test->rare =
            test->kind == TEST_TOKEN || (test->kind == TEST_MASK && test->mask->lemma.size > 0);
    }
    bool *rows = find_rows(program);
    for (uint32_t graph = 0; graph < grammar->graphs.count; graph++) {
        if (!rows[graph]) {
            make_common(program, grammar_graph_transitions(grammar, graph));
        }
    }
    free(rows);
    for (uint32_t guard = 0; guard < interner_count(&program->guards); guard++) {
        struct id_list tests = interner_ids(&program->guards, guard);
        for (size_t i = 0; i < tests.count; i++) {
            program->tests.items[tests.items[i]].rare = false;
        }
    }
}

void program_find_rare_tests(struct program *program)
{
    const struct grammar *grammar = program->grammar;
    if (!program->has_wide_states) {
        return;
    }
    mark_tests(program);
    for (uint32_t state = 0; state < grammar->states.count; state++) {
        uint16_t *flags = &program->states[state];
        struct transition_range range = grammar_transitions(grammar, state);
        for (const struct transition *move = range.first; move < range.end; move++) {
            uint32_t test = test_of(program, move);
            if (test != NONE) {
                *flags |= program->tests.items[test].rare ? STATE_READS_RARE : STATE_READS_COMMON;
            }
        }
        *flags |= (*flags & STATE_GUARDED) != 0 ? STATE_READS_COMMON : 0;
    }
}
