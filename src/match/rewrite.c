/* The text is tokenised a window at a time, with each white space character a token of its own. */
#include "match/rewrite.h"

#include "match/cursor.h"

enum { WINDOW = 1 << 14 };

/* What a token of some type means for the search. */
enum cue { CUE_UNKNOWN, CUE_NONE, CUE_OPENS, CUE_INSIDE, CUE_BRACE };

struct rewriter {
    const struct program *program;
    struct vocabulary vocabulary;
    struct glossary glossary;
    struct cursor *cursor;
    bool starts_inside_words;
    bool in_braces;
    VECTOR(uint8_t) cues; /* by type */
    struct window {
        id_vector types, starts; /* `starts` has one more, for the end */
        struct search search;
    } window;
    struct match_list found;
};

/* Unitex checks that a quoted word ends where a word of the text does, but not that it starts so.
 */
static bool starts_inside_words(const struct program *program)
{
    for (size_t i = 0; i < program->tests.count; i++) {
        const struct test *test = &program->tests.items[i];
        if (test->kind == TEST_TOKEN && label_respects_case(test->label) &&
            alphabet_is_letter(program->lexicon->alphabet, utf8_first(label_input(test->label)))) {
            return true;
        }
    }
    return program->has_letters;
}

struct rewriter *rewriter_new(const struct program *program)
{
    struct rewriter *rewriter = memory_zeroed(1, sizeof *rewriter);
    rewriter->program = program;
    rewriter->vocabulary.exact_spaces = true;
    rewriter->glossary = glossary_start(program->lexicon, &rewriter->vocabulary);
    rewriter->cursor = cursor_new(program, &rewriter->glossary);
    rewriter->starts_inside_words = starts_inside_words(program);
    return rewriter;
}

void rewriter_free(struct rewriter *rewriter)
{
    if (rewriter != NULL) {
        cursor_free(rewriter->cursor);
        glossary_free(&rewriter->glossary);
        vocabulary_free(&rewriter->vocabulary);
        vector_free(&rewriter->cues);
        vector_free(&rewriter->window.types);
        vector_free(&rewriter->window.starts);
        match_list_free(&rewriter->found);
        free(rewriter);
    }
}

/* Tokenises about `size` bytes, from the start of the word that `next` is in. */
static void fill_window(struct rewriter *rewriter, const struct rewrite *rewrite, size_t size)
{
    const struct lexicon *lexicon = rewriter->program->lexicon;
    struct window *window = &rewriter->window;
    struct span text = rewrite->text;
    size_t at = rewrite->next;
    while (at > 0 && at < text.size && !lexicon->by_character &&
           alphabet_is_letter(lexicon->alphabet, utf8_first(span_from(text, at))) &&
           alphabet_is_letter(lexicon->alphabet, utf8_last(span_slice(text, 0, at)))) {
        at = utf8_back(text, at);
    }
    at -= at == 1 && text.data[0] == ' '; /* {^} holds after a first space too */
    bool starts_text = rewrite->starts_text && at == 0;
    window->types.count = window->starts.count = 0;
    struct tokeniser tokeniser = {lexicon->alphabet, &rewriter->vocabulary, lexicon->by_character,
                                  NULL};
    size_t taken = tokenise_some(&tokeniser, span_from(text, at), rewrite->next - at + size,
                                 &window->types, &window->starts);
    for (size_t i = 0; i < window->starts.count; i++) {
        window->starts.items[i] += (uint32_t)at;
    }
    at += taken;
    if (taken > 0 && at == text.size && !rewrite->ends_text &&
        alphabet_is_letter(lexicon->alphabet, utf8_last(text))) {
        window->types.count--; /* the word may go on */
        at = vector_pop(&window->starts);
    }
    vector_push(&window->starts, (uint32_t)at);
    window->search =
        (struct search){.tokens = {window->types.items, (uint32_t)window->types.count, starts_text,
                                   rewrite->ends_text && at == text.size}};
    vector_lengthen(&rewriter->cues, vocabulary_count(&rewriter->vocabulary), CUE_UNKNOWN);
    scanner_forget_tokens(&rewriter->cursor->scanner);
}

static bool may_start_inside(struct rewriter *rewriter, struct span ending)
{
    struct cursor *cursor = rewriter->cursor;
    uint32_t class = classifier_word_ending(&cursor->classifier, ending);
    return recogniser_may_start(&cursor->recogniser,
                                rewriter->program->grammar->graphs.items[0].initial, class);
}

static enum cue find_cue(struct rewriter *rewriter, uint32_t token)
{
    struct cursor *cursor = rewriter->cursor;
    const struct tokens *tokens = &rewriter->window.search.tokens;
    struct span text = vocabulary_text(&rewriter->vocabulary, tokens->types[token]);
    if (span_is(text, "{") || span_is(text, "}")) {
        return CUE_BRACE;
    }
    bool nullable = rewriter->program->nullable[0];
    size_t at = 0;
    for (utf8_next(text, &at); at < text.size; utf8_next(text, &at)) {
        if (nullable ||
            (rewriter->starts_inside_words && may_start_inside(rewriter, span_from(text, at)))) {
            return CUE_INSIDE;
        }
    }
    return scanner_skip(&cursor->scanner, tokens, token, token + 1) == token ? CUE_OPENS : CUE_NONE;
}

static size_t offset_of(const struct rewriter *rewriter, struct place place)
{
    return (size_t)rewriter->window.starts.items[place.token] + place.offset;
}

static void add_edits(struct rewriter *rewriter, size_t from, size_t to, struct edit_list *found)
{
    const struct match *match = &rewriter->found.matches.items[0];
    bool replaces = rewriter->program->options.outputs == OUTPUTS_REPLACE;
    struct buffer *whole = &rewriter->cursor->renderer.text;
    whole->size = 0;
    for (uint32_t i = 0; i < match->piece_count; i++) {
        const struct piece *piece = &match->pieces[i];
        size_t at = offset_of(rewriter, (struct place){(uint32_t)piece->position, piece->offset});
        if (replaces) {
            buffer_add(whole, piece->text);
        } else {
            vector_push(&found->edits,
                        (struct edit){at, at, arena_copy(&found->arena, piece->text)});
        }
    }
    if (replaces && (from < to || whole->size > 0)) {
        vector_push(&found->edits,
                    (struct edit){from, to, arena_copy(&found->arena, buffer_span(whole))});
    }
}

static struct place next_letter(const struct rewriter *rewriter, struct place place)
{
    struct span text =
        vocabulary_text(&rewriter->vocabulary, rewriter->window.types.items[place.token]);
    size_t offset = place.offset;
    utf8_next(text, &offset);
    return offset < text.size ? (struct place){place.token, (uint32_t)offset}
                              : (struct place){place.token + 1, 0};
}

/* Tries one place, and moves it past the match or else past one character. */
static enum search_status try_place(struct rewriter *rewriter, struct place *place, bool inside,
                                    struct edit_list *found, struct error *error)
{
    struct cursor *cursor = rewriter->cursor;
    struct search *search = &rewriter->window.search;
    search->covered = 0;
    match_list_clear(&rewriter->found);
    enum search_status status = cursor_search_at(cursor, search, *place, &rewriter->found, error);
    if (status != SEARCH_DONE) {
        return status;
    }
    size_t from = offset_of(rewriter, *place);
    if (rewriter->found.matches.count > 0) {
        *place = cursor->paths.list.items[0].end;
        add_edits(rewriter, from, offset_of(rewriter, *place), found);
    }
    if (offset_of(rewriter, *place) == from && place->token < search->tokens.count) {
        *place = inside ? next_letter(rewriter, *place) : (struct place){place->token + 1, 0};
    }
    return SEARCH_DONE;
}

/* The first token from `token` on that is worth a look, or that starts at `to` or later. */
static uint32_t skip_idle(const struct rewriter *rewriter, uint32_t token, size_t to)
{
    const struct window *window = &rewriter->window;
    while (token < window->types.count && window->starts.items[token] < to &&
           rewriter->cues.items[window->types.items[token]] == CUE_NONE) {
        token++;
    }
    return token;
}

static enum search_status run_window(struct rewriter *rewriter, struct rewrite *rewrite,
                                     struct edit_list *found, struct error *error)
{
    const struct window *window = &rewriter->window;
    const uint32_t *types = window->types.items;
    struct place place = {0, 0};
    while (place.token < window->types.count &&
           window->starts.items[place.token + 1] <= rewrite->next) {
        place.token++;
    }
    place.offset = (uint32_t)(rewrite->next - window->starts.items[place.token]);
    enum search_status status = SEARCH_DONE;
    while (status == SEARCH_DONE && place.token < window->types.count &&
           offset_of(rewriter, place) < rewrite->to) {
        uint8_t *cue = &rewriter->cues.items[types[place.token]];
        if (*cue == CUE_UNKNOWN) {
            *cue = (uint8_t)find_cue(rewriter, place.token);
        }
        if (*cue == CUE_BRACE || rewriter->in_braces) {
            char first = rewrite->text.data[offset_of(rewriter, place)];
            rewriter->in_braces = first != '}' && first != '\n';
        }
        if (rewriter->in_braces) {
            place = (struct place){place.token + 1, 0};
        } else if (*cue == CUE_NONE || *cue == CUE_BRACE ||
                   (*cue == CUE_OPENS && place.offset == 0 &&
                    !scanner_may_match(&rewriter->cursor->scanner, &window->search.tokens,
                                       place.token))) {
            place = (struct place){skip_idle(rewriter, place.token + 1, rewrite->to), 0};
        } else {
            status = try_place(rewriter, &place, *cue == CUE_INSIDE, found, error);
        }
    }
    rewrite->next = offset_of(rewriter, place);
    return status;
}

/* Whether a brace is open at `next`. A tag never spans lines, so the search stops at a line's
 * start. */
static bool is_in_braces(const struct rewrite *rewrite)
{
    for (size_t at = rewrite->next; at-- > 0 && rewrite->text.data[at] != '\n';) {
        if (rewrite->text.data[at] == '{' || rewrite->text.data[at] == '}') {
            return rewrite->text.data[at] == '{';
        }
    }
    return false;
}

enum search_status rewriter_run(struct rewriter *rewriter, struct rewrite *rewrite,
                                struct edit_list *found, struct error *error)
{
    rewriter->in_braces = is_in_braces(rewrite);
    bool reaches_end = rewrite->ends_text && rewrite->to == rewrite->text.size &&
                       (rewrite->next < rewrite->to || rewrite->text.size == 0);
    for (size_t size = WINDOW; rewrite->next < rewrite->to;) {
        size_t before = rewrite->next;
        bool whole = before + size >= rewrite->text.size;
        fill_window(rewriter, rewrite, size);
        enum search_status status = run_window(rewriter, rewrite, found, error);
        if (status == SEARCH_FAILED || !classifier_check(&rewriter->cursor->classifier, error)) {
            return SEARCH_FAILED;
        }
        if (whole && rewrite->next < rewrite->to) {
            return SEARCH_NEEDS_TEXT;
        }
        size = rewrite->next - before < size / 2 ? size * 2 : WINDOW;
    }
    if (!reaches_end || !rewriter->program->nullable[0] || rewriter->in_braces) {
        return SEARCH_DONE;
    }
    /* The end of the text is a place too: {$} may write there. */
    fill_window(rewriter, rewrite, 0);
    struct place end = {(uint32_t)rewriter->window.types.count, 0};
    return try_place(rewriter, &end, false, found, error);
}

void edit_list_clear(struct edit_list *list)
{
    list->edits.count = 0;
    arena_reset(&list->arena);
}

void edit_list_free(struct edit_list *list)
{
    vector_free(&list->edits);
    arena_free(&list->arena);
}
