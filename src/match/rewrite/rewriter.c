/* Walks the text from match to match. The memo answers for most places, and the matcher for the
 * rest. */
#include "match/rewrite/rewriter.h"

#include "match/rewrite/memo.h"

struct rewriter {
    struct rewrite_memo memo;
    struct buffer output;
    /* Of the current run. */
    struct rewrite *rewrite;
    struct tokens tokens;
    struct edit_list *found;
};

struct rewriter *rewriter_new(const struct program *program, struct glossary *glossary)
{
    struct rewriter *rewriter = memory_zeroed(1, sizeof *rewriter);
    rewriter->memo.cursor = cursor_new(program, glossary);
    return rewriter;
}

void rewriter_free(struct rewriter *rewriter)
{
    if (rewriter != NULL) {
        cursor_free(rewriter->memo.cursor);
        rewrite_memo_free(&rewriter->memo);
        buffer_free(&rewriter->output);
        free(rewriter);
    }
}

struct tokeniser rewriter_tokeniser(const struct program *program, struct vocabulary *vocabulary)
{
    return (struct tokeniser){.alphabet = program->lexicon->alphabet,
                              .vocabulary = vocabulary,
                              .by_character = program->lexicon->by_character,
                              .exact_spaces = true};
}

static uint32_t offset_of(const struct rewriter *rewriter, struct place place)
{
    return rewriter->rewrite->tokens->starts.items[place.token] + place.offset;
}

static struct span text_of(const struct rewriter *rewriter, uint32_t base,
                           const struct rewrite_answer *answer, uint32_t piece)
{
    if (answer->copies == NULL || answer->pieces[piece].literal) {
        return answer->pieces[piece].text;
    }
    const uint32_t *starts = rewriter->rewrite->tokens->starts.items + base;
    struct copied_tokens copy = answer->copies[piece];
    return span_slice(rewriter->rewrite->text, starts[copy.first], starts[copy.end]);
}

/* The answer counts tokens from `base`. */
static void add_edits(struct rewriter *rewriter, struct stride match, uint32_t base,
                      const struct rewrite_answer *answer)
{
    struct edit_list *found = rewriter->found;
    vector_push(&found->strides, match);
    if (rewriter->memo.cursor->program->options.outputs != OUTPUTS_REPLACE) {
        for (uint32_t i = 0; i < answer->piece_count; i++) {
            const struct piece *piece = &answer->pieces[i];
            size_t at = offset_of(rewriter,
                                  (struct place){base + (uint32_t)piece->position, piece->offset});
            vector_push(&found->edits,
                        (struct edit){
                            at, at, arena_copy(&found->arena, text_of(rewriter, base, answer, i))});
        }
        return;
    }
    rewriter->output.size = 0;
    for (uint32_t i = 0; i < answer->piece_count; i++) {
        buffer_add(&rewriter->output, text_of(rewriter, base, answer, i));
    }
    struct span output = buffer_span(&rewriter->output);
    if (match.from < match.to || output.size > 0) {
        vector_push(&found->edits,
                    (struct edit){match.from, match.to, arena_copy(&found->arena, output)});
    }
}

static struct place next_letter(const struct rewriter *rewriter, struct place place)
{
    size_t at = offset_of(rewriter, place);
    size_t start = at - place.offset;
    utf8_next(rewriter->rewrite->text, &at);
    struct place next = {place.token + 1, 0};
    return at < offset_of(rewriter, next) ? (struct place){place.token, (uint32_t)(at - start)}
                                          : next;
}

/* Tries one place, and moves it past the match or else to the next place. */
static enum search_status try_place(struct rewriter *rewriter, struct place *place, bool inside,
                                    struct error *error)
{
    struct rewrite_answer answer = {.verdict = REWRITE_ASK};
    uint32_t base = place->token;
    if (place->offset == 0) {
        answer = rewrite_memo_ask(&rewriter->memo, &rewriter->tokens, base);
    }
    if (answer.verdict == REWRITE_ASK) {
        enum search_status status =
            rewrite_memo_search(&rewriter->memo, &rewriter->tokens, *place, &answer, error);
        if (status != SEARCH_DONE) {
            return status;
        }
        base = 0;
    }
    uint32_t from = offset_of(rewriter, *place);
    if (answer.verdict == REWRITE_MATCH) {
        *place = (struct place){base + answer.end.token, answer.end.offset};
        add_edits(rewriter, (struct stride){from, offset_of(rewriter, *place)}, base, &answer);
    }
    if (offset_of(rewriter, *place) == from && place->token < rewriter->tokens.count) {
        *place = inside ? next_letter(rewriter, *place) : (struct place){place->token + 1, 0};
    }
    return SEARCH_DONE;
}

/* A tag never spans lines, so a line's end closes a brace too. */
static uint32_t skip_braces(struct rewriter *rewriter, uint32_t token, uint32_t end)
{
    struct rewrite *rewrite = rewriter->rewrite;
    const uint32_t *starts = rewrite->tokens->starts.items;
    uint32_t from = starts[token];
    while (token < end && rewrite->text.data[starts[token]] != '}' &&
           rewrite->text.data[starts[token]] != '\n') {
        token++;
    }
    rewrite->in_braces = token == end;
    token += token < end && rewrite->text.data[starts[token]] == '}';
    if (from < starts[token]) {
        vector_push(&rewriter->found->strides, (struct stride){from, starts[token]});
    }
    return token;
}

/* The number of tokens that start before `offset`. */
static uint32_t count_before(const struct token_list *tokens, size_t offset)
{
    size_t low = 0;
    size_t high = tokens->types.count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (tokens->starts.items[middle] < offset) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return (uint32_t)low;
}

static enum search_status walk(struct rewriter *rewriter, struct error *error)
{
    struct rewrite *rewrite = rewriter->rewrite;
    const uint32_t *starts = rewrite->tokens->starts.items;
    uint32_t end = count_before(rewrite->tokens, rewrite->to);
    struct place place = {count_before(rewrite->tokens, rewrite->next), 0};
    place.token -= starts[place.token] > rewrite->next;
    place.offset = (uint32_t)rewrite->next - starts[place.token];
    enum search_status status = SEARCH_DONE;
    while (status == SEARCH_DONE && place.token < end && offset_of(rewriter, place) < rewrite->to) {
        unsigned cues = rewrite_memo_cues(&rewriter->memo, rewriter->tokens.types[place.token]);
        if (rewrite->in_braces || (cues & CUE_BRACE) != 0) {
            place = (struct place){skip_braces(rewriter, place.token, end), 0};
        } else if (place.offset > 0 && (cues & CUE_INSIDE) == 0) {
            place = (struct place){place.token + 1, 0};
        } else {
            status = try_place(rewriter, &place, (cues & CUE_INSIDE) != 0, error);
        }
        if (status == SEARCH_DONE && place.offset == 0 && !rewrite->in_braces) {
            place.token = rewrite_memo_skip(&rewriter->memo, &rewriter->tokens, place.token, end);
        }
    }
    rewrite->next = offset_of(rewriter, place);
    return status;
}

enum search_status rewriter_run(struct rewriter *rewriter, struct rewrite *rewrite,
                                struct edit_list *found, struct error *error)
{
    const struct token_list *list = rewrite->tokens;
    struct cursor *cursor = rewriter->memo.cursor;
    rewriter->rewrite = rewrite;
    rewriter->found = found;
    rewriter->tokens = (struct tokens){list->types.items, (uint32_t)list->types.count,
                                       rewrite->starts_text, rewrite->ends_text};
    rewrite_memo_prepare(&rewriter->memo);
    scanner_forget_tokens(&cursor->scanner);
    bool reaches_end = rewrite->ends_text && rewrite->to == rewrite->text.size &&
                       (rewrite->next < rewrite->to || rewrite->text.size == 0);
    enum search_status status =
        rewrite->next < vector_last(&list->starts) ? walk(rewriter, error) : SEARCH_DONE;
    if (status == SEARCH_FAILED || !classifier_check(&cursor->classifier, error)) {
        return SEARCH_FAILED;
    }
    if (rewrite->next < rewrite->to) {
        return SEARCH_NEEDS_TEXT;
    }
    if (!reaches_end || !cursor->program->nullable[0] || rewrite->in_braces) {
        return SEARCH_DONE;
    }
    /* The end of the text is a place too: {$} may write there. */
    return try_place(rewriter, &(struct place){rewriter->tokens.count, 0}, false, error);
}

bool edit_list_touches(const struct edit_list *list, size_t from, size_t to)
{
    const struct stride *strides = list->strides.items;
    size_t low = 0;
    size_t high = list->strides.count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (strides[middle].to < from) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    for (; low < list->strides.count && strides[low].from <= to; low++) {
        if (strides[low].from == strides[low].to ||
            (strides[low].from < to && strides[low].to > from)) {
            return true;
        }
    }
    return false;
}

void edit_list_clear(struct edit_list *list)
{
    list->edits.count = list->strides.count = 0;
    arena_reset(&list->arena);
}

void edit_list_free(struct edit_list *list)
{
    vector_free(&list->edits);
    vector_free(&list->strides);
    arena_free(&list->arena);
}
