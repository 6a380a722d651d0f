#include "corpus/searcher.h"

void searcher_start(struct searcher *searcher, const struct query *query)
{
    *searcher = (struct searcher){.window = {.language = query->language,
                                             .memory = query->options.memory,
                                             .has_later_steps = query->cascade != NULL},
                                  .matcher.query = query};
}

/* Goes on from token `next`, if that is in the chunk. */
static bool read_window(struct searcher *searcher, uint32_t next)
{
    struct window *window = &searcher->window;
    searcher->was_read = window_read(window, &searcher->error);
    if (searcher->was_read) {
        matcher_start(&searcher->matcher, window->view, window->tokens, MAX(window->first, next),
                      window->end);
    }
    return searcher->was_read;
}

static void search_whole(struct searcher *searcher)
{
    struct matcher *matcher = &searcher->matcher;
    do {
        searcher->status =
            matcher_run(matcher, &searcher->window.way, false, &searcher->found, &searcher->error);
        if (searcher->status == SEARCH_NEEDS_TEXT &&
            !(window_widen(&searcher->window, &searcher->error) &&
              read_window(searcher, matcher->search.next))) {
            searcher->status = SEARCH_FAILED;
        }
    } while (searcher->status == SEARCH_NEEDS_TEXT);
}

void searcher_go_on(struct searcher *searcher)
{
    const struct stored_document *stored = searcher->chunk.chunker->input->stored;
    match_list_clear(&searcher->found);
    if (searcher->chunk.plan != NULL) {
        searcher->status = probe_run(&searcher->probe, &searcher->window, &searcher->matcher,
                                     &searcher->found, &searcher->error);
        searcher->was_read = searcher->probe.active;
    } else {
        search_whole(searcher);
    }
    if (stored != NULL && !index_check(stored->index, &searcher->error)) {
        searcher->status = SEARCH_FAILED;
    }
}

static void search_window(struct searcher *searcher)
{
    searcher->status = SEARCH_FAILED;
    searcher->was_read = false;
    searcher->probe = (struct probe){.done = searcher->chunk.first_block * INDEX_BLOCK};
    if (asides_search(&searcher->asides, &searcher->window, &searcher->matcher, &searcher->error) &&
        (searcher->chunk.plan != NULL || read_window(searcher, 0))) {
        searcher_go_on(searcher);
    }
}

static void forget_words(struct searcher *searcher)
{
    matcher_free(&searcher->matcher);
    window_forget_words(&searcher->window);
}

void searcher_leave_indexes(struct searcher *searcher)
{
    if (searcher->window.reader.vocabulary != NULL) {
        forget_words(searcher);
    }
}

void searcher_run(struct searcher *searcher)
{
    if (window_is_crowded(&searcher->window)) {
        forget_words(searcher);
    }
    window_open(&searcher->window, searcher->chunk);
    search_window(searcher);
}

void searcher_confirm(struct searcher *searcher)
{
    if (!window_confirm(&searcher->window, searcher->status != SEARCH_FAILED,
                        matcher_steps(&searcher->matcher))) {
        search_window(searcher);
    }
}

uint64_t searcher_offset(const struct searcher *searcher)
{
    const struct search *search = &searcher->matcher.search;
    return searcher->was_read ? scale_offset(scale_start(&searcher->window.way,
                                                         MIN(search->next, search->tokens.count)))
                              : searcher->chunk.from;
}

void searcher_hand_on(struct searcher *searcher)
{
    if (!searcher->chunk.last) {
        window_hand_on(&searcher->window, matcher_steps(&searcher->matcher));
    }
}

void searcher_free(struct searcher *searcher)
{
    matcher_free(&searcher->matcher);
    asides_free(&searcher->asides);
    window_free(&searcher->window);
    match_list_free(&searcher->found);
}
