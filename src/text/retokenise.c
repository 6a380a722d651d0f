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

/* Moves the tokens from `first` to before `end` down to `to`. Returns where they then end. */
static size_t move_tokens(struct token_list *list, size_t first, size_t end, size_t to)
{
    if (to < first) {
        memmove(list->types.items + to, list->types.items + first,
                (end - first) * sizeof(uint32_t));
        memmove(list->starts.items + to, list->starts.items + first,
                (end - first) * sizeof(uint32_t));
    }
    return to + end - first;
}

/* The types that may have to change or to join others. */
struct special_types {
    uint32_t space, line, tab, carriage, brace, sentence;
};

static inline bool is_space(const struct special_types *special, uint32_t type)
{
    return (type == special->space) | (type == special->line) | (type == special->tab) |
           (type == special->carriage);
}

static inline bool is_special(const struct special_types *special, const uint32_t *type)
{
    return (type[0] == special->brace) | (type[0] == special->line) | (type[0] == special->tab) |
           (type[0] == special->carriage) |
           ((type[0] == special->space) & is_space(special, type[1]));
}

/* The first such token from `at` on, or else `count`. One more type may be read. */
static size_t next_special(const struct special_types *special, const uint32_t *types, size_t at,
                           size_t count)
{
    for (; at + RUN <= count; at += RUN) {
        uint32_t found = 0;
        for (uint32_t i = 0; i < RUN; i++) {
            static const uint32_t bits[RUN] = {1, 2, 4, 8, 16, 32, 64, 128};
            found |= bits[i] & -(uint32_t)is_special(special, types + at + i);
        }
        if (found != 0) {
            return at + (size_t)__builtin_ctz(found);
        }
    }
    while (at < count && !is_special(special, types + at)) {
        at++;
    }
    return at;
}

/* Gives a special token its new type, and returns the token after those that it takes in. */
static size_t join(const struct tokeniser *tokeniser, const struct special_types *special,
                   struct span text, struct token_list *list, size_t first)
{
    uint32_t *types = list->types.items;
    const uint32_t *starts = list->starts.items;
    size_t end = first + 1;
    if (types[first] != special->brace) {
        types[first] = special->space;
        while (is_space(special, types[end])) {
            end++;
        }
        return end;
    }
    text.size = vector_last(&list->starts);
    struct span tag = {text.data + starts[first],
                       token_tag_size(text, starts[first], tokeniser->is_tag)};
    if (tag.size > 0) {
        types[first] =
            span_is(tag, "{S}") ? special->sentence : vocabulary_add(tokeniser->vocabulary, tag);
    }
    while (starts[end] < starts[first] + tag.size) {
        end++;
    }
    return end;
}

void retokenise_tags_and_spaces(const struct tokeniser *tokeniser, struct span text,
                                struct token_list *list)
{
    struct vocabulary *vocabulary = tokeniser->vocabulary;
    struct special_types special = {.space = vocabulary_add(vocabulary, SPAN(" "))};
    special.line = vocabulary_add(vocabulary, SPAN("\n"));
    special.tab = vocabulary_add(vocabulary, SPAN("\t"));
    special.carriage = vocabulary_add(vocabulary, SPAN("\r"));
    special.brace = vocabulary_add(vocabulary, SPAN("{"));
    special.sentence = vocabulary_add(vocabulary, SPAN("{S}"));
    size_t count = list->types.count;
    vector_push(&list->types, NONE);
    size_t kept = 0;
    size_t done = 0;
    for (size_t at; (at = next_special(&special, list->types.items, done, count)) < count;) {
        size_t end = join(tokeniser, &special, text, list, at);
        kept = move_tokens(list, done, at + 1, kept);
        done = end;
    }
    list->starts.count = move_tokens(list, done, count + 1, kept);
    list->types.count = list->starts.count - 1;
}
