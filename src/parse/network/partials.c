#include "parse/network/partials.h"

static struct partial partial_of(const struct partials *partials, uint32_t number)
{
    return *(const struct partial *)(const void *)interner_text(&partials->set, number).data;
}

void partials_add(struct partials *partials, struct partial partial)
{
    partials->outputs.parse->steps++;
    if (partial.position == partials->position) {
        interner_add(&partials->set, (struct span){(const char *)&partial, sizeof partial});
    } else {
        vector_push(&partials->later, partial);
    }
}

/* A compound reads past several positions, so not all that has read on belongs to the next set. */
static void open_next_set(struct partials *partials)
{
    partials->position++;
    interner_clear(&partials->set);
    size_t kept = 0;
    for (size_t i = 0; i < partials->later.count; i++) {
        struct partial partial = partials->later.items[i];
        if (partial.position == partials->position) {
            partials_add(partials, partial);
        } else {
            partials->later.items[kept++] = partial;
        }
    }
    partials->later.count = kept;
}

void partials_show_state(struct partials *partials, uint32_t state)
{
    const struct grammar *grammar = partials->outputs.network->grammar;
    uint32_t graph = grammar->states.items[state].graph;
    buffer_format(&partials->outputs.parse->line, " %.*s:%u",
                  SPAN_ARGUMENTS(grammar_graph_name(grammar, graph)),
                  state - grammar->graphs.items[graph].initial);
}

static void show(struct partials *partials, struct partial partial)
{
    struct parse *parse = partials->outputs.parse;
    buffer_format(&parse->line, "V%u ", partial.position);
    partials_show_state(partials, partial.state);
    outputs_show(&partials->outputs, partial.output);
    partials->show_context(partials, partial.context);
    parse_trace(parse);
}

static void follow(struct partials *partials, struct partial from,
                   const struct transition *transition, uint32_t end)
{
    uint32_t output =
        outputs_append(&partials->outputs, from.output, transition, from.position, end);
    partials_add(partials, (struct partial){transition->target, output, from.context, end});
}

/* For a label that reads no token. */
static bool holds(enum label_kind kind, const struct sentence *sentence, uint32_t position)
{
    switch (kind) {
    case LABEL_SPACE:
        return sentence_has_space(sentence, position);
    case LABEL_NO_SPACE:
        return !sentence_has_space(sentence, position);
    case LABEL_TEXT_START:
        return position == 0;
    case LABEL_TEXT_END:
        return position == sentence_length(sentence);
    default:
        return kind == LABEL_EPSILON;
    }
}

/* A label that reads fills a later set, as in Algorithm 2. One that does not, a call and a return
 * fill the same set, which is the closure. */
static void expand(struct partials *partials, struct partial partial)
{
    const struct network *network = partials->outputs.network;
    const struct grammar *grammar = network->grammar;
    struct parse *parse = partials->outputs.parse;
    struct transition_range range = grammar_transitions(grammar, partial.state);
    for (const struct transition *transition = range.first; transition < range.end; transition++) {
        if (transition_calls(transition)) {
            partials->call(partials, partial, transition);
            continue;
        }
        uint32_t label = transition->label;
        if (holds(grammar->labels.items[label].kind, parse->sentence, partial.position)) {
            follow(partials, partial, transition, partial.position);
            continue;
        }
        struct readings readings = sentence_readings_of(parse->sentence, label, partial.position);
        if (readings.first == readings.end) {
            parse_expect(parse, partial.position, network->inputs.items[label]);
        }
        for (; readings.first < readings.end; readings.first++) {
            follow(partials, partial, transition, readings.first->end);
        }
    }
    struct state state = grammar->states.items[partial.state];
    if (!state.final) {
        return;
    }
    partials->finish(partials, partial);
    if (state.graph == 0 && partial.context == 0) {
        parse_expect_end(parse, partial.position);
        if (partial.position == sentence_length(parse->sentence)) {
            outputs_accept(&partials->outputs, partial.output);
        }
    }
}

bool partials_run(struct partials *partials, struct error *error)
{
    struct parse *parse = partials->outputs.parse;
    uint32_t initial = partials->outputs.network->grammar->graphs.items[0].initial;
    partials_add(partials,
                 (struct partial){initial, outputs_start(&partials->outputs, 0, 0), 0, 0});
    for (; partials->position <= sentence_length(parse->sentence); open_next_set(partials)) {
        /* The part of the set that this loop has not reached is the paper's queue E. */
        for (uint32_t number = 0; parse_has_room(parse) && number < interner_count(&partials->set);
             number++) {
            if (parse_traces(parse)) {
                show(partials, partial_of(partials, number));
            }
            expand(partials, partial_of(partials, number));
        }
    }
    outputs_free(&partials->outputs);
    interner_free(&partials->set);
    vector_free(&partials->later);
    return parse_finish(parse, error);
}
