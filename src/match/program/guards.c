/* Lets the scanner honour the commonest negative context: "$![ x $] <TOKEN>", any token but x.
 *
 * A state that only such a context leads to is *guarded* by the context's one-token tests: it
 * cannot read a token that passes one of them. Without this, a loop over it would run to the end of
 * the text. */
#include "match/program/program.h"

enum { LONGEST_CHAIN = 8, MOST_STATES = 32 };

struct finder {
    struct program *program;
    uint8_t *ways_in; /* by state, up to 2 */
    id_vector tests;
};

/* An output with a variable in it may block the path. */
static bool always_writes(const struct program *program, uint32_t label)
{
    const struct action *action = &program->actions[label];
    for (uint32_t i = 0; i < action->part_count; i++) {
        if (program->parts.items[action->first_part + i].kind > PART_WEIGHT) {
            return false;
        }
    }
    return true;
}

static const struct label *sure_label(const struct program *program, const struct transition *move)
{
    return !transition_calls(move) && always_writes(program, move->label)
               ? &program->grammar->labels.items[move->label]
               : NULL;
}

/* Where a state leads if <E> is its only transition, as in a debug build; or else the state itself.
 */
static uint32_t after_epsilon(const struct program *program, uint32_t state)
{
    struct transition_range range = grammar_transitions(program->grammar, state);
    const struct label *label =
        range.end - range.first == 1 ? sure_label(program, range.first) : NULL;
    return label != NULL && label->kind == LABEL_EPSILON ? range.first->target : state;
}

/* Whether a state ends a graph, or else a context, at once. */
static bool ends(const struct program *program, uint32_t state, bool graph)
{
    for (int i = 0; i < LONGEST_CHAIN && (program->states[state] & STATE_FINAL) == 0; i++) {
        state = after_epsilon(program, state);
    }
    struct transition_range range = grammar_transitions(program->grammar, state);
    for (const struct transition *move = range.first; !graph && move < range.end; move++) {
        const struct label *label = sure_label(program, move);
        if (label != NULL && label->kind == LABEL_CONTEXT_END) {
            return true;
        }
    }
    return graph && (program->states[state] & STATE_FINAL) != 0;
}

/* A test that a run may pass is left out: the class that stands for a token's runs is only a bound.
 */
static bool reads_one_token(const struct program *program, uint32_t label)
{
    const struct label *found = &program->grammar->labels.items[label];
    return label_reads(found) && found->kind != LABEL_NUMBER &&
           !test_takes_compounds(&program->tests.items[program->actions[label].symbol]);
}

/* Any part of the tests will do, so the search is cut short. */
static void find_tests(struct finder *finder, uint32_t entry)
{
    const struct program *program = finder->program;
    const struct grammar *grammar = program->grammar;
    uint32_t states[MOST_STATES] = {entry};
    size_t count = 1;
    finder->tests.count = 0;
    for (size_t i = 0; i < count; i++) {
        bool called = (states[i] & TRANSITION_CALL) != 0;
        struct transition_range range = grammar_transitions(grammar, states[i] & ~TRANSITION_CALL);
        for (const struct transition *move = range.first; move < range.end; move++) {
            const struct label *label = sure_label(program, move);
            if (label != NULL && label->kind == LABEL_EPSILON && count < MOST_STATES) {
                states[count++] = move->target | (states[i] & TRANSITION_CALL);
            } else if (label != NULL && reads_one_token(program, move->label) &&
                       ends(program, move->target, called)) {
                vector_push(&finder->tests, program->actions[move->label].symbol);
            } else if (transition_calls(move) && count < MOST_STATES &&
                       ends(program, move->target, called)) {
                states[count++] =
                    grammar->graphs.items[transition_callee(move)].initial | TRANSITION_CALL;
            }
        }
    }
    id_vector_make_set(&finder->tests);
}

static void guard(struct finder *finder, uint32_t state)
{
    struct program *program = finder->program;
    uint32_t tests = interner_add_ids(&program->guards, &finder->tests);
    for (int i = 0; i < LONGEST_CHAIN && finder->ways_in[state] == 1 &&
                    (program->states[state] & STATE_GUARDED) == 0;
         i++) {
        program->states[state] |= STATE_GUARDED;
        table_put(&program->guard_of, state, tests);
        state = after_epsilon(program, state);
    }
}

static void add_way_in(struct finder *finder, uint32_t state)
{
    finder->ways_in[state] = finder->ways_in[state] == 0 ? 1 : 2;
}

/* Counts the ways in as the scanner sees them: a context is one way into each of its exits. */
static void count_ways_in(struct finder *finder)
{
    const struct program *program = finder->program;
    const struct grammar *grammar = program->grammar;
    for (size_t graph = 0; graph < grammar->graphs.count; graph++) {
        add_way_in(finder, grammar->graphs.items[graph].initial);
    }
    for (size_t i = 0; i < program->exits.count; i++) {
        add_way_in(finder, program->exits.items[i]);
    }
    for (size_t i = 0; i < grammar->transitions.count; i++) {
        const struct transition *move = &grammar->transitions.items[i];
        if (transition_calls(move) ||
            grammar->labels.items[move->label].kind != LABEL_CONTEXT_END) {
            add_way_in(finder, move->target);
        }
    }
}

void program_find_guards(struct program *program)
{
    const struct grammar *grammar = program->grammar;
    if (program->blocks.count == 0) {
        return;
    }
    struct finder finder = {program, memory_zeroed(grammar->states.count, 1), {0}};
    count_ways_in(&finder);
    for (size_t i = 0; i < program->blocks.count; i++) {
        const struct block *block = &program->blocks.items[i];
        if (block->only_negated) {
            find_tests(&finder, block->entry);
            for (size_t exit = 0; finder.tests.count > 0 && exit < block->exit_count; exit++) {
                guard(&finder, program->exits.items[block->first_exit + exit]);
            }
        }
    }
    free(finder.ways_in);
    vector_free(&finder.tests);
}
