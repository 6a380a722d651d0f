#include "cascade/text.h"

#include "base/limit.h"
#include "cascade/tags.h"
#include "match/selector.h"

enum { CANDIDATES_AT_ONCE = 1 << 14, LONGEST_TRIM = 256 };

/* Each graph may multiply the text, so what one writes has a limit: so many bytes for each original
 * token, and a share of the memory besides. */
enum { WRITTEN_PER_TOKEN = 256, MEMORY_PER_WRITTEN = 32 };

enum cell_kind { CELL_OTHER, CELL_WORD, CELL_SPACE };

struct edit_applier {
    struct cascade_text *text;
    struct cascade_pass *pass;
    bool joined;     /* positions are those of the joined tokens */
    uint32_t copied; /* the cells before this one are dealt with */
    uint32_t reach;  /* no candidate so far has read this cell */
    size_t most_written;
};

static struct span cell_text(const struct cascade_text *text, uint32_t type)
{
    return vocabulary_text(text->tokeniser.vocabulary, type);
}

static enum cell_kind kind_of(const struct cascade_text *text, uint32_t type)
{
    uint32_t first = utf8_first(cell_text(text, type));
    if (first <= ' ' && byte_is_space((char)first)) {
        return CELL_SPACE;
    }
    return !text->tokeniser.by_character && alphabet_is_letter(text->tokeniser.alphabet, first)
               ? CELL_WORD
               : CELL_OTHER;
}

static void touch(struct cascade_text *text, size_t first, size_t end)
{
    for (size_t cell = first; cell < end; cell++) {
        if (text->cells.origins.items[cell] != NONE) {
            text->touched.items[text->cells.origins.items[cell]] = true;
        }
    }
}

/* Clears `ragged` when there proves to be nothing to join. */
static void join_cells(struct cascade_text *text)
{
    const id_vector *cells = &text->cells.types;
    text->joined.count = text->first_cells.count = 0;
    text->ragged = false;
    for (uint32_t first = 0, end = 1; first < cells->count; first = end++) {
        uint32_t type = cells->items[first];
        enum cell_kind kind = kind_of(text, type);
        while (kind != CELL_OTHER && end < cells->count &&
               kind_of(text, cells->items[end]) == kind) {
            end++;
        }
        if (kind == CELL_SPACE) {
            type = vocabulary_add(text->tokeniser.vocabulary, SPAN(" "));
        } else if (end > first + 1) {
            text->output.size = 0;
            for (uint32_t cell = first; cell < end; cell++) {
                buffer_add(&text->output, cell_text(text, cells->items[cell]));
            }
            type = vocabulary_add(text->tokeniser.vocabulary, buffer_span(&text->output));
        }
        if (end > first + 1) {
            touch(text, first, end);
        }
        text->ragged = text->ragged || end > first + 1 || type != cells->items[first];
        vector_push(&text->joined, type);
        vector_push(&text->first_cells, first);
    }
    vector_push(&text->first_cells, (uint32_t)cells->count);
}

static void append_ids(id_vector *out, const uint32_t *ids, size_t count)
{
    vector_reserve(out, out->count + count);
    if (count > 0) {
        memcpy(out->items + out->count, ids, count * sizeof *ids);
        out->count += count;
    }
}

void cascade_text_start(struct cascade_text *text, struct tokens tokens)
{
    text->original = tokens;
    text->ragged = false;
    text->tags.count = text->cells.types.count = text->touched.count = 0;
    vector_lengthen(&text->touched, tokens.count, false);
    append_ids(&text->cells.types, tokens.types, tokens.count);
    vector_reserve(&text->cells.origins, tokens.count);
    for (uint32_t token = 0; token < tokens.count; token++) {
        text->cells.origins.items[token] = token;
    }
    text->cells.origins.count = tokens.count;
}

static void append_types(struct cascade_text *text, const uint32_t *types, size_t count)
{
    if (count > 0 && text->next.types.count > 0) {
        enum cell_kind kind = kind_of(text, types[0]);
        text->ragged |= kind != CELL_OTHER && kind == kind_of(text, vector_last(&text->next.types));
    }
    append_ids(&text->next.types, types, count);
}

static void copy_cells(struct edit_applier *splicer, uint32_t end)
{
    struct cascade_text *text = splicer->text;
    append_types(text, text->cells.types.items + splicer->copied, end - splicer->copied);
    append_ids(&text->next.origins, text->cells.origins.items + splicer->copied,
               end - splicer->copied);
    splicer->copied = end;
}

/* Leaves the output's cells in `types`. White space keeps its spelling, for the result. */
static void tokenise_output(struct cascade_text *text, struct span output)
{
    text->output.size = text->types.count = text->starts.count = 0;
    tags_add_protected(&text->output, output);
    output = buffer_span(&text->output);
    tokenise(&text->tokeniser, output, &text->types, &text->starts);
    vector_push(&text->starts, (uint32_t)output.size);
    for (size_t i = 0; i < text->types.count; i++) {
        struct span token = span_slice(output, text->starts.items[i], text->starts.items[i + 1]);
        if (!span_equals(token, cell_text(text, text->types.items[i]))) {
            text->types.items[i] = vocabulary_add(text->tokeniser.vocabulary, token);
            text->ragged = true;
        } else if (token.size > 1 && token.data[0] == '{') {
            vector_push(&text->tags, text->types.items[i]);
        }
    }
}

static uint32_t cell_at(const struct edit_applier *splicer, uint64_t position)
{
    return splicer->joined ? splicer->text->first_cells.items[position] : (uint32_t)position;
}

/* A candidate that is not chosen may still displace another, so all of them count. */
static void touch_candidates(struct edit_applier *splicer)
{
    const struct match_list *candidates = &splicer->text->candidates;
    for (size_t i = 0; i < candidates->matches.count; i++) {
        const struct match *match = &candidates->matches.items[i];
        uint32_t end = cell_at(splicer, match->end);
        touch(splicer->text, MAX(cell_at(splicer, match->origin), splicer->reach), end);
        splicer->reach = MAX(splicer->reach, end);
    }
}

static bool splice(void *context, const struct match *const *outputs, size_t count)
{
    (void)count;
    struct edit_applier *splicer = context;
    struct cascade_text *text = splicer->text;
    const struct match *match = outputs[0];
    uint32_t first = cell_at(splicer, match->start);
    uint32_t end = cell_at(splicer, match->end);
    if (first < splicer->copied || first >= end) {
        return true;
    }
    copy_cells(splicer, first);
    tokenise_output(text, match->text);
    append_types(text, text->types.items, text->types.count);
    vector_lengthen(&text->next.origins, text->next.types.count, UINT8_MAX);
    splicer->copied = end;
    splicer->pass->written += text->output.size;
    splicer->pass->changed = splicer->pass->changed || text->types.count != end - first ||
                             memcmp(text->types.items, text->cells.types.items + first,
                                    text->types.count * sizeof(uint32_t)) != 0;
    return text->next.types.count <= INT32_MAX && splicer->pass->written <= splicer->most_written;
}

static void take_next(struct edit_applier *splicer)
{
    struct cascade_text *text = splicer->text;
    copy_cells(splicer, (uint32_t)text->cells.types.count);
    struct cells old = text->cells;
    text->cells = text->next;
    text->next = old;
    if (text->ragged) {
        join_cells(text);
    }
}

static void keep_cells(struct cascade_text *text, size_t count, uint32_t originals)
{
    text->cells.types.count = text->cells.origins.count = count;
    text->original.count = originals;
    if (text->ragged) {
        join_cells(text);
    }
}

void cascade_text_give_up(struct cascade_text *text)
{
    keep_cells(text, 0, 0);
}

/* Ends the text where no output to come can go on with its last token: after an untouched mark of
 * punctuation, which the next graph may find settled too, or else before any untouched token. */
static bool trim(struct cascade_text *text)
{
    size_t count = text->cells.types.count;
    size_t kept = 0;
    uint32_t originals = 0;
    for (size_t cell = count; cell-- > 0 && cell + LONGEST_TRIM > kept;) {
        uint32_t origin = text->cells.origins.items[cell];
        if (origin == NONE || text->touched.items[origin]) {
            continue;
        }
        bool mark = kind_of(text, text->cells.types.items[cell]) == CELL_OTHER;
        if (mark || kept == 0) {
            kept = cell + mark;
            originals = origin + mark;
        }
        if (mark) {
            break;
        }
    }
    keep_cells(text, kept, originals);
    return kept < count;
}

bool cascade_text_apply(struct cascade_text *text, struct cursor *cursor,
                        const struct match_options *options, struct cascade_pass *pass,
                        struct error *error)
{
    *pass = (struct cascade_pass){0};
    struct edit_applier splicer = {text,
                                   pass,
                                   text->ragged,
                                   0,
                                   0,
                                   (size_t)text->original.count * WRITTEN_PER_TOKEN +
                                       limit_memory(options->memory) / MEMORY_PER_WRITTEN};
    const id_vector *types = text->ragged ? &text->joined : &text->cells.types;
    struct search search = {.tokens = {types->items, (uint32_t)types->count,
                                       text->original.starts_text, text->original.ends_text},
                            .next = !text->original.starts_text && types->count > 0,
                            .to = (uint32_t)types->count,
                            .enough = CANDIDATES_AT_ONCE};
    struct selector selector = {.options = options, .sink = {splice, &splicer, NULL}};
    text->next.types.count = text->next.origins.count = 0;
    enum search_status status = SEARCH_PAUSED;
    bool fits = true;
    while (status == SEARCH_PAUSED && fits) {
        match_list_clear(&text->candidates);
        status = cursor_search(cursor, &search, &text->candidates, error);
        touch_candidates(&splicer);
        fits = status == SEARCH_FAILED || selector_add(&selector, &text->candidates);
    }
    fits = fits && (status == SEARCH_FAILED || selector_finish(&selector));
    selector_free(&selector);
    if (pass->written > splicer.most_written) {
        return error_set(error, ERROR_LIMIT,
                         "a graph of the cascade writes more than %zu MiB" LIMIT_MEMORY_ADVICE,
                         splicer.most_written >> 20);
    }
    if (!fits) {
        return error_set(error, ERROR_LIMIT, "the text has grown past %d tokens", INT32_MAX);
    }
    if (status == SEARCH_FAILED) {
        return false;
    }
    touch(text, cell_at(&splicer, search.next), text->cells.types.count);
    if (splicer.copied > 0) {
        take_next(&splicer);
    }
    pass->trimmed = !text->original.ends_text && trim(text);
    return true;
}

void cascade_text_spell_out(struct cascade_text *text)
{
    struct edit_applier applier = {.text = text};
    struct buffer markup = {0};
    text->next.types.count = text->next.origins.count = text->tags.count = 0;
    for (uint32_t cell = 0; cell < text->cells.types.count; cell++) {
        struct span token = cell_text(text, text->cells.types.items[cell]);
        if (text->cells.origins.items[cell] != NONE || token.data[0] != '{' ||
            span_find_byte(token, ',') == token.size) {
            continue;
        }
        copy_cells(&applier, cell);
        markup.size = 0;
        tags_add_as_markup(&markup, token);
        tokenise_output(text, buffer_span(&markup));
        append_types(text, text->types.items, text->types.count);
        vector_lengthen(&text->next.origins, text->next.types.count, UINT8_MAX);
        applier.copied = cell + 1;
    }
    if (applier.copied > 0) {
        take_next(&applier);
    }
    buffer_free(&markup);
}

void cascade_text_list_changes(struct cascade_text *text, uint64_t base, struct match_list *found)
{
    const struct cells *cells = &text->cells;
    uint32_t expected = 0;
    text->output.size = 0;
    for (size_t cell = 0; cell <= cells->types.count; cell++) {
        uint32_t origin =
            cell < cells->types.count ? cells->origins.items[cell] : text->original.count;
        if (origin == NONE) {
            buffer_add(&text->output, cell_text(text, cells->types.items[cell]));
            continue;
        }
        if (origin > expected) {
            struct match match = {.origin = base + expected,
                                  .start = base + expected,
                                  .end = base + origin,
                                  .weight = -1,
                                  .text = buffer_span(&text->output)};
            match_list_add_copy(found, &match);
            text->output.size = 0;
        }
        expected = origin + 1;
    }
}

void cascade_text_free(struct cascade_text *text)
{
    id_vector *const vectors[] = {&text->cells.types,  &text->cells.origins, &text->next.types,
                                  &text->next.origins, &text->joined,        &text->first_cells,
                                  &text->tags,         &text->types,         &text->starts};
    for (size_t i = 0; i < COUNT_OF(vectors); i++) {
        vector_free(vectors[i]);
    }
    vector_free(&text->touched);
    match_list_free(&text->candidates);
    buffer_free(&text->output);
}
