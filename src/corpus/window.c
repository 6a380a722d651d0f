#include "corpus/window.h"

#include "base/limit.h"

enum {
    FIRST_AHEAD = 1 << 12,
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
    chunker_start(chunk->chunker, &window->passage, start.lead - MIN(start.lead, VIEW_MARGIN));
}

void window_open(struct window *window, struct chunk chunk)
{
    if (window->view == NULL) {
        window->view = view_new(window->language);
    }
    window->chunk = chunk;
    struct seam seam;
    bool known = chunker_find_seam(chunk.chunker, chunk.from, &seam);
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

bool window_read(struct window *window, struct error *error)
{
    const struct chunk *chunk = &window->chunk;
    if (chunk->from - window->start.offset > most_bytes(window)) {
        return refuse_size(window, error);
    }
    uint64_t end = chunk->last ? UINT64_MAX : scale_position(chunk->to);
    window->way = view_way_back(window->view);
    do {
        bool ends = chunker_copy(chunk->chunker, &window->passage, chunk->to + window->ahead);
        struct view_window wanted = {&window->passage, window->start, ends};
        if (!view_read_window(window->view, &wanted, error)) {
            return false;
        }
        window->tokens = view_tokens(window->view);
        uint32_t count = window->tokens.count;
        if (ends || scale_start(&window->way, count) >= end) {
            window->first = scale_find(&window->way, count, scale_position(chunk->from));
            window->end = scale_find(&window->way, count, end);
            return true;
        }
    } while (window_widen(window, error));
    return false;
}

static bool is_seam(struct window *window, uint32_t token, struct later_steps later,
                    struct seam *seam)
{
    return (later.touch == NULL || !later.touch(later.context, token)) &&
           view_find_seam(window->view, token, seam);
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
    view_free(window->view);
    window->view = NULL;
}

void window_free(struct window *window)
{
    window_forget_words(window);
    passage_free(&window->passage);
}
