#include "match/render.h"

/* The strokes of a match that count: those after the last left context, and outside any right one.
 */
struct visible {
    const struct chart *chart;
    const uint32_t *next, *end;
};

static const struct stroke *next_visible(struct visible *visible)
{
    for (size_t depth = 0; visible->next < visible->end;) {
        uint32_t number = *visible->next++;
        if (number == STROKES_HIDE || number == STROKES_SHOW) {
            depth += number == STROKES_HIDE ? 1 : SIZE_MAX;
        } else if (depth == 0 && visible->chart->strokes.items[number].kind != STROKE_TRACE) {
            return &visible->chart->strokes.items[number];
        }
    }
    return NULL;
}

/* Moves past the last left context, and sets where the text then starts. */
static bool skip_left_context(struct visible *visible, struct place *start, struct error *error)
{
    struct visible scan = *visible;
    for (const struct stroke *stroke; (stroke = next_visible(&scan)) != NULL;) {
        if (stroke->kind == STROKE_ERROR) {
            return error_input(error, "%.*s", SPAN_ARGUMENTS(stroke->text));
        }
        if (stroke->kind == STROKE_CUT) {
            *visible = scan;
            *start = (struct place){stroke->place.token + stroke->place.offset, 0};
        }
    }
    return true;
}

/* Unitex gives a debug build's matched text even when it ignores outputs. */
static struct span render_text(struct renderer *renderer, const struct rendering *rendering,
                               struct visible visible, struct place at)
{
    const struct chart *chart = rendering->chart;
    const struct match_options *options = &chart->program->options;
    bool merges =
        options->outputs == OUTPUTS_MERGE || (options->outputs == OUTPUTS_IGNORE && chart->records);
    renderer->text.size = 0;
    for (const struct stroke *stroke; (stroke = next_visible(&visible)) != NULL;) {
        if (merges) {
            chart_add_text(chart, at, stroke->place, options->protect, &renderer->text);
            at = stroke->place;
        }
        buffer_add(&renderer->text, stroke->text);
    }
    if (merges) {
        chart_add_text(chart, at, rendering->result->place, options->protect, &renderer->text);
    }
    return arena_copy(rendering->arena, buffer_span(&renderer->text));
}

static void render_pieces(const struct rendering *rendering, struct visible visible,
                          struct match *match)
{
    match->pieces =
        arena_take(rendering->arena, (size_t)(visible.end - visible.next) * sizeof(struct piece));
    for (const struct stroke *stroke; (stroke = next_visible(&visible)) != NULL;) {
        match->pieces[match->piece_count++] = (struct piece){
            rendering->base + stroke->place.token, stroke->place.offset,
            stroke->kind == STROKE_LITERAL, arena_copy(rendering->arena, stroke->text)};
    }
}

/* A trace has everything: the left context, and each positive right context with the text it read.
 */
static struct span render_trace(struct renderer *renderer, const struct rendering *rendering)
{
    const struct chart *chart = rendering->chart;
    bool protect = chart->program->options.protect;
    struct place at = chart->request.origin;
    renderer->text.size = renderer->rewinds.count = 0;
    for (size_t i = 0; i < renderer->strokes.count; i++) {
        uint32_t number = renderer->strokes.items[i];
        if (number == STROKES_HIDE) {
            vector_push(&renderer->rewinds, at);
        } else if (number == STROKES_SHOW) {
            at = vector_pop(&renderer->rewinds);
        } else {
            const struct stroke *stroke = &chart->strokes.items[number];
            bool cut = stroke->kind == STROKE_CUT;
            struct place place = {stroke->place.token, cut ? 0 : stroke->place.offset};
            chart_add_text(chart, at, place, protect, &renderer->text);
            at = cut ? (struct place){place.token + stroke->place.offset, 0} : place;
            buffer_add(&renderer->text, stroke->text);
        }
    }
    chart_add_text(chart, at, rendering->result->place, protect, &renderer->text);
    return arena_copy(rendering->arena, buffer_span(&renderer->text));
}

static void render_variables(struct renderer *renderer, const struct rendering *rendering,
                             struct match *match)
{
    const struct chart *chart = rendering->chart;
    struct binding_list list = bindings_list(&chart->bindings, rendering->result->bindings);
    match->variables = arena_take(rendering->arena, list.count * sizeof(struct variable));
    uint32_t previous = NONE;
    for (size_t i = 0; i < list.count; i++) {
        uint32_t slot = list.items[i].slot;
        uint32_t variable = slot >= SLOT_FIRST_VARIABLE ? slot / ROLE_COUNT - 1 : NONE;
        renderer->text.size = 0;
        if (variable != previous &&
            chart_add_value(chart, rendering->result->bindings, variable, &renderer->text)) {
            match->variables[match->variable_count++] =
                (struct variable){interner_text(&chart->program->variables, variable),
                                  arena_copy(rendering->arena, buffer_span(&renderer->text))};
        }
        previous = variable;
    }
}

bool render(struct renderer *renderer, const struct rendering *rendering, struct match *match,
            struct error *error)
{
    const struct chart *chart = rendering->chart;
    const struct program *program = chart->program;
    vector_reserve(&renderer->strokes, 1);
    struct visible visible = {chart, renderer->strokes.items,
                              renderer->strokes.items + renderer->strokes.count};
    struct place start = chart->request.origin;
    if ((program->has_left_contexts || program->options.unset == UNSET_IS_ERROR) &&
        !skip_left_context(&visible, &start, error)) {
        return false;
    }
    if ((program->options.wanted & WANT_TEXT) != 0) {
        match->text = render_text(renderer, rendering, visible, start);
    }
    if ((program->options.wanted & WANT_PIECES) != 0) {
        render_pieces(rendering, visible, match);
    }
    if ((program->options.wanted & WANT_VARIABLES) != 0) {
        render_variables(renderer, rendering, match);
    }
    if (program->traces) {
        match->trace = render_trace(renderer, rendering);
    }
    return true;
}

void renderer_free(struct renderer *renderer)
{
    vector_free(&renderer->strokes);
    buffer_free(&renderer->text);
    vector_free(&renderer->rewinds);
}
