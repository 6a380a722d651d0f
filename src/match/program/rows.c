/* Finds the graphs that a search may pass over once it has a better one: see chart/rows.c.
 * Those that may end after a space are ruled out later, by empty_paths.c. */
#include "match/program/program.h"

/* An open output variable takes what a row writes, and so tells one row from another. */
static bool has_output_variables(const struct program *program)
{
    for (size_t i = 0; i < program->definitions.count; i++) {
        if ((program->definitions.items[i] & DEFINED_AS_OUTPUT) != 0) {
            return true;
        }
    }
    return false;
}

static bool wants_one_longest_path(const struct program *program)
{
    const struct match_options *options = &program->options;
    if (options->policy != MATCH_LONGEST || options->rewriting) {
        return false;
    }
    return !program->evaluates ||
           (options->one_output && (options->wanted & WANT_LEMMAS) == 0 && !program->weighted &&
            !program->traces && !has_output_variables(program));
}

void program_find_rows(struct program *program)
{
    if (!program->has_wide_states || !wants_one_longest_path(program)) {
        return;
    }
    size_t graphs = program->grammar->graphs.count;
    program->peculiar = memory_zeroed(graphs, sizeof *program->peculiar);
    if (program->has_left_contexts || interner_count(&program->variables) > 0) {
        const uint8_t *effects = program_graph_effects(program);
        for (size_t graph = 0; graph < graphs; graph++) {
            program->peculiar[graph] = (effects[graph] & (EFFECT_BINDS | EFFECT_CUTS)) != 0;
        }
    }
}
