#include "language/view.h"

#include "language/graph_lexicon.h"
#include "language/parts.h"
#include "language/reading.h"
#include "lexicon/excuse.h"
#include "match/rewrite/rewriter.h"
#include "text/layer_stack.h"
#include "text/retokenise.h"

/* How far ahead spelling and normalisation are allowed to look. */
enum { UNSETTLED_SIZE = 1 << 10, LONGEST_TEXT = 1 << 30 };

/* The sentence graph, or the replace graph. */
struct rewriting {
    struct rewriter *rewriter; /* NULL where the language has none */
    struct edit_list edits;
    bool changed; /* so that it has a layer */
};

struct view {
    const struct language *language;
    struct vocabulary vocabulary;
    struct glossary glossary, bare;
    struct graph_lexicon graphs;
    const char *recalled; /* what `graphs` were made from, unless from a reading */
    uint64_t generation;
    struct rewriting rewritings[PREPROCESSING_COUNT];
    bool rewrites;

    struct layer_stack stack;
    struct token_list tokens, spare;
    uint64_t base; /* the offset of the text in its document */
    bool starts_text, ends_text;
};

struct view *view_new(const struct language *language)
{
    struct view *view = memory_zeroed(1, sizeof *view);
    view->language = language;
    view->glossary = glossary_start(&language->lexicon, &view->vocabulary);
    view->bare = glossary_start(&language->parts->bare, &view->vocabulary);
    for (size_t step = 0; step < PREPROCESSING_COUNT; step++) {
        if (language->parts->programs[step] != NULL) {
            view->rewritings[step].rewriter =
                rewriter_new(language->parts->programs[step], &view->bare);
            view->rewrites = true;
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
        rewriter_free(view->rewritings[step].rewriter);
        edit_list_free(&view->rewritings[step].edits);
    }
    layer_stack_free(&view->stack);
    glossary_free(&view->glossary);
    glossary_free(&view->bare);
    vocabulary_free(&view->vocabulary);
    graph_lexicon_free(&view->graphs);
    token_list_free(&view->tokens);
    token_list_free(&view->spare);
    free(view);
}

/* Where a tag starts that may be open at `end`, or else `end`. */
static size_t before_open_tag(struct span text, size_t end)
{
    for (size_t at = end; at-- > 0 && text.data[at] != '\n' && text.data[at] != '\r';) {
        if ((text.data[at] == '{' || text.data[at] == '}') &&
            !span_ends_in_escape(span_slice(text, 0, at))) {
            return text.data[at] == '{' ? at : end;
        }
    }
    return end;
}

static void normalise_text(struct view *view)
{
    struct span text = view->stack.text;
    struct layer *layer = layer_stack_open(&view->stack);
    size_t to = text.size;
    if (!view->ends_text) {
        to = to > UNSETTLED_SIZE ? utf8_back(text, to - UNSETTLED_SIZE) : 0;
        to = MIN(to, before_open_tag(text, text.size));
    }
    struct normal_scan scan = {text, 0, to};
    for (struct normal_edit edit;
         normalise_next(view->language->parts->normaliser, &scan, &edit);) {
        layer_replace(layer, edit.from, edit.to, edit.text);
    }
    layer_stack_close(&view->stack, MAX(to, scan.next));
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

/* Drops the tokens that end at offset `to` or later, since the text to come may go on with them. */
static void stop_short(struct view *view, size_t to)
{
    struct token_list *tokens = &view->tokens;
    while (tokens->types.count > 0 && vector_last(&tokens->starts) >= to) {
        tokens->types.count--;
        tokens->starts.count--;
    }
    view->stack.text.size = vector_last(&tokens->starts);
}

static bool rewrite_text(struct view *view, struct rewriting *rewriting, size_t next,
                         const struct tokeniser *tokeniser, struct error *error)
{
    struct span text = view->stack.text;
    struct rewrite rewrite = {.text = text,
                              .tokens = &view->tokens,
                              .starts_text = view->starts_text,
                              .ends_text = view->ends_text,
                              .next = MIN(next, text.size),
                              .to = text.size};
    edit_list_clear(&rewriting->edits);
    if (rewriter_run(rewriting->rewriter, &rewrite, &rewriting->edits, error) == SEARCH_FAILED) {
        return false;
    }
    struct layer *layer = layer_stack_open(&view->stack);
    for (size_t i = 0; i < rewriting->edits.edits.count; i++) {
        struct edit edit = narrow(text, rewriting->edits.edits.items[i]);
        if (!span_equals(edit.text, span_slice(text, edit.from, edit.to))) {
            layer_replace(layer, edit.from, edit.to, edit.text);
        }
    }
    rewriting->changed = layer_stack_close(&view->stack, rewrite.next);
    if (rewriting->changed) {
        struct token_list old = view->tokens;
        view->tokens = view->spare;
        view->spare = old;
        retokenise(tokeniser, layer, view->stack.text, &old, &view->tokens);
    }
    if (!view->ends_text) {
        stop_short(view, view->stack.text.size);
    }
    return true;
}

/* The first character that comes from an offset in the document, or from a later one. */
static size_t find_spot(struct view *view, uint64_t offset)
{
    size_t low = 0;
    size_t high = offset > view->base ? view->stack.text.size : 0;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (view->base + layer_stack_offset(&view->stack, middle, false) < offset) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    while (low < view->stack.text.size && utf8_continues(view->stack.text.data[low])) {
        low++;
    }
    return low;
}

/* The graphs read tags and white space character by character. */
static bool cut_tokens(struct view *view, struct seam start, struct error *error)
{
    struct tokeniser whole = {.alphabet = view->language->alphabet,
                              .vocabulary = &view->vocabulary,
                              .by_character = view->language->lexicon.by_character,
                              .is_tag = entry_is_tag};
    struct tokeniser plain = whole;
    plain.is_tag = NULL;
    plain.exact_spaces = true;
    size_t first = find_spot(view, start.offset);
    tokenise_from(view->rewrites ? &plain : &whole, view->stack.text, first, &view->tokens);
    vector_push(&view->tokens.starts, (uint32_t)view->stack.text.size);
    if (!view->ends_text) {
        stop_short(view, view->stack.text.size);
    }
    for (size_t step = 0; step < PREPROCESSING_COUNT; step++) {
        struct rewriting *rewriting = &view->rewritings[step];
        if (rewriting->rewriter != NULL &&
            !rewrite_text(view, rewriting, first + start.size, &plain, error)) {
            return false;
        }
    }
    if (view->rewrites) {
        retokenise_tags_and_spaces(&whole, view->stack.text, &view->tokens);
    }
    if (view->rewrites && !view->ends_text) {
        stop_short(view, before_open_tag(view->stack.text, view->stack.text.size));
    }
    return true;
}

/* What was learnt of the last text does not hold for this one. */
static void forget_entries(struct view *view, const char *recalled)
{
    glossary_free(&view->glossary);
    graph_lexicon_free(&view->graphs);
    view->recalled = recalled;
    view->generation++;
}

void view_recall_graphs(struct view *view, struct span found)
{
    if (view->recalled != found.data) {
        forget_entries(view, found.data);
        graph_lexicon_restore(&view->graphs, view->language, found);
        view->glossary = glossary_start(&view->graphs.lexicon, &view->vocabulary);
    }
}

uint64_t view_generation(const struct view *view)
{
    return view->generation;
}

struct span view_found_by_graphs(const struct view *view)
{
    return buffer_span(&view->graphs.found);
}

static bool apply_graphs(struct view *view, struct error *error)
{
    forget_entries(view, NULL);
    bool done = graph_lexicon_build(&view->graphs, view->language, &view->vocabulary,
                                    view_tokens(view), error);
    view->glossary = glossary_start(&view->graphs.lexicon, &view->vocabulary);
    return done;
}

void view_excuse(struct view *view, id_vector *types, bool ends_text)
{
    if (language_asks_unknown(view->language)) {
        size_t settled =
            glossary_excuse(&view->glossary, &view->vocabulary, types->items, types->count);
        types->count = ends_text ? types->count : settled;
    }
}

static bool read_text(struct view *view, struct span text, const struct view_window *window,
                      struct error *error)
{
    struct layer_stack *stack = &view->stack;
    const struct passage *passage = window->passage;
    view->base = passage->offset;
    view->starts_text = passage->offset == 0 && window->start.offset == 0;
    view->ends_text = window->ends_text;
    view->tokens.types.count = view->tokens.starts.count = 0;
    layer_stack_reset(stack, text);
    if (text.size <= LONGEST_TEXT && passage->markup.count > 0) {
        reading_remove_markup(view->language, passage, passage->offset == 0,
                              layer_stack_open(stack));
        layer_stack_close(stack, text.size);
    }
    if (stack->text.size > LONGEST_TEXT) {
        return error_set(error, ERROR_LIMIT, "more than 1 GiB of text to hold at once");
    }
    for (size_t step = 0; step < READING_SPELLING_STEPS; step++) {
        reading_respell(view->language, step, layer_stack_open(stack));
        layer_stack_close(stack, stack->text.size);
    }
    normalise_text(view);
    if (!cut_tokens(view, window->start, error) ||
        (language_has_graphs(view->language) && !apply_graphs(view, error))) {
        return false;
    }
    view_excuse(view, &view->tokens.types, view->ends_text);
    return true;
}

bool view_read(struct view *view, struct span text, struct error *error)
{
    return read_text(view, text,
                     &(struct view_window){.passage = &(struct passage){0}, .ends_text = true},
                     error);
}

bool view_read_window(struct view *view, const struct view_window *window, struct error *error)
{
    return read_text(view, buffer_span(&window->passage->text), window, error);
}

struct tokens view_tokens(const struct view *view)
{
    return (struct tokens){view->tokens.types.items, (uint32_t)view->tokens.types.count,
                           view->starts_text, view->ends_text};
}

struct glossary *view_glossary(struct view *view)
{
    return &view->glossary;
}

struct vocabulary *view_vocabulary(struct view *view)
{
    return &view->vocabulary;
}

static uint64_t start_of(void *context, uint32_t token, uint32_t offset)
{
    struct view *view = context;
    size_t spot = (size_t)view->tokens.starts.items[token] + offset;
    return view->base + layer_stack_offset(&view->stack, spot, false);
}

static uint64_t end_of(void *context, uint32_t token, uint32_t offset)
{
    struct view *view = context;
    size_t spot = (size_t)view->tokens.starts.items[token] + offset;
    return view->base + layer_stack_offset(&view->stack, spot, true);
}

struct way_back view_way_back(struct view *view)
{
    return (struct way_back){view, start_of, end_of};
}

bool view_find_seam(struct view *view, uint32_t token, struct seam *seam)
{
    if (token < 2 || token >= view->tokens.types.count) {
        return false;
    }
    size_t from = view->tokens.starts.items[token];
    size_t to = view->tokens.starts.items[token + 1];
    *seam = (struct seam){start_of(view, token, 0), start_of(view, token - 1, 0),
                          (uint32_t)(to - from)};
    size_t below = view->stack.count;
    for (size_t step = PREPROCESSING_COUNT; step-- > 0;) {
        const struct rewriting *rewriting = &view->rewritings[step];
        if (rewriting->changed) {
            struct layer *layer = &view->stack.layers.items[--below];
            from = layer_start_of(layer, from);
            to = layer_end_of(layer, to);
        }
        if (to - from != seam->size || edit_list_touches(&rewriting->edits, from, to)) {
            return false;
        }
    }
    /* Its offset must name it alone, before the graphs and after. */
    return from > 0 && seam->lead < seam->offset && seam->offset < end_of(view, token + 1, 0) &&
           view->base + layer_stack_start_below(&view->stack, below, from - 1) < seam->offset;
}
