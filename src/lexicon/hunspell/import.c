#include "lexicon/hunspell/import.h"

#include "lexicon/hunspell/paradigm.h"
#include "text/respell.h"

/* What the table makes of the words that have certain fields. */
struct fields_verdict {
    size_t first, end; /* in `taggings` */
    bool untagged;     /* neither skipped nor given an entry */
};

struct importer {
    struct import *import;
    struct affix_file affixes;
    struct stem_list stems;
    struct paradigm paradigm;
    struct interner forbidden;
    struct interner pattern_sets;
    id_vector patterns_of; /* by fields, in `pattern_sets` */
    id_vector patterns;
    struct interner keys; /* the fields of a word's parts */
    VECTOR(struct fields_verdict) verdicts;
    tagging_vector taggings;
    id_vector verdict_of; /* each word of the paradigm */
    struct buffer lemma;
    size_t untagged;
    struct buffer example; /* of those */
};

/* A .bin is not respelt as texts are, so it gets both spellings: "cœur" and "coeur". */
static void add_entry(struct import *import, struct entry entry)
{
    entry_set_add(&import->entries, &entry);
    if (respell_may_change(entry.form)) {
        struct layer layer = {0};
        entry.form = respell(&layer, entry.form);
        if (entry.form.size > 0) {
            entry_set_add(&import->entries, &entry);
        }
        layer_free(&layer);
    }
}

static void match_fields(struct importer *importer)
{
    const struct interner *fields = &importer->affixes.fields;
    for (uint32_t i = 0; i < interner_count(fields); i++) {
        importer->patterns.count = 0;
        tag_table_match(&importer->import->table, interner_text(fields, i), &importer->patterns);
        id_vector_make_set(&importer->patterns);
        vector_push(&importer->patterns_of,
                    interner_add_ids(&importer->pattern_sets, &importer->patterns));
    }
}

static struct id_list patterns_of(const struct importer *importer, uint32_t fields)
{
    return interner_ids(&importer->pattern_sets, importer->patterns_of.items[fields]);
}

/* Elided articles and pronouns are prefixes in French, and would make twenty times more words. */
static void drop_skipped(const struct importer *importer, affix_vector *affixes)
{
    size_t kept = 0;
    for (size_t i = 0; i < affixes->count; i++) {
        struct id_list patterns = patterns_of(importer, affixes->items[i].description.fields);
        if (!tag_table_skips(&importer->import->table, patterns, false)) {
            affixes->items[kept++] = affixes->items[i];
        }
    }
    affixes->count = kept;
}

static bool judge(struct importer *importer, const struct paradigm_word *word, struct error *error)
{
    uint32_t key = interner_add(&importer->keys,
                                (struct span){(const char *)word->fields, sizeof word->fields});
    vector_push(&importer->verdict_of, key);
    if (key < importer->verdicts.count) {
        return true;
    }
    importer->patterns.count = 0;
    for (size_t part = 0; part < PART_COUNT; part++) {
        struct id_list some = word->fields[part] != NONE ? patterns_of(importer, word->fields[part])
                                                         : (struct id_list){0};
        for (size_t i = 0; i < some.count; i++) {
            vector_push(&importer->patterns, some.items[i]);
        }
    }
    id_vector_make_set(&importer->patterns);
    struct id_list patterns = {importer->patterns.items, importer->patterns.count};
    struct tag_table *table = &importer->import->table;
    size_t first = importer->taggings.count;
    bool skipped = tag_table_skips(table, patterns, true);
    if (!skipped && !tag_table_apply(table, patterns, &importer->taggings, error)) {
        return error_within(error, "the table of tags fails on '%.*s'", SPAN_ARGUMENTS(word->form));
    }
    size_t end = importer->taggings.count;
    vector_push(&importer->verdicts, (struct fields_verdict){first, end, !skipped && first == end});
    return true;
}

static bool has_inflection(struct span codes, struct span wanted)
{
    struct span inflections = codes_inflections(codes);
    for (struct span inflection; codes_next(&inflections, ":", &inflection);) {
        if (inflection_includes(inflection, wanted)) {
            return true;
        }
    }
    return false;
}

static struct span lemma_of(const struct importer *importer, const struct paradigm_word *word,
                            const struct tagging *tagging)
{
    for (size_t i = 0; tagging->lemma_inflection.size > 0 && i < importer->verdict_of.count; i++) {
        const struct paradigm_word *other = &importer->paradigm.words.items[i];
        struct fields_verdict verdict = importer->verdicts.items[importer->verdict_of.items[i]];
        for (size_t at = verdict.first; at < verdict.end; at++) {
            const struct tagging *its = &importer->taggings.items[at];
            if (its->rule == tagging->rule && span_equals(other->lemma, word->lemma) &&
                has_inflection(its->codes, tagging->lemma_inflection)) {
                return other->form;
            }
        }
    }
    return word->lemma;
}

static void note_untagged(struct importer *importer, const struct paradigm_word *word)
{
    if (importer->untagged++ > 0) {
        return;
    }
    buffer_add(&importer->example, word->form);
    for (size_t part = 0; part < PART_COUNT; part++) {
        if (word->fields[part] != NONE) {
            struct span fields = interner_text(&importer->affixes.fields, word->fields[part]);
            buffer_format(&importer->example, "%s%s", fields.size > 0 ? " " : "", fields.data);
        }
    }
}

static bool add_paradigm(struct importer *importer, struct error *error)
{
    const struct paradigm *paradigm = &importer->paradigm;
    importer->verdict_of.count = 0;
    for (size_t i = 0; i < paradigm->words.count; i++) {
        if (!judge(importer, &paradigm->words.items[i], error)) {
            return false;
        }
    }
    for (size_t i = 0; i < paradigm->words.count; i++) {
        const struct paradigm_word *word = &paradigm->words.items[i];
        struct fields_verdict verdict = importer->verdicts.items[importer->verdict_of.items[i]];
        if (interner_find(&importer->forbidden, word->form) != NONE) {
            continue;
        }
        if (verdict.untagged) {
            note_untagged(importer, word);
        }
        for (size_t at = verdict.first; at < verdict.end; at++) {
            const struct tagging *tagging = &importer->taggings.items[at];
            struct span lemma = tag_table_spell_lemma(
                &importer->import->table, lemma_of(importer, word, tagging), &importer->lemma);
            add_entry(importer->import, (struct entry){word->form, lemma, tagging->codes});
        }
    }
    return true;
}

static void collect_forbidden(struct importer *importer)
{
    for (size_t i = 0; i < importer->stems.stems.count; i++) {
        const struct stem *stem = &importer->stems.stems.items[i];
        if ((stem->description.marks & MARK_FORBIDDEN) != 0) {
            paradigm_expand(&importer->paradigm, &importer->affixes, stem);
            for (size_t rank = 0; rank < importer->paradigm.words.count; rank++) {
                interner_add(&importer->forbidden, importer->paradigm.words.items[rank].form);
            }
        }
    }
}

static bool add_stems(struct importer *importer, const char *path, struct error *error)
{
    match_fields(importer);
    for (size_t i = 0; i < importer->affixes.classes.count; i++) {
        drop_skipped(importer, &importer->affixes.classes.items[i].prefixes);
        drop_skipped(importer, &importer->affixes.classes.items[i].suffixes);
    }
    collect_forbidden(importer);
    for (size_t i = 0; i < importer->stems.stems.count; i++) {
        paradigm_expand(&importer->paradigm, &importer->affixes, &importer->stems.stems.items[i]);
        if (!add_paradigm(importer, error)) {
            return false;
        }
    }
    const char *example = buffer_string(&importer->example);
    if (importer->import->entries.entries.count == 0) {
        return error_input(error,
                           "%s: the table of tags gives no word an entry; the first is '%s'. The "
                           "words need fields such as po:noun, and --tags a table for them",
                           path, example);
    }
    if (importer->untagged > 0) {
        warnings_add(&importer->import->warnings,
                     "%s: the table of tags says nothing of %zu words, which are left out; the "
                     "first is '%s'",
                     path, importer->untagged, example);
    }
    return true;
}

bool import_hunspell(struct import *import, const char *affix_path, const char *stem_path,
                     struct error *error)
{
    struct importer importer = {.import = import};
    bool done =
        affix_file_read(&importer.affixes, affix_path, &import->warnings, error) &&
        stem_list_read(&importer.stems, stem_path, &importer.affixes, &import->warnings, error) &&
        add_stems(&importer, stem_path, error);
    affix_file_free(&importer.affixes);
    stem_list_free(&importer.stems);
    paradigm_free(&importer.paradigm);
    interner_free(&importer.forbidden);
    interner_free(&importer.pattern_sets);
    interner_free(&importer.keys);
    vector_free(&importer.patterns_of);
    vector_free(&importer.patterns);
    vector_free(&importer.verdicts);
    vector_free(&importer.taggings);
    vector_free(&importer.verdict_of);
    buffer_free(&importer.lemma);
    buffer_free(&importer.example);
    return done;
}

static void remove_entries(struct import *import, struct span form, struct span lemma,
                           struct span traits)
{
    struct layer layer = {0};
    entry_set_remove(&import->entries, form, lemma, traits);
    entry_set_remove(&import->entries, respell(&layer, form), lemma, traits);
    layer_free(&layer);
}

static void amend(struct import *import, const struct entry *entry, enum amendment amendment)
{
    struct span traits = codes_traits(entry->codes);
    struct span category = span_slice(traits, 0, span_find_unescaped(traits, "+"));
    if (amendment == AMEND_ADD) {
        add_entry(import, *entry);
    } else if (amendment == AMEND_REMOVE) {
        remove_entries(import, entry->form, entry->lemma, traits);
    } else if (tag_table_is_closed(&import->table, category)) {
        remove_entries(import, entry->form, SPAN(""), category);
    }
}

bool import_amend(struct import *import, const char *path, enum amendment amendment,
                  struct error *error)
{
    struct file file;
    struct decoding decoding = {.compose = true, .warnings = import->warnings};
    bool done = file_read_text(&file, path, &decoding, error);
    struct arena arena = {0};
    struct lines lines = {.rest = file.content};
    for (struct span line; done && lines_next(&lines, &line);) {
        line = span_trim(line);
        if (line.size == 0 || line.data[0] == '/') {
            continue;
        }
        struct entry entry;
        const char *fault = entry_parse(line, &arena, &entry);
        done = fault == NULL || error_input(error, "%s:%zu: %s", path, lines.number, fault);
        if (done) {
            amend(import, &entry, amendment);
        }
    }
    arena_free(&arena);
    file_close(&file);
    return done;
}

void import_free(struct import *import)
{
    tag_table_free(&import->table);
    entry_set_free(&import->entries);
}
