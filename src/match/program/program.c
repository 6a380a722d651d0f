/* Compiles a program: the outputs and variables here, the rest in the stages that it calls. */
#include "match/program/program.h"

#include "base/limit.h"

bool program_blame(const struct program *program, uint32_t state, struct error *error)
{
    const struct grammar *grammar = program->grammar;
    if (state == NONE) {
        return error_within(error, "%s", grammar->name);
    }
    struct span graph = grammar_graph_name(grammar, grammar->states.items[state].graph);
    return error_within(error, "%s: graph %.*s", grammar->name, SPAN_ARGUMENTS(graph));
}

uint32_t program_state_with(const struct program *program, const struct label *label)
{
    const struct grammar *grammar = program->grammar;
    uint32_t number = (uint32_t)(label - grammar->labels.items);
    for (uint32_t state = 0; state < grammar->states.count; state++) {
        struct transition_range range = grammar_transitions(grammar, state);
        for (const struct transition *move = range.first; move < range.end; move++) {
            if (move->label == number) {
                return state;
            }
        }
    }
    return NONE;
}

static uint32_t define_variable(struct program *program, struct span name, uint8_t definition)
{
    uint32_t variable = interner_add(&program->variables, name);
    vector_lengthen(&program->definitions, (size_t)variable + 1, 0);
    program->definitions.items[variable] |= definition;
    return variable;
}

static bool compile_output(struct program *program, const struct label *label,
                           struct action *action, struct error *error)
{
    struct span output = label_output(label);
    if (program->grammar->debug) {
        output = template_split_debug(output).output;
    }
    action->first_part = (uint32_t)program->parts.count;
    if (!template_parse(output, &program->parts, error)) {
        return false;
    }
    action->part_count = (uint32_t)program->parts.count - action->first_part;
    for (size_t i = action->first_part; program->evaluates && i < program->parts.count; i++) {
        const struct part *part = &program->parts.items[i];
        program->weighted |= part->kind == PART_WEIGHT;
        program->doubtful |= part->kind >= PART_HAS_CODE;
        program->tests_values |= program_part_may_block(program, part->kind);
        if (part->kind >= PART_VALUE) {
            define_variable(program, part->text, 0);
        }
    }
    return true;
}

static bool compile_label(struct program *program, const struct label *label, struct action *action,
                          struct error *error)
{
    enum label_kind kind = label->kind;
    action->kind = (uint8_t)kind;
    if (kind == LABEL_VARIABLE || kind == LABEL_VARIABLE_END) {
        action->symbol = define_variable(program, label_name(label), DEFINED_AS_INPUT);
    } else if (kind == LABEL_CAPTURE || kind == LABEL_CAPTURE_END) {
        action->symbol = define_variable(program, label_name(label), DEFINED_AS_OUTPUT);
    }
    bool bounds_variable = kind == LABEL_VARIABLE || kind == LABEL_VARIABLE_END;
    if (program->options.rewriting && kind >= LABEL_LEFT_CONTEXT && !bounds_variable) {
        return error_input(error, "a preprocessing grammar cannot use %.*s",
                           SPAN_ARGUMENTS(label_input(label)));
    }
    program->has_morphology |= kind == LABEL_MORPHOLOGY;
    program->has_contexts |= label_opens_context(kind);
    program->has_left_contexts |= kind == LABEL_LEFT_CONTEXT;
    program->takes_spaces |= kind == LABEL_SPACE || kind == LABEL_LEFT_CONTEXT ||
                             kind == LABEL_MORPHOLOGY ||
                             (kind == LABEL_VARIABLE && program->options.rewriting);
    program->doubtful |=
        (kind > LABEL_EPSILON && kind < LABEL_CAPTURE) || label_opens_context(kind);
    return compile_output(program, label, action, error);
}

static bool compile_labels(struct program *program, struct error *error)
{
    const struct grammar *grammar = program->grammar;
    for (size_t i = 0; i < program->options.injected_count; i++) {
        define_variable(program, program->options.injected[i].name, DEFINED_AS_OUTPUT);
    }
    for (size_t i = 0; i < grammar->labels.count; i++) {
        const struct label *label = &grammar->labels.items[i];
        if (!compile_label(program, label, &program->actions[i], error)) {
            return program_blame(program, program_state_with(program, label), error);
        }
    }
    return true;
}

struct program *program_compile(const struct grammar *grammar, const struct lexicon *lexicon,
                                const struct match_options *options, struct error *error)
{
    struct program *program = memory_zeroed(1, sizeof *program);
    program->grammar = grammar;
    program->lexicon = lexicon;
    program->options = *options;
    program->options.memory = limit_memory(options->memory);
    if (options->rewriting) {
        program->options.policy = MATCH_LONGEST;
        program->options.one_output = program->options.empty_matches = true;
        program->options.wanted = WANT_PIECES;
    }
    program->traces = grammar->debug && (program->options.wanted & WANT_TRACE) != 0;
    /* A trace shows what each box wrote, so outputs are worked out even if the match has none. */
    program->evaluates = options->outputs != OUTPUTS_IGNORE || program->traces;
    vector_reserve(&program->parts, grammar->labels.count);
    program->actions = memory_zeroed(grammar->labels.count, sizeof *program->actions);
    bool compiled = compile_labels(program, error) && program_compile_tests(program, error);
    if (compiled) {
        program_merge_words(program);
        program_find_blocks(program);
        program_find_guards(program);
        program_find_rare_tests(program);
        program_find_weights(program);
        program_find_single_cut(program);
        program_find_rows(program);
    }
    if (!compiled || !program_find_empty_paths(program, error)) {
        program_free(program);
        return NULL;
    }
    return program;
}

void program_free(struct program *program)
{
    if (program == NULL) {
        return;
    }
    for (size_t i = 0; i < program->filters.count; i++) {
        filter_free(program->filters.items[i]);
    }
    vector_free(&program->filters);
    arena_free(&program->arena);
    free(program->actions);
    vector_free(&program->parts);
    interner_free(&program->variables);
    vector_free(&program->definitions);
    vector_free(&program->tests);
    table_free(&program->by_form);
    table_free(&program->by_lemma);
    vector_free(&program->by_codes);
    vector_free(&program->general);
    vector_free(&program->numbers);
    free(program->states);
    free(program->effects);
    free(program->nullable);
    free(program->competing);
    free(program->peculiar);
    vector_free(&program->blocks);
    table_free(&program->block_at);
    vector_free(&program->exits);
    table_free(&program->guard_of);
    interner_free(&program->guards);
    free(program);
}
