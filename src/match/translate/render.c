#include "match/translate/render.h"

#include "match/chart/values.h"

/* The segments of a path that count: those after the last left context, and outside any right one.
 */
struct visible {
    const struct segment *next, *end;
    struct place start; /* of the text that goes with them */
};

static inline const struct segment *next_visible(struct visible *visible)
{
    for (size_t depth = 0; visible->next < visible->end;) {
        const struct segment *segment = visible->next++;
        if (segment->kind < SEGMENT_TRACE && depth == 0) {
            return segment;
        }
        depth = depth + (segment->kind == SEGMENT_HIDE) - (segment->kind == SEGMENT_SHOW);
    }
    return NULL;
}

static bool skip_left_context(struct visible *visible, struct error *error)
{
    struct visible scan = *visible;
    for (const struct segment *segment; (segment = next_visible(&scan)) != NULL;) {
        if (segment->kind == SEGMENT_ERROR) {
            return error_input(error, "%.*s", SPAN_ARGUMENTS(segment->text));
        }
        if (segment->kind == SEGMENT_CUT) {
            *visible = scan;
            visible->start = (struct place){segment->place.token + segment->place.offset, 0};
        }
    }
    return true;
}

static inline void add_segment(struct renderer *renderer, const struct segment *segment)
{
    if (segment->length > 0) {
        values_add_copy(renderer->chart, renderer->types, segment, &renderer->text);
    } else {
        buffer_add(&renderer->text, segment->text);
    }
}

static struct span copy_segment(struct renderer *renderer, const struct segment *segment,
                                struct arena *arena)
{
    if (segment->length == 0) {
        return arena_copy(arena, segment->text);
    }
    renderer->text.size = 0;
    add_segment(renderer, segment);
    return arena_copy(arena, buffer_span(&renderer->text));
}

/* Unitex gives a debug build's matched text even when it ignores outputs. */
static void spell_text(struct renderer *renderer, const struct path *path, struct visible visible)
{
    const struct chart *chart = renderer->chart;
    const struct match_options *options = &chart->program->options;
    bool merges = options->outputs != OUTPUTS_REPLACE;
    struct place at = visible.start;
    renderer->text.size = 0;
    for (const struct segment *segment; (segment = next_visible(&visible)) != NULL;) {
        if (merges) {
            values_add_text(chart, renderer->types, at, segment->place, options->protect,
                            &renderer->text);
            at = segment->place;
        }
        if (options->outputs != OUTPUTS_IGNORE) {
            add_segment(renderer, segment);
        }
    }
    if (merges) {
        values_add_text(chart, renderer->types, at, path->read_to, options->protect,
                        &renderer->text);
    }
}

/* A trace has everything: the left context, and each positive right context with the text it read.
 */
static void spell_trace(struct renderer *renderer, const struct path_view *paths,
                        const struct path *path)
{
    const struct chart *chart = renderer->chart;
    bool protect = chart->program->options.protect;
    struct place at = paths->origin;
    renderer->text.size = renderer->rewinds.count = 0;
    for (uint32_t i = 0; i < path->segment_count; i++) {
        const struct segment *segment = &paths->segments[path->first_segment + i];
        if (segment->kind == SEGMENT_HIDE) {
            vector_push(&renderer->rewinds, at);
        } else if (segment->kind == SEGMENT_SHOW) {
            at = renderer->rewinds.count > 0 ? vector_pop(&renderer->rewinds) : at;
        } else {
            bool cut = segment->kind == SEGMENT_CUT;
            struct place place = {segment->place.token, cut ? 0 : segment->place.offset};
            values_add_text(chart, renderer->types, at, place, protect, &renderer->text);
            at = cut ? (struct place){place.token + segment->place.offset, 0} : place;
            add_segment(renderer, segment);
        }
    }
    values_add_text(chart, renderer->types, at, path->read_to, protect, &renderer->text);
}

static void add_pieces(struct renderer *renderer, struct visible visible, uint64_t base,
                       struct arena *arena, struct match *match)
{
    match->pieces = arena_take(arena, (size_t)(visible.end - visible.next) * sizeof(struct piece));
    for (const struct segment *segment; (segment = next_visible(&visible)) != NULL;) {
        match->pieces[match->piece_count++] = (struct piece){
            base + segment->place.token, segment->place.offset, segment->kind == SEGMENT_LITERAL,
            copy_segment(renderer, segment, arena)};
    }
}

static void add_variables(struct renderer *renderer, const struct segment *segments, uint32_t count,
                          struct arena *arena, struct match *match)
{
    match->variables = arena_take(arena, count * sizeof(struct variable));
    for (; match->variable_count < count; segments += 2) {
        match->variables[match->variable_count++] =
            (struct variable){segments[0].text, copy_segment(renderer, &segments[1], arena)};
    }
}

static bool add_outputs(struct renderer *renderer, const struct path_view *paths,
                        const struct path *path, struct arena *arena, struct match *match,
                        struct error *error)
{
    const struct program *program = renderer->chart->program;
    const struct segment *segments = paths->segments + path->first_segment;
    struct visible visible = {segments, segments + path->segment_count, paths->origin};
    if ((program->has_left_contexts || program->options.unset == UNSET_IS_ERROR) &&
        !skip_left_context(&visible, error)) {
        return false;
    }
    if ((program->options.wanted & WANT_TEXT) != 0) {
        spell_text(renderer, path, visible);
        match->text = arena_copy(arena, buffer_span(&renderer->text));
    }
    if ((program->options.wanted & WANT_PIECES) != 0) {
        add_pieces(renderer, visible, match->origin - paths->origin.token, arena, match);
    }
    if (path->variable_count > 0) {
        add_variables(renderer, visible.end, path->variable_count, arena, match);
    }
    if (program->traces) {
        spell_trace(renderer, paths, path);
        match->trace = arena_copy(arena, buffer_span(&renderer->text));
    }
    return true;
}

/* Different segments can spell the same output. */
static bool is_repeat(struct renderer *renderer, const struct path_view *paths, size_t index,
                      const struct match_list *found, const struct match *match)
{
    const struct path *path = &paths->list[index];
    if (index == 0 || !path_same_span(path - 1, path)) {
        if (index + 1 == paths->count || !path_same_span(path, path + 1)) {
            return false;
        }
        table_clear(&renderer->rendered);
    }
    struct table_probe probe = table_probe(&renderer->rendered, match_output_hash(match));
    for (uint32_t known; (known = table_next(&renderer->rendered, &probe)) != NONE;) {
        if (match_same_output(&found->matches.items[known], match)) {
            return true;
        }
    }
    table_insert(&renderer->rendered, &probe, (uint32_t)found->matches.count);
    return false;
}

bool render(struct renderer *renderer, const struct path_view *paths, struct search *search,
            struct match_list *found, struct error *error)
{
    const struct program *program = renderer->chart->program;
    uint64_t base = search->base + paths->shift;
    renderer->types = search->tokens.types + paths->shift;
    size_t most = found->arena.bytes + program->options.memory + ARENA_LARGEST_STEP;
    vector_reserve(&found->matches, found->matches.count + paths->count);
    for (uint32_t i = 0; i < paths->count; i++) {
        const struct path *path = &paths->list[i];
        struct match *match = &found->matches.items[found->matches.count];
        *match = (struct match){.origin = base + paths->origin.token,
                                .start = base + path->start,
                                .end = base + path->end.token,
                                .weight = paths->weight,
                                .last_type =
                                    path->end.token + paths->shift > 0
                                        ? search->tokens.types[path->end.token + paths->shift - 1]
                                        : 0,
                                .spare = path->spare,
                                .thinned = path->thinned};
        if (path->start == paths->origin.token) {
            search->covered = MAX(search->covered, base + path->end.token);
        }
        if (program->evaluates &&
            !add_outputs(renderer, paths, path, &found->arena, match, error)) {
            return false;
        }
        if (found->arena.bytes > most) {
            return chart_refuse_size(renderer->chart, program->grammar->graphs.items[0].initial,
                                     error);
        }
        if (paths->count == 1 || !is_repeat(renderer, paths, i, found, match)) {
            found->matches.count++;
        } else {
            vector_last(&found->matches).spare = false;
        }
    }
    return true;
}

void renderer_free(struct renderer *renderer)
{
    buffer_free(&renderer->text);
    vector_free(&renderer->rewinds);
    table_free(&renderer->rendered);
}
