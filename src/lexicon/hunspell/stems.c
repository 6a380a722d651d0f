#include "lexicon/hunspell/stems.h"

/* A stem may hold spaces, so its fields start at a tab, or at a space before "xx:". With aliases, a
 * last number is the fields. */
static size_t find_fields(const struct affix_file *affixes, struct span line)
{
    for (size_t at = 0; at < line.size; at++) {
        uint64_t alias;
        if (line.data[at] == '\t' ||
            (line.data[at] == ' ' && ((at + 3 < line.size && line.data[at + 3] == ':') ||
                                      (affixes->field_aliases.count > 0 &&
                                       span_to_number(span_from(line, at + 1), &alias))))) {
            return at;
        }
    }
    return line.size;
}

static struct span lemma_of(struct span fields, struct span text)
{
    for (struct span field; (field = affix_take_word(&fields)).size > 0;) {
        if (span_starts_with(field, "st:") && field.size > strlen("st:")) {
            return span_from(field, strlen("st:"));
        }
    }
    return text;
}

static bool read_stem(struct stem_list *list, struct affix_file *affixes, struct span line,
                      struct error *error)
{
    struct span flags = span_trim(span_take(&line, find_fields(affixes, line)));
    /* A slash that comes first is the word itself. */
    size_t first = span_starts_with(flags, "/");
    struct span text = span_take(&flags, first + span_find_unescaped(span_from(flags, first), "/"));
    struct stem stem = {.text = affix_file_spell(affixes, arena_unescape(&affixes->arena, text))};
    if (!affix_file_describe(affixes, affix_take_word(&flags), line, &stem.description, error)) {
        return false;
    }
    stem.lemma = lemma_of(interner_text(&affixes->fields, stem.description.fields), stem.text);
    if (stem.text.size > 0) {
        vector_push(&list->stems, stem);
    }
    return true;
}

bool stem_list_read(struct stem_list *list, const char *path, struct affix_file *affixes,
                    const struct warnings *warnings, struct error *error)
{
    struct decoding decoding = {.encoding = affixes->encoding, .warnings = *warnings};
    if (!file_read_text(&list->file, path, &decoding, error)) {
        return false;
    }
    struct lines lines = {.rest = list->file.content};
    struct span line = {0};
    uint64_t count;
    if (!lines_next(&lines, &line) || !span_to_number(affix_take_word(&line), &count)) {
        return error_input(error, "%s:1: not a Hunspell dictionary: expected the number of words",
                           path);
    }
    while (lines_next(&lines, &line)) {
        bool comment = span_starts_with(line, "\t") || span_starts_with(line, "#");
        if (!comment && !read_stem(list, affixes, span_trim(line), error)) {
            return error_within(error, "%s:%zu", path, lines.number);
        }
    }
    return true;
}

void stem_list_free(struct stem_list *list)
{
    file_close(&list->file);
    vector_free(&list->stems);
}
