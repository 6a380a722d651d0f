/* Reads a path back from a chart. A node's oldest edge made it, so following those cannot loop. */
#include "match/explain/explainer.h"

struct footstep {
    uint32_t node, depth;
    struct place end;
};

static struct grammar *copy_traced(const struct grammar *grammar)
{
    struct grammar *copy = grammar_new(grammar->name);
    copy->debug = true;
    for (size_t i = 0; i < grammar->graphs.count; i++) {
        vector_push(&copy->graphs, grammar->graphs.items[i]);
    }
    for (size_t i = 0; i < grammar->states.count; i++) {
        vector_push(&copy->states, grammar->states.items[i]);
    }
    for (size_t i = 0; i < grammar->transitions.count; i++) {
        vector_push(&copy->transitions, grammar->transitions.items[i]);
    }
    struct buffer line = {0};
    for (size_t i = 0; i < grammar->labels.count; i++) {
        struct label label = grammar->labels.items[i];
        line.size = 0;
        buffer_format(&line, "%.*s/\1%.*s\2%zu", (int)label.filter_end, label.line.data,
                      SPAN_ARGUMENTS(template_split_debug(label_output(&label)).output), i);
        label.line = arena_copy(&copy->strings, buffer_span(&line));
        vector_push(&copy->labels, label);
    }
    buffer_free(&line);
    return copy;
}

struct explainer *explainer_new(const struct grammar *grammar, const struct match_options *options,
                                struct glossary *glossary, struct tokens tokens,
                                struct error *error)
{
    struct explainer *explainer = memory_zeroed(1, sizeof *explainer);
    explainer->grammar = grammar;
    explainer->traced = copy_traced(grammar);
    explainer->tokens = tokens;
    struct match_options tracing = *options;
    tracing.wanted |= WANT_TRACE;
    explainer->program = program_compile(explainer->traced, glossary->lexicon, &tracing, error);
    if (explainer->program == NULL) {
        explainer_free(explainer);
        return NULL;
    }
    explainer->cursor = cursor_new(explainer->program, glossary);
    return explainer;
}

void explainer_free(struct explainer *explainer)
{
    if (explainer != NULL) {
        cursor_free(explainer->cursor);
        program_free(explainer->program);
        grammar_free(explainer->traced);
        buffer_free(&explainer->text);
        free(explainer);
    }
}

bool explainer_chart(struct explainer *explainer, uint32_t origin, struct explanation *out,
                     struct error *error)
{
    explanation_free(out);
    struct chart_request request = {
        .tokens = &explainer->tokens, .origin = {origin, 0}, .limit = NONE, .block = NONE};
    return chart_build(&explainer->cursor->chart, &request, error);
}

static uint32_t box_of(const struct label *label)
{
    struct span place = template_split_debug(label_output(label)).place;
    place = span_from(place, MIN(span_find_byte(place, ':') + 1, place.size));
    uint64_t box = 0;
    return span_to_number(span_slice(place, 0, span_find_byte(place, ':')), &box) && box < NONE
               ? (uint32_t)box
               : NONE;
}

struct explained_move explainer_move(struct explainer *explainer, uint32_t state, uint32_t label,
                                     struct arena *arena)
{
    const struct grammar *grammar = explainer->grammar;
    struct explained_move move = {.graph = grammar->states.items[state].graph, .box = NONE};
    struct buffer *text = &explainer->text;
    text->size = 0;
    if ((label & TRANSITION_CALL) != 0) {
        buffer_add_byte(text, ':');
        buffer_add(text, grammar_graph_name(grammar, label & ~TRANSITION_CALL));
    } else {
        const struct label *found = &grammar->labels.items[label];
        bool quoted = found->kind == LABEL_SPACE ||
                      (found->kind == LABEL_TOKEN && label_respects_case(found));
        buffer_format(text, quoted ? "\"%.*s\"%.*s" : "%.*s%.*s",
                      SPAN_ARGUMENTS(label_input(found)), SPAN_ARGUMENTS(label_filter(found)));
        /* An output of plain text shows in what the move wrote. */
        struct span output = template_split_debug(label_output(found)).output;
        if (span_find_byte(output, '$') < output.size) {
            buffer_format(text, "/%.*s", SPAN_ARGUMENTS(output));
        }
        move.box = box_of(found);
    }
    move.label = arena_copy(arena, buffer_span(text));
    return move;
}

static struct span text_between(struct explainer *explainer, struct place from, struct place to,
                                struct arena *arena)
{
    explainer->text.size = 0;
    chart_add_text(&explainer->cursor->chart, from, to, false, &explainer->text);
    return arena_copy(arena, span_trim(buffer_span(&explainer->text)));
}

static const struct edge *oldest_edge(const struct chart *chart, uint32_t node)
{
    const struct edge *edge = &chart->edges.items[chart->nodes.items[node].last_in];
    while (edge->earlier_in != NONE) {
        edge = &chart->edges.items[edge->earlier_in];
    }
    return edge;
}

/* The bounds of variables and $* leave no trace, so they are found from the states that they join.
 */
static uint32_t find_mark(const struct explainer *explainer, const struct edge *edge)
{
    const struct grammar *grammar = explainer->grammar;
    const struct node *from = &explainer->cursor->chart.nodes.items[edge->from];
    const struct node *to = &explainer->cursor->chart.nodes.items[edge->to];
    if (to->kind == NODE_RESULT && from->bindings == to->bindings) {
        return NONE;
    }
    struct transition_range range = grammar_transitions(grammar, from->state);
    for (const struct transition *move = range.first; move < range.end; move++) {
        enum label_kind kind =
            transition_calls(move) ? LABEL_EPSILON : grammar->labels.items[move->label].kind;
        if ((kind == LABEL_LEFT_CONTEXT || (kind >= LABEL_CAPTURE && kind <= LABEL_VARIABLE_END)) &&
            (to->kind == NODE_RESULT ? grammar->states.items[move->target].final
                                     : move->target == to->state)) {
            return move->label;
        }
    }
    return NONE;
}

static void add_label(struct explainer *explainer, const struct edge *edge, uint32_t depth,
                      struct explanation *out)
{
    const struct chart *chart = &explainer->cursor->chart;
    uint64_t label = NONE;
    explainer->text.size = 0;
    for (uint32_t i = 0; i < edge->segment_count; i++) {
        const struct segment *segment = &chart->segments.items[edge->first_segment + i];
        if (segment->kind == SEGMENT_TRACE && span_starts_with(segment->text, "\2")) {
            span_to_number(span_from(segment->text, 1), &label);
        } else if (segment->kind == SEGMENT_LITERAL || segment->kind == SEGMENT_VALUE) {
            buffer_add(&explainer->text, segment->text);
        }
    }
    label = label != NONE ? label : find_mark(explainer, edge);
    if (label == NONE || (explainer->grammar->labels.items[label].kind == LABEL_EPSILON &&
                          explainer->program->actions[label].part_count == 0)) {
        return;
    }
    struct span wrote = arena_copy(&out->arena, buffer_span(&explainer->text));
    const struct node *from = &chart->nodes.items[edge->from];
    struct explained_move move =
        explainer_move(explainer, from->state, (uint32_t)label, &out->arena);
    move.read =
        text_between(explainer, from->place, chart->nodes.items[edge->to].place, &out->arena);
    move.wrote = wrote;
    move.depth = depth;
    vector_push(&out->path, move);
}

static void add_call(struct explainer *explainer, struct footstep step, struct explanation *out)
{
    const struct chart *chart = &explainer->cursor->chart;
    const struct node *waiter = &chart->nodes.items[step.node];
    const struct call *callee = &chart->calls.items[waiter->callee];
    uint32_t graph = explainer->grammar->states.items[callee->entry].graph;
    struct explained_move move =
        explainer_move(explainer, waiter->state, graph | TRANSITION_CALL, &out->arena);
    if (callee->kind == CALL_BLOCK) {
        move.label = SPAN("$< $>");
    } else if (callee->kind == CALL_CONTEXT) {
        move.label = waiter->negated ? SPAN("$![ $]") : SPAN("$[ $]");
    }
    move.read = text_between(explainer, waiter->place, step.end, &out->arena);
    move.depth = step.depth;
    vector_push(&out->path, move);
}

void explainer_walk_back(struct explainer *explainer, uint32_t node, uint32_t depth,
                         struct place end, struct explanation *out)
{
    const struct chart *chart = &explainer->cursor->chart;
    VECTOR(struct footstep) pending = {0};
    vector_push(&pending, (struct footstep){node, depth, end});
    while (pending.count > 0 && out->path.count < EXPLAIN_MOST_MOVES) {
        struct footstep step = vector_pop(&pending);
        const struct node *at = &chart->nodes.items[step.node];
        if (step.node == chart->calls.items[at->call].first_node) {
            continue;
        }
        const struct edge *edge = oldest_edge(chart, step.node);
        vector_push(&pending, (struct footstep){edge->from, step.depth, at->place});
        if (at->kind == NODE_WAITER) {
            add_call(explainer, step, out);
        } else if (edge->result != NONE) {
            vector_push(&pending, (struct footstep){edge->result, step.depth + 1, at->place});
        } else if (chart->nodes.items[edge->from].kind == NODE_STATE) {
            add_label(explainer, edge, step.depth, out);
        }
    }
    out->shortened |= pending.count > 0;
    vector_free(&pending);
}

/* The nearest end, since a match may be cut short of a space, and then the same start. */
static uint32_t find_result(const struct chart *chart, const struct match *match)
{
    uint32_t best = NONE;
    uint64_t least = UINT64_MAX;
    for (uint32_t at = chart->calls.items[0].first_result; at != NONE;
         at = chart->nodes.items[at].next) {
        const struct node *result = &chart->nodes.items[at];
        const struct binding *cut =
            bindings_get(&chart->bindings, result->bindings, SLOT_LEFT_CONTEXT);
        uint64_t end = result->place.token;
        uint64_t distance = 2 * (MAX(end, match->end) - MIN(end, match->end)) +
                            ((cut != NULL ? cut->first : match->origin) != match->start);
        if (distance < least) {
            least = distance;
            best = at;
        }
    }
    return best;
}

bool explain_match(struct explainer *explainer, const struct match *match, struct explanation *out,
                   struct error *error)
{
    if (!explainer_chart(explainer, (uint32_t)match->origin, out, error)) {
        return false;
    }
    uint32_t result = find_result(&explainer->cursor->chart, match);
    if (result == NONE) {
        return error_input(error, "%s: no path gives this match", explainer->grammar->name);
    }
    explainer_walk_back(explainer, result, 0, (struct place){0}, out);
    vector_reverse(&out->path, 0);
    return true;
}

void explanation_free(struct explanation *explanation)
{
    vector_free(&explanation->path);
    vector_free(&explanation->expected);
    arena_free(&explanation->arena);
    *explanation = (struct explanation){0};
}
