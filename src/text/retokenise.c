#include "text/retokenise.h"

enum { RUN = 8 };

/* The first token from `token` on that ends after `offset`, or the count. */
static size_t first_ending_after(const struct token_list *list, size_t token, uint32_t offset)
{
    const uint32_t *ends = list->starts.items + 1;
    for (; token + RUN <= list->types.count; token += RUN) {
        uint32_t before = 0;
        for (size_t i = 0; i < RUN; i++) {
            before += ends[token + i] <= offset;
        }
        if (before < RUN) {
            return token + before;
        }
    }
    while (token < list->types.count && ends[token] <= offset) {
        token++;
    }
    return token;
}

static void copy_tokens(const struct token_list *old, size_t first, size_t count, uint32_t moved,
                        struct token_list *fresh)
{
    vector_reserve(&fresh->types, fresh->types.count + count);
    vector_reserve(&fresh->starts, fresh->starts.count + count);
    memcpy(fresh->types.items + fresh->types.count, old->types.items + first,
           count * sizeof(uint32_t));
    const uint32_t *restrict from = old->starts.items + first;
    uint32_t *restrict to = fresh->starts.items + fresh->starts.count;
    size_t done = 0;
    /* A loop of fixed length, which compilers turn into vector instructions. */
    for (; done + RUN <= count; done += RUN) {
        for (size_t i = 0; i < RUN; i++) {
            to[done + i] = from[done + i] + moved;
        }
    }
    for (; done < count; done++) {
        to[done] = from[done] + moved;
    }
    fresh->types.count += count;
    fresh->starts.count += count;
}

void retokenise(const struct tokeniser *tokeniser, const struct layer *layer, struct span text,
                const struct token_list *old, struct token_list *fresh)
{
    const uint32_t *starts = old->starts.items;
    fresh->types.count = fresh->starts.count = 0;
    uint32_t done = starts[0];
    size_t first = 0;
    for (size_t i = 0; i < layer->shifts.count; i++) {
        /* The tokens that lie wholly between two changes stay, unless a change goes on with one. */
        const struct shift *shift = &layer->shifts.items[i];
        uint32_t moved = shift->new_from - shift->old_from; /* may wrap round, and then back */
        if (i > 0) {
            while (first < old->types.count && starts[first] < shift[-1].old_to) {
                first++;
            }
            first += first < old->types.count && starts[first] == shift[-1].old_to &&
                     starts[first + 1] <= shift->old_from &&
                     tokeniser_joins(tokeniser, text, shift[-1].new_to);
        }
        size_t end = first_ending_after(old, first, shift->old_from);
        end -= end > first && starts[end] == shift->old_from &&
               tokeniser_joins(tokeniser, text, shift->new_from);
        if (first < end) {
            tokenise_from(tokeniser, span_slice(text, 0, starts[first] + moved), done, fresh);
            copy_tokens(old, first, end - first, moved, fresh);
            done = starts[end] + moved;
            first = end;
        }
    }
    tokenise_from(tokeniser, text, done, fresh);
    vector_push(&fresh->starts, (uint32_t)text.size);
}

void retokenise_tags_and_spaces(const struct tokeniser *tokeniser, struct span text,
                                struct token_list *list)
{
    uint32_t space = vocabulary_add(tokeniser->vocabulary, SPAN(" "));
    uint32_t sentence = vocabulary_add(tokeniser->vocabulary, SPAN("{S}"));
    uint32_t *types = list->types.items;
    uint32_t *starts = list->starts.items;
    size_t count = list->types.count;
    size_t kept = 0;
    bool after_space = false;
    for (size_t i = 0; i < count; i++) {
        static const bool spaces[UINT8_MAX + 1] = {
            [' '] = true, ['\t'] = true, ['\n'] = true, ['\r'] = true};
        uint32_t start = starts[i];
        char first = text.data[start];
        bool is_space = spaces[(unsigned char)first];
        uint32_t type = types[i];
        types[kept] = is_space ? space : type;
        starts[kept] = start;
        if (first == '{') {
            size_t size =
                token_tag_size(span_slice(text, 0, starts[count]), start, tokeniser->is_tag);
            struct span tag = span_slice(text, start, start + size);
            if (tag.size > 0) {
                types[kept] =
                    span_is(tag, "{S}") ? sentence : vocabulary_add(tokeniser->vocabulary, tag);
            }
            while (starts[i + 1] < start + tag.size) {
                i++;
            }
        }
        kept += !(is_space & after_space);
        after_space = is_space;
    }
    starts[kept] = starts[count];
    list->types.count = kept;
    list->starts.count = kept + 1;
}
