#include "lexicon/word_list.h"

enum { TYPICAL_LINE = 28 };

static struct listed_form *form_at(struct word_list *list, uint64_t hash)
{
    struct table_probe probe = table_probe(&list->index, hash);
    uint32_t form = table_next(&list->index, &probe);
    if (form == NONE) {
        form = (uint32_t)list->forms.count;
        vector_push(&list->forms, (struct listed_form){NONE, NONE, false});
        table_insert(&list->index, &probe, form);
    }
    return &list->forms.items[form];
}

static void note_hash(struct word_list *list, uint64_t hash)
{
    if (list->hash_bits == NULL) {
        list->hash_bits = memory_zeroed((size_t)1 << WORD_LIST_BITS >> 6, sizeof(uint64_t));
    }
    size_t bit = word_list_bit(hash);
    list->hash_bits[bit / 64] |= (uint64_t)1 << bit % 64;
}

static void add_entry(struct word_list *list, const struct entry *entry, uint32_t codes)
{
    uint32_t number = (uint32_t)list->entries.count;
    struct listed_entry listed = {.form = entry->form.data,
                                  .lemma = entry->lemma.data,
                                  .form_size = (uint32_t)entry->form.size,
                                  .lemma_size = (uint32_t)entry->lemma.size,
                                  .codes = codes,
                                  .same_start = NONE};
    struct folding folding = {0, 1};
    bool in_word = true;
    bool first_token = true;
    for (size_t at = 0; at < entry->form.size;) {
        bool starts = at == 0;
        struct letter letter = alphabet_letter(list->alphabet, utf8_next(entry->form, &at));
        bool joins = letter.cases != 0 && !list->by_character;
        if (!starts && !(joins && in_word)) {
            struct listed_form *start = form_at(list, folding.hash);
            start->goes_on = true;
            note_hash(list, folding.hash);
            if (first_token) {
                listed.same_start = start->newest_compound;
                start->newest_compound = number;
                first_token = false;
            }
        }
        in_word = joins;
        folding_add(&folding, letter);
    }
    list->ends_in_space |= span_ends_with(entry->form, " ");
    note_hash(list, folding.hash);
    struct listed_form *form = form_at(list, folding.hash);
    listed.same_form = form->newest_entry;
    form->newest_entry = number;
    vector_push(&list->entries, listed);
}

static const char *add_line(struct word_list *list, struct span line)
{
    struct entry entry;
    const char *fault = entry_split(line, &list->arena, &entry);
    if (fault != NULL) {
        return fault;
    }
    uint32_t codes = interner_add(&list->codes, entry.codes);
    const struct word_sieve *sieve = &list->sieve;
    if (codes == list->verdicts.count) {
        vector_push(&list->verdicts,
                    (struct listed_codes){entry_check_codes(entry.codes),
                                          sieve->wants_codes == NULL ||
                                              sieve->wants_codes(sieve->context, entry.codes)});
    }
    struct listed_codes verdict = list->verdicts.items[codes];
    if (verdict.fault == NULL &&
        (verdict.wanted || interner_find(sieve->lemmas, entry.lemma) != NONE)) {
        add_entry(list, &entry, codes);
    }
    return verdict.fault;
}

void word_list_add_lines(struct word_list *list, struct span text, const char *name,
                         const struct warnings *warnings)
{
    if (list->sieve.wants_codes == NULL) {
        vector_reserve(&list->entries, list->entries.count + text.size / TYPICAL_LINE);
        table_reserve(&list->index, list->index.count + text.size / TYPICAL_LINE);
    }
    struct lines lines = {.rest = text};
    for (struct span line; lines_next(&lines, &line);) {
        line = span_trim(line);
        const char *fault = line.size > 0 && line.data[0] != '/' ? add_line(list, line) : NULL;
        if (fault != NULL) {
            warnings_add(warnings, "%s:%zu: %s; the line is skipped", name, lines.number, fault);
        }
    }
}

bool word_list_read(struct word_list *list, const char *path, const struct decoding *decoding,
                    struct error *error)
{
    struct file file;
    if (!file_read_text(&file, path, decoding, error)) {
        return false;
    }
    vector_push(&list->files, file);
    word_list_add_lines(list, file.content, path, &decoding->warnings);
    return true;
}

bool word_list_find(const struct word_list *list, struct span text, uint64_t hash,
                    entry_vector *entries)
{
    const struct listed_form *form =
        word_list_may_have(list, hash) ? word_list_form(list, hash) : NULL;
    if (form == NULL) {
        return false;
    }
    size_t first = entries->count;
    for (uint32_t at = form->newest_entry; at != NONE; at = list->entries.items[at].same_form) {
        struct entry entry = word_list_entry(list, at);
        if (alphabet_matches(list->alphabet, entry.form, text)) {
            vector_push(entries, entry);
        }
    }
    vector_reverse(entries, first);
    return form->goes_on;
}

void word_list_free(struct word_list *list)
{
    for (size_t i = 0; i < list->files.count; i++) {
        file_close(&list->files.items[i]);
    }
    vector_free(&list->files);
    vector_free(&list->entries);
    vector_free(&list->forms);
    vector_free(&list->verdicts);
    free(list->hash_bits);
    table_free(&list->index);
    interner_free(&list->codes);
    arena_free(&list->arena);
}
