#include "corpus/window.h"

#include "base/limit.h"

enum {
    FIRST_AHEAD = 1 << 12,
    BYTES_PER_POSITION = 4,
    MEMORY_PER_BYTE = 16, /* what holding one byte of text costs, in copies and tokens */
    SMALLEST_LIMIT = 1 << 20,
    /* What a thread knows of one distinct word, and the share of the memory that may go to that. */
    MEMORY_PER_TYPE = 512,
    WORDS_SHARE = 16,
    FEWEST_TYPES = 1 << 16,
};

static void start_at(struct window *window, struct seam start, bool guessing)
{
    const struct chunk *chunk = &window->chunk;
    window->start = start;
    window->guessing = guessing;
    window->ahead = (size_t)MIN(chunk->to - chunk->from + 1, FIRST_AHEAD);
    if (window->stored == NULL || window->stored->aside_count > 0) {
        chunker_start(chunk->chunker, &window->passage, start.lead - MIN(start.lead, VIEW_MARGIN));
    }
}

const struct stored_document *window_stored_tokens(const struct input *input)
{
    return input->stored != NULL && !input->stored->index->afresh ? input->stored : NULL;
}

/* What a dictionary graph finds anywhere in a document holds for all of it. */
size_t window_chunk_size(const struct language *language, const struct input *input, size_t wanted)
{
    if (language_has_graphs(language) && window_stored_tokens(input) == NULL) {
        return CHUNK_WHOLE;
    }
    return wanted > 0 ? wanted : CHUNK_USUAL;
}

static bool needs_seams(const struct window *window)
{
    return window->stored == NULL || window->has_later_steps;
}

void window_open(struct window *window, struct chunk chunk)
{
    if (window->view == NULL) {
        window->view = view_new(window->language);
    }
    window->chunk = chunk;
    window->stored = window_stored_tokens(chunk.chunker->input);
    if (window->stored != NULL && window->reader.vocabulary == NULL) {
        token_reader_start(&window->reader, view_vocabulary(window->view),
                           view_glossary(window->view),
                           !window->has_later_steps && !language_has_graphs(window->language));
    }
    struct seam seam = {chunk.from, chunk.from, 0};
    bool known = !needs_seams(window) || chunker_find_seam(chunk.chunker, chunk.from, &seam);
    if (!known) {
        uint64_t run_up = MIN(chunk.to - chunk.from, CHUNK_MARGIN);
        seam.offset = seam.lead = chunk.from - MIN(chunk.from, run_up);
        seam.size = 0;
    }
    start_at(window, seam, !known && seam.offset > 0);
}

static size_t most_bytes(const struct window *window)
{
    return MAX(limit_memory(window->memory) / MEMORY_PER_BYTE, SMALLEST_LIMIT);
}

static bool refuse_size(const struct window *window, struct error *error)
{
    return error_set(error, ERROR_LIMIT,
                     "a token or a match from here depends on more than %zu MiB of text; "
                     "--memory raises that limit",
                     most_bytes(window) >> 20);
}

/* Later chunks grow too, or each of them might read the same long stretch again. */
bool window_widen(struct window *window, struct error *error)
{
    if (window->ahead >= most_bytes(window)) {
        return refuse_size(window, error);
    }
    window->ahead = MIN(window->ahead * 4, most_bytes(window));
    if (window->ahead > FIRST_AHEAD) {
        chunker_widen(window->chunk.chunker, window->ahead);
    }
    return true;
}

bool window_read_part(struct window *window, uint64_t from, uint64_t to)
{
    struct token_reader *reader = &window->reader;
    const struct stored_document *document = window->stored;
    uint64_t start = window->has_later_steps
                         ? index_find_block(document, window->start.offset) * INDEX_BLOCK
                         : from;
    if (language_has_graphs(window->language)) {
        view_recall_graphs(window->view, index_found_by_graphs(document));
    }
    start = MIN(start, from);
    start -= MIN(start, language_asks_unknown(window->language) ? VIEW_EXCUSE_REACH / 2 : 0);
    token_reader_read(reader, document, start, to + window->ahead / BYTES_PER_POSITION);
    view_excuse(window->view, &reader->types, token_reader_tokens(reader).ends_text);
    window->way = token_reader_way_back(reader);
    if (window->has_later_steps) {
        token_reader_skip(reader, scale_find(&window->way, token_reader_tokens(reader).count,
                                             scale_position(window->start.offset)));
    }
    window->tokens = token_reader_tokens(reader);
    window->first = token_reader_token_at(reader, from);
    window->end = token_reader_token_at(reader, to);
    return window->end <= window->tokens.count;
}

static enum search_status read_text(struct window *window, struct error *error)
{
    const struct chunk *chunk = &window->chunk;
    bool ends = chunker_copy(chunk->chunker, &window->passage, chunk->to + window->ahead);
    struct view_window wanted = {&window->passage, window->start, ends};
    if (!view_read_window(window->view, &wanted, error)) {
        return SEARCH_FAILED;
    }
    window->way = view_way_back(window->view);
    window->tokens = view_tokens(window->view);
    uint32_t count = window->tokens.count;
    uint64_t end = chunk->last ? UINT64_MAX : scale_position(chunk->to);
    window->first = scale_find(&window->way, count, scale_position(chunk->from));
    window->end = scale_find(&window->way, count, end);
    return ends || scale_start(&window->way, count) >= end ? SEARCH_DONE : SEARCH_NEEDS_TEXT;
}

bool window_read(struct window *window, struct error *error)
{
    const struct chunk *chunk = &window->chunk;
    if (chunk->from - window->start.offset > most_bytes(window)) {
        return refuse_size(window, error);
    }
    enum search_status status = SEARCH_NEEDS_TEXT;
    do {
        if (window->stored == NULL) {
            status = read_text(window, error);
        } else if (window_read_part(window, chunk->first_block * INDEX_BLOCK,
                                    chunk->end_block * INDEX_BLOCK)) {
            status = SEARCH_DONE;
        }
    } while (status == SEARCH_NEEDS_TEXT && window_widen(window, error));
    return status == SEARCH_DONE;
}

/* Any stored token will do, if its offset names it alone. */
static bool is_stored_seam(const struct window *window, uint32_t token, struct seam *seam)
{
    const struct way_back *way = &window->way;
    if (token < 2 || token >= window->tokens.count) {
        return false;
    }
    *seam = (struct seam){way->start_of(way->context, token, 0),
                          way->start_of(way->context, token - 1, 0), 1};
    return seam->lead < seam->offset && seam->offset < way->start_of(way->context, token + 1, 0);
}

static bool is_seam(struct window *window, uint32_t token, struct later_steps later,
                    struct seam *seam)
{
    return (later.touch == NULL || !later.touch(later.context, token)) &&
           (window->stored != NULL ? is_stored_seam(window, token, seam)
                                   : view_find_seam(window->view, token, seam));
}

bool window_confirm(struct window *window, bool was_read, struct later_steps later)
{
    chunker_find_seam(window->chunk.chunker, window->chunk.from, &window->confirmed);
    struct seam known = window->confirmed;
    struct seam seen;
    if (!window->guessing ||
        (was_read && known.size > 0 &&
         is_seam(window,
                 scale_find(&window->way, window->tokens.count, scale_position(known.offset)),
                 later, &seen) &&
         seen.offset == known.offset && seen.size == known.size)) {
        return true;
    }
    start_at(window, known, false);
    return false;
}

void window_hand_on(struct window *window, struct later_steps later)
{
    if (!needs_seams(window)) {
        return;
    }
    uint32_t clearance = language_asks_unknown(window->language) ? VIEW_EXCUSE_REACH : 0;
    const struct chunk *chunk = &window->chunk;
    struct seam seam = window->confirmed;
    uint32_t floor = scale_find(&window->way, window->tokens.count, scale_position(seam.offset));
    for (uint32_t token = window->end - MIN(window->end, clearance); token-- > floor;) {
        struct seam found;
        if (is_seam(window, token, later, &found)) {
            seam = found;
            break;
        }
    }
    if (chunk->to - seam.offset > CHUNK_MARGIN) {
        chunker_widen(chunk->chunker, (size_t)(chunk->to - seam.offset));
    }
    chunker_hand_on(chunk->chunker, chunk->to, seam);
}

bool window_is_crowded(struct window *window)
{
    size_t most = limit_memory(window->memory) / WORDS_SHARE / MEMORY_PER_TYPE;
    return window->view != NULL &&
           vocabulary_count(view_vocabulary(window->view)) > MAX(most, FEWEST_TYPES);
}

void window_forget_words(struct window *window)
{
    token_reader_free(&window->reader);
    view_free(window->view);
    window->view = NULL;
}

void window_free(struct window *window)
{
    window_forget_words(window);
    passage_free(&window->passage);
}
