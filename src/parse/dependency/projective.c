#include "parse/dependency/projective.h"

#include "parse/shift_reduce.h"

struct projective {
    struct shift_reduce automaton;
    const struct oracle *oracle;
    const struct legend *legend;
    VECTOR(struct stacked) stack;
    id_vector parts; /* each word of the stack with its dependents so far */
};

static void show(struct projective *parser, const char *action, struct span label)
{
    struct parse *parse = parser->automaton.parse;
    if (parse_traces(parse)) {
        buffer_format(&parse->line, "%-5s %-9.*s", action, SPAN_ARGUMENTS(label));
        for (size_t i = 0; i < parser->stack.count; i++) {
            uint32_t word = parser->stack.items[i].word;
            buffer_add_byte(&parse->line, ' ');
            buffer_add(&parse->line, sentence_text(parse->sentence, word, word + 1));
        }
        parse_trace(parse);
    }
}

static void shift(struct shift_reduce *automaton)
{
    struct projective *parser = (struct projective *)automaton;
    uint32_t word = automaton->position - 1;
    vector_push(&parser->stack, (struct stacked){word, 0});
    vector_push(&parser->parts,
                forest_node(&automaton->parse->forest, FOREST_WORD, 0, word, word + 1));
    show(parser, "shift", SPAN(""));
}

static bool reduce(struct shift_reduce *automaton)
{
    struct projective *parser = (struct projective *)automaton;
    if (parser->stack.count < 2) {
        return false;
    }
    struct decision decision =
        parser->oracle->decide(parser->oracle->context, parser->stack.items, parser->stack.count);
    if (decision.governor == GOVERNOR_NEITHER) {
        return false;
    }
    struct forest *forest = &automaton->parse->forest;
    struct stacked top = vector_pop(&parser->stack);
    uint32_t right = vector_pop(&parser->parts);
    uint32_t left = vector_last(&parser->parts);
    if (decision.governor == GOVERNOR_TOP) {
        vector_last(&parser->stack) = top;
        left = forest_close(forest, left, decision.label);
    } else {
        right = forest_close(forest, right, decision.label);
    }
    vector_last(&parser->stack).dependents++;
    vector_last(&parser->parts) = forest_extend(forest, left, right, 0);
    show(parser, decision.governor == GOVERNOR_TOP ? "left" : "right",
         parser->legend->names.items[decision.label]);
    return true;
}

bool projective_parse(const struct oracle *oracle, const struct legend *legend, struct parse *parse,
                      struct error *error)
{
    struct projective parser = {
        .automaton = {parse, shift, reduce, 0}, .oracle = oracle, .legend = legend};
    shift_reduce_run(&parser.automaton);
    if (parser.parts.count == 1) {
        parse_set_root(parse,
                       forest_close(&parse->forest, parser.parts.items[0], oracle->root_label));
    } else {
        parse_expect(parse, sentence_length(parse->sentence), SPAN("a word to govern the rest"));
    }
    vector_free(&parser.stack);
    vector_free(&parser.parts);
    return parse_finish(parse, error);
}
