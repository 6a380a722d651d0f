#include "language/view.h"

#include "language/graph_lexicon.h"
#include "language/parts.h"
#include "language/reading.h"
#include "match/rewrite.h"

/* Markup, spelling, Norm.txt, then the two graphs. */
enum { LAYER_COUNT = 2 + READING_SPELLING_STEPS + PREPROCESSING_COUNT };

/* How far ahead spelling and normalisation are allowed to look. */
enum { UNSETTLED_SIZE = 1 << 10, LONGEST_TEXT = 1 << 30 };

struct view {
    const struct language *language;
    struct rewriter *rewriters[PREPROCESSING_COUNT];
    struct edit_list edits;
    struct layer layers[LAYER_COUNT];
    size_t layer_count; /* of those that changed the text */
    struct span text;
    struct vocabulary vocabulary;
    struct glossary glossary;
    struct graph_lexicon graphs;
    id_vector types, spots;
    bool starts_text, ends_text;
};

struct view *view_new(const struct language *language)
{
    struct view *view = memory_zeroed(1, sizeof *view);
    view->language = language;
    view->glossary = glossary_start(&language->lexicon, &view->vocabulary);
    for (size_t step = 0; step < PREPROCESSING_COUNT; step++) {
        if (language->parts->programs[step] != NULL) {
            view->rewriters[step] = rewriter_new(language->parts->programs[step]);
        }
    }
    return view;
}

void view_free(struct view *view)
{
    if (view == NULL) {
        return;
    }
    for (size_t step = 0; step < PREPROCESSING_COUNT; step++) {
        if (view->rewriters[step] != NULL) {
            rewriter_free(view->rewriters[step]);
        }
    }
    for (size_t i = 0; i < LAYER_COUNT; i++) {
        layer_free(&view->layers[i]);
    }
    edit_list_free(&view->edits);
    glossary_free(&view->glossary);
    vocabulary_free(&view->vocabulary);
    graph_lexicon_free(&view->graphs);
    vector_free(&view->types);
    vector_free(&view->spots);
    free(view);
}

static struct layer *start_layer(struct view *view)
{
    struct layer *layer = &view->layers[view->layer_count];
    layer_start(layer, view->text);
    return layer;
}

static void finish_layer(struct view *view, size_t to)
{
    struct layer *layer = &view->layers[view->layer_count];
    view->layer_count += layer->shifts.count > 0;
    view->text = layer_finish(layer, to);
}

static void normalise_text(struct view *view)
{
    struct layer *layer = start_layer(view);
    size_t to = view->text.size;
    if (!view->ends_text) {
        to = to > UNSETTLED_SIZE ? utf8_back(view->text, to - UNSETTLED_SIZE) : 0;
    }
    struct normal_scan scan = {view->text, 0, to};
    for (struct normal_edit edit;
         normalise_next(view->language->parts->normaliser, &scan, &edit);) {
        layer_replace(layer, edit.from, edit.to, edit.text);
    }
    finish_layer(view, to);
}

/* Leaves out the whole words that a replacement keeps at either end, so that they keep their own
 * places. */
static struct edit narrow(struct span text, struct edit edit)
{
    size_t most = MIN(edit.to - edit.from, edit.text.size);
    size_t kept = 0;
    for (size_t i = 0; i < most && text.data[edit.from + i] == edit.text.data[i]; i++) {
        kept = edit.text.data[i] == ' ' ? i + 1 : kept;
    }
    edit.from += kept;
    edit.text = span_from(edit.text, kept);
    most -= kept;
    kept = 0;
    for (size_t i = 1; i <= most && text.data[edit.to - i] == edit.text.data[edit.text.size - i];
         i++) {
        kept = text.data[edit.to - i] == ' ' ? i : kept;
    }
    edit.to -= kept;
    edit.text.size -= kept;
    return edit;
}

static bool rewrite_text(struct view *view, struct rewriter *rewriter, struct error *error)
{
    struct rewrite rewrite = {view->text, view->starts_text, view->ends_text, 0, view->text.size};
    edit_list_clear(&view->edits);
    enum search_status status = rewriter_run(rewriter, &rewrite, &view->edits, error);
    if (status == SEARCH_FAILED) {
        return false;
    }
    struct layer *layer = start_layer(view);
    for (size_t i = 0; i < view->edits.edits.count; i++) {
        struct edit edit = narrow(view->text, view->edits.edits.items[i]);
        if (!span_equals(edit.text, span_slice(view->text, edit.from, edit.to))) {
            layer_replace(layer, edit.from, edit.to, edit.text);
        }
    }
    finish_layer(view, status == SEARCH_NEEDS_TEXT ? rewrite.next : view->text.size);
    return true;
}

static void cut_tokens(struct view *view)
{
    struct tokeniser tokeniser = {.alphabet = view->language->alphabet,
                                  .vocabulary = &view->vocabulary,
                                  .by_character = view->language->lexicon.by_character,
                                  .is_tag = entry_is_tag};
    view->types.count = view->spots.count = 0;
    tokenise(&tokeniser, view->text, &view->types, &view->spots);
    if (view->ends_text || view->types.count == 0) {
        vector_push(&view->spots, (uint32_t)view->text.size);
    } else {
        view->types.count--;
    }
}

/* What was learnt of the last text does not hold for this one. */
static bool cut_and_apply_graphs(struct view *view, struct error *error)
{
    glossary_free(&view->glossary);
    vocabulary_free(&view->vocabulary);
    graph_lexicon_free(&view->graphs);
    cut_tokens(view);
    bool done = graph_lexicon_build(&view->graphs, view->language, &view->vocabulary,
                                    view_tokens(view), error);
    view->glossary = glossary_start(&view->graphs.lexicon, &view->vocabulary);
    return done;
}

static bool read_text(struct view *view, struct span text, const struct passage *passage,
                      struct error *error)
{
    view->text = text;
    view->layer_count = view->types.count = 0;
    if (passage != NULL && passage->markup.count > 0) {
        reading_remove_markup(view->language, passage, view->starts_text, start_layer(view));
        finish_layer(view, view->text.size);
    }
    if (view->text.size > LONGEST_TEXT) {
        return error_set(error, ERROR_LIMIT, "more than 1 GiB of text to hold at once");
    }
    for (size_t step = 0; step < READING_SPELLING_STEPS; step++) {
        reading_respell(view->language, step, start_layer(view));
        finish_layer(view, view->text.size);
    }
    normalise_text(view);
    for (size_t step = 0; step < PREPROCESSING_COUNT; step++) {
        if (view->rewriters[step] != NULL && !rewrite_text(view, view->rewriters[step], error)) {
            return false;
        }
    }
    if (language_has_graphs(view->language)) {
        return cut_and_apply_graphs(view, error);
    }
    cut_tokens(view);
    return true;
}

bool view_read(struct view *view, struct span text, struct error *error)
{
    view->starts_text = view->ends_text = true;
    return read_text(view, text, NULL, error);
}

bool view_read_passage(struct view *view, const struct passage *passage, bool ends_text,
                       struct error *error)
{
    view->starts_text = passage->offset == 0;
    view->ends_text = ends_text;
    return read_text(view, buffer_span(&passage->text), passage, error);
}

struct tokens view_tokens(const struct view *view)
{
    return (struct tokens){view->types.items, (uint32_t)view->types.count, view->starts_text,
                           view->ends_text};
}

struct glossary *view_glossary(struct view *view)
{
    return &view->glossary;
}

struct vocabulary *view_vocabulary(struct view *view)
{
    return &view->vocabulary;
}

const uint32_t *view_spots(const struct view *view)
{
    return view->spots.items;
}

size_t view_start_of(struct view *view, size_t spot)
{
    for (size_t i = view->layer_count; i-- > 0;) {
        spot = layer_start_of(&view->layers[i], spot);
    }
    return spot;
}

size_t view_end_of(struct view *view, size_t spot)
{
    for (size_t i = view->layer_count; i-- > 0;) {
        spot = layer_end_of(&view->layers[i], spot);
    }
    return spot;
}

bool view_is_straight(struct view *view, size_t from, size_t to, size_t *offset)
{
    size_t size = to - from;
    for (size_t i = view->layer_count; i-- > 0;) {
        const struct shift *shift = layer_shift_at(&view->layers[i], from);
        if (from + size >= shift->new_from) {
            return false;
        }
        from = shift->old_from - (shift->new_from - from);
    }
    *offset = from;
    return true;
}

struct extent view_extent(struct view *view, uint32_t first, uint32_t end)
{
    size_t from = view_start_of(view, view->spots.items[first]);
    size_t to = view_end_of(view, view->spots.items[end]);
    return (struct extent){from, MAX(from, to)};
}
