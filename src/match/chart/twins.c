#include "match/chart/twins.h"

/* An <E> that writes plain text, or none, stands for all such. No label has this number. */
#define ANY_TEXT (TRANSITION_CALL - 1)

static bool only_writes_text(const struct program *program, const struct transition *move)
{
    if (transition_calls(move) || program->actions[move->label].kind != LABEL_EPSILON) {
        return false;
    }
    const struct action *action = &program->actions[move->label];
    return action->part_count == 0 ||
           (action->part_count == 1 && program->parts.items[action->first_part].kind == PART_TEXT);
}

/* Twins have the same shape. */
static uint32_t find_shape(struct steps *steps, uint32_t graph)
{
    const struct program *program = steps->recogniser->subsets.program;
    const struct grammar *grammar = program->grammar;
    uint32_t initial = grammar->graphs.items[graph].initial;
    steps->shape.count = 0;
    for (uint32_t state = initial; state < grammar_graph_end(grammar, graph); state++) {
        struct transition_range range = grammar_transitions(grammar, state);
        uint32_t count = (uint32_t)(range.end - range.first);
        vector_push(&steps->shape, 2 * count + grammar->states.items[state].final);
        for (const struct transition *move = range.first; move < range.end; move++) {
            vector_push(&steps->shape, only_writes_text(program, move) ? ANY_TEXT : move->label);
            vector_push(&steps->shape, move->target - initial);
        }
    }
    return interner_add_ids(&steps->shapes, &steps->shape);
}

static uint32_t shape_of(struct steps *steps, uint32_t graph)
{
    vector_lengthen(&steps->shape_of, MAX(steps->shape_of.count, (size_t)graph + 1), UINT8_MAX);
    if (steps->shape_of.items[graph] == NONE) {
        steps->shape_of.items[graph] = find_shape(steps, graph);
    }
    return steps->shape_of.items[graph];
}

void twins_drop(struct steps *steps, id_vector *chosen)
{
    const struct program *program = steps->recogniser->subsets.program;
    /* A variable may capture what is written, and test it. */
    if (chosen->count < 2 || !program->options.one_output || program->options.policy == MATCH_ALL ||
        program->weighted || program->traces || interner_count(&program->variables) > 0) {
        return;
    }
    table_clear(&steps->met);
    size_t kept = 0;
    vector_reverse(chosen, 0);
    for (size_t i = 0; i < chosen->count; i++) {
        const struct step *step = &steps->all.items[chosen->items[i]];
        if (step->kind != STEP_CALL ||
            table_replace(&steps->met, table_pair(shape_of(steps, step->label), step->target), 0) ==
                NONE) {
            chosen->items[kept++] = chosen->items[i];
        }
    }
    chosen->count = kept;
    vector_reverse(chosen, 0);
}
