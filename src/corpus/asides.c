#include "corpus/asides.h"

static bool is_aside(const struct passage *passage, size_t index)
{
    return (passage->markup.items[index].flags & MARKUP_ASIDE) != 0;
}

static bool goes_on_with_aside(const struct passage *passage, size_t index)
{
    const struct markup *markup = passage->markup.items;
    return index > 0 && is_aside(passage, index) && is_aside(passage, index - 1) &&
           markup[index - 1].to == markup[index].from;
}

/* From the start of the chunk's first aside to the end of its last. False if it has none. */
static bool find_extent(const struct passage *passage, const struct chunk *chunk, uint64_t *from,
                        uint64_t *to)
{
    bool found = false;
    for (size_t i = passage_markup_after(passage, chunk->from); i < passage->markup.count; i++) {
        const struct markup *markup = &passage->markup.items[i];
        bool goes_on = goes_on_with_aside(passage, i);
        if (markup->from >= chunk->to && !goes_on) {
            break;
        }
        if (is_aside(passage, i) && (found || !goes_on)) {
            *from = found ? *from : markup->from;
            *to = markup->to;
            found = true;
        }
    }
    return found;
}

bool asides_search(struct asides *asides, struct window *window, struct matcher *matcher,
                   struct error *error)
{
    const struct chunk *chunk = &window->chunk;
    struct passage *passage = &window->passage;
    match_list_clear(&asides->found);
    if (window->stored != NULL && window->stored->aside_count == 0) {
        return true;
    }
    uint64_t from = 0;
    uint64_t to = 0;
    for (;;) {
        bool ends = chunker_copy(chunk->chunker, passage, chunk->to + window->ahead);
        if (!find_extent(passage, chunk, &from, &to)) {
            return true;
        }
        if (ends || to < passage_end(passage)) {
            break;
        }
        if (!window_widen(window, error)) {
            return false;
        }
    }
    /* A little of the main text on either side gives each aside its barriers. */
    passage_reset(&asides->bytes, passage_boundary(passage, from - MIN(from, 1)));
    uint64_t end = to;
    while (end < passage_end(passage) && (end == to || passage_boundary(passage, end) != end)) {
        end++;
    }
    passage_extend(&asides->bytes, passage, end);
    passage_asides(&asides->bytes, &asides->reading);
    struct view_window whole = {.passage = &asides->reading, .ends_text = true};
    if (!view_read_window(window->view, &whole, error)) {
        return false;
    }
    struct tokens tokens = view_tokens(window->view);
    struct way_back way = view_way_back(window->view);
    matcher_start(matcher, window->view, tokens, 0, tokens.count);
    return matcher_run(matcher, &way, true, &asides->found, error) == SEARCH_DONE;
}

void asides_free(struct asides *asides)
{
    passage_free(&asides->bytes);
    passage_free(&asides->reading);
    match_list_free(&asides->found);
}
