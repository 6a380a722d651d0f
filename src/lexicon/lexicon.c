#include "lexicon/lexicon.h"

#include "io/path.h"
#include "lexicon/spellings.h"
#include "text/respell.h"

enum priority lexicon_priority_of(const char *path)
{
    struct span stem = {path, (size_t)(path_extension(path).data - path)};
    if (span_ends_with(stem, "-")) {
        return PRIORITY_HIGH;
    }
    return span_ends_with(stem, "+") ? PRIORITY_LOW : PRIORITY_NORMAL;
}

bool lexicon_goes_on(const struct lexicon *lexicon, struct span text, unsigned goes_on)
{
    if (!lexicon->by_character && alphabet_is_letter(lexicon->alphabet, utf8_last(text))) {
        goes_on &= GOES_ON_WITH_OTHER;
    }
    return goes_on != 0;
}

static bool find_compressed(const struct lexicon *lexicon, const struct dictionary *dictionary,
                            struct span text, struct lookup *lookup)
{
    lookup->hits.count = 0;
    unsigned goes_on = lookup_forms(lookup, dictionary, text, false);
    for (size_t i = 0; i < lookup->hits.count; i++) {
        lookup_expand(lookup, dictionary, lookup->hits.items[i]);
    }
    return lexicon_goes_on(lexicon, text, goes_on);
}

static struct span respell_into(struct lookup *lookup, struct span text)
{
    if (!respell_may_change(text)) {
        return text;
    }
    struct layer layer = {0};
    text = arena_copy(&lookup->arena, respell(&layer, text));
    layer_free(&layer);
    return text;
}

static bool repeats_entry(const entry_vector *entries, size_t from, size_t to,
                          const struct entry *entry)
{
    for (size_t i = from; i < to; i++) {
        const struct entry *other = &entries->items[i];
        if (span_equals(other->codes, entry->codes) && span_equals(other->form, entry->form) &&
            span_equals(other->lemma, entry->lemma)) {
            return true;
        }
    }
    return false;
}

/* A dictionary may list one word in two spellings, which are then one entry. */
static bool find_respelt(const struct lexicon *lexicon, const struct dictionary *dictionary,
                         struct span text, struct lookup *lookup)
{
    entry_vector *entries = &lookup->entries;
    size_t first = entries->count;
    struct buffer room = {0};
    bool goes_on = false;
    for (struct spellings all = spellings_of(text, dictionary);
         spellings_next(&all, &room, &text);) {
        size_t before = entries->count;
        size_t kept = before;
        goes_on |= find_compressed(lexicon, dictionary, text, lookup);
        for (size_t i = before; i < entries->count; i++) {
            struct entry entry = entries->items[i];
            entry.form = respell_into(lookup, entry.form);
            entry.lemma = respell_into(lookup, entry.lemma);
            entries->items[kept] = entry;
            kept += !repeats_entry(entries, first, before, &entry);
        }
        entries->count = kept;
    }
    buffer_free(&room);
    return goes_on;
}

bool lexicon_find(const struct lexicon *lexicon, struct span text, uint64_t hash,
                  struct lookup *lookup)
{
    entry_vector *entries = &lookup->entries;
    size_t first = entries->count;
    enum priority best = PRIORITY_COUNT;
    bool goes_on = false;
    for (size_t i = 0; i < lexicon->sources.count; i++) {
        const struct lexicon_source *source = &lexicon->sources.items[i];
        size_t before = entries->count;
        goes_on |= source->list != NULL ? word_list_find(source->list, text, hash, entries)
                   : lexicon->respelt   ? find_respelt(lexicon, source->dictionary, text, lookup)
                                      : find_compressed(lexicon, source->dictionary, text, lookup);
        size_t added = entries->count - before;
        if (source->priority > best) {
            entries->count = before;
        } else if (source->priority < best && added > 0) {
            memmove(entries->items + first, entries->items + before, added * sizeof(struct entry));
            entries->count = first + added;
            best = source->priority;
        }
    }
    return goes_on;
}

bool lexicon_may_have(const struct lexicon *lexicon, uint64_t hash)
{
    for (size_t i = 0; i < lexicon->sources.count; i++) {
        const struct word_list *list = lexicon->sources.items[i].list;
        if (list == NULL || word_list_may_have(list, hash)) {
            return true;
        }
    }
    return false;
}

bool lexicon_collect_traits(const struct lexicon *lexicon, struct interner *traits)
{
    bool complete = true;
    for (size_t i = 0; i < lexicon->sources.count; i++) {
        const struct lexicon_source *source = &lexicon->sources.items[i];
        if (source->list == NULL) {
            dictionary_collect_traits(source->dictionary, traits);
            complete &= !source->dictionary->transducer;
            continue;
        }
        for (uint32_t codes = 0; codes < interner_count(&source->list->codes); codes++) {
            codes_collect_traits(interner_text(&source->list->codes, codes), traits);
        }
    }
    return complete;
}

void lexicon_free(struct lexicon *lexicon)
{
    vector_free(&lexicon->sources);
}
