/* Notes what each state can do, and pairs each $[, $![ and $< with the marks that close it. */
#include "match/program/program.h"

struct visit {
    const struct transition *first, *next; /* `next` runs back to `first` */
    uint32_t depth;                        /* of contexts opened inside the block */
};

struct finder {
    struct program *program;
    const uint8_t *graph_effects; /* if the grammar has blocks */
    struct table seen;
    VECTOR(struct visit) stack;
};

static void enter(struct finder *finder, uint32_t state, uint32_t depth)
{
    if (table_get(&finder->seen, state) == NONE) {
        table_put(&finder->seen, state, 0);
        struct transition_range range = grammar_transitions(finder->program->grammar, state);
        vector_push(&finder->stack, (struct visit){range.first, range.end, depth});
    }
}

static void add_exit(struct program *program, const struct block *block, uint32_t state)
{
    for (size_t i = block->first_exit; i < program->exits.count; i++) {
        if (program->exits.items[i] == state) {
            return;
        }
    }
    vector_push(&program->exits, state);
}

/* Unitex tries the exits in the reverse of the order in which this search meets them. */
static void find_exits(struct finder *finder, struct block *block, bool context)
{
    struct program *program = finder->program;
    table_clear(&finder->seen);
    enter(finder, block->entry, 0);
    while (finder->stack.count > 0) {
        struct visit *visit = &vector_last(&finder->stack);
        if (visit->next == visit->first) {
            finder->stack.count--;
            continue;
        }
        const struct transition *move = --visit->next;
        enum label_kind kind = transition_calls(move)
                                   ? LABEL_EPSILON
                                   : program->grammar->labels.items[move->label].kind;
        bool closes = kind == (context ? LABEL_CONTEXT_END : LABEL_MORPHOLOGY_END);
        if (closes && visit->depth == 0) {
            add_exit(program, block, move->target);
            continue;
        }
        block->effects |= transition_calls(move) ? finder->graph_effects[transition_callee(move)]
                                                 : program_label_effects(program, move->label);
        enter(finder, move->target, visit->depth + (context && label_opens_context(kind)) - closes);
    }
    vector_reverse(&program->exits, block->first_exit);
    block->exit_count = (uint32_t)program->exits.count - block->first_exit;
}

static void add_block(struct finder *finder, enum label_kind kind, uint32_t entry)
{
    struct program *program = finder->program;
    uint32_t known = program_block(program, kind, entry);
    if (known != NONE) {
        program->blocks.items[known].only_negated &= kind == LABEL_NEGATED_CONTEXT;
        return;
    }
    struct block block = {.entry = entry,
                          .first_exit = (uint32_t)program->exits.count,
                          .only_negated = kind == LABEL_NEGATED_CONTEXT};
    find_exits(finder, &block, label_opens_context(kind));
    if (block.exit_count == 0) {
        struct error message;
        error_describe(&message, ERROR_INPUT, "%s is never closed, so no path goes through it",
                       label_opens_context(kind) ? "a context" : "a morphological block");
        program_blame(program, entry, &message);
        warnings_add(&program->options.warnings, "%s", message.message);
    }
    table_put(&program->block_at, table_pair(entry, label_opens_context(kind)),
              (uint32_t)program->blocks.count);
    vector_push(&program->blocks, block);
}

static uint8_t flags_of_label(enum label_kind kind)
{
    if (kind == LABEL_CONTEXT_END || kind == LABEL_MORPHOLOGY_END) {
        return STATE_MOVES | STATE_CLOSES;
    }
    return STATE_MOVES | (kind < LABEL_EPSILON || kind == LABEL_MORPHOLOGY ? STATE_READS : 0) |
           (kind >= LABEL_EPSILON ? STATE_SKIPS : 0);
}

void program_find_blocks(struct program *program)
{
    const struct grammar *grammar = program->grammar;
    struct finder finder = {.program = program};
    finder.graph_effects =
        program->has_contexts || program->has_morphology ? program_graph_effects(program) : NULL;
    vector_reserve(&program->exits, 1);
    program->states = memory_zeroed(grammar->states.count, sizeof *program->states);
    for (uint32_t state = 0; state < grammar->states.count; state++) {
        uint8_t flags = grammar->states.items[state].final ? STATE_FINAL : 0;
        size_t calls = 0;
        struct transition_range range = grammar_transitions(grammar, state);
        for (const struct transition *move = range.first; move < range.end; move++) {
            if (transition_calls(move)) {
                flags |= STATE_MOVES | STATE_CALLS;
                calls++;
                continue;
            }
            enum label_kind kind = program->actions[move->label].kind;
            flags |= flags_of_label(kind);
            if (kind == LABEL_MORPHOLOGY || label_opens_context(kind)) {
                add_block(&finder, kind, move->target);
            }
        }
        program->states[state] = flags | (range.end - range.first >= LONG_STATE ? STATE_LONG : 0);
        program->states[state] |= calls >= WIDE_STATE ? STATE_WIDE : 0;
        program->has_wide_states |= calls >= WIDE_STATE;
    }
    table_free(&finder.seen);
    vector_free(&finder.stack);
}
