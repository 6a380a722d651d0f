#include "lexicon/hunspell/affixes.h"

#include "base/utf8.h"

static const struct {
    const char *keyword;
    unsigned rank; /* of its bit in enum affix_mark */
} mark_keywords[] = {
    {"NEEDAFFIX", 0}, {"PSEUDOROOT", 0},     {"FORBIDDENWORD", 1},
    {"CIRCUMFIX", 2}, {"ONLYINCOMPOUND", 3},
};

struct affix_reader {
    struct affix_file *affixes;
    struct lines lines;
    bool compounds;
};

struct span affix_take_word(struct span *rest)
{
    *rest = span_trim(*rest);
    size_t end = 0;
    while (end < rest->size && !byte_is_space(rest->data[end])) {
        end++;
    }
    return span_take(rest, end);
}

struct span affix_file_spell(struct affix_file *affixes, struct span text)
{
    if (affixes->ignored.size == 0) {
        return text;
    }
    char *kept = arena_take(&affixes->arena, text.size);
    size_t size = 0;
    for (size_t at = 0; at < text.size;) {
        size_t start = at;
        utf8_next(text, &at);
        if (!span_contains(affixes->ignored, span_slice(text, start, at))) {
            memcpy(kept + size, text.data + start, at - start);
            size += at - start;
        }
    }
    return (struct span){kept, size};
}

static uint32_t take_flag(struct affix_file *affixes, struct span *flags)
{
    struct span name;
    if (affixes->notation == FLAGS_NUMBERS) {
        name = span_take_field(flags, ',');
        while (name.size > 1 && name.data[0] == '0') {
            name = span_from(name, 1);
        }
    } else {
        size_t end = 0;
        for (int left = affixes->notation == FLAGS_DOUBLE ? 2 : 1; left > 0 && end < flags->size;
             left--) {
            utf8_next(*flags, &end);
        }
        name = span_slice(*flags, 0, end);
        *flags = span_from(*flags, end);
    }
    uint32_t flag = interner_add(&affixes->flags, name);
    vector_lengthen(&affixes->classes, flag + 1, 0);
    return flag;
}

/* Where there are aliases, a number from 1 stands for the text. */
static bool resolve_alias(struct span *text, const struct span *aliases, size_t count,
                          const char *keyword, struct error *error)
{
    uint64_t number;
    if (count == 0 || !span_to_number(*text, &number)) {
        return true;
    }
    if (number == 0 || number > count) {
        return error_input(error, "there is no %s line number %.*s", keyword,
                           SPAN_ARGUMENTS(*text));
    }
    *text = aliases[number - 1];
    return true;
}

bool affix_file_describe(struct affix_file *affixes, struct span flags, struct span fields,
                         struct affix_description *description, struct error *error)
{
    fields = span_trim(fields);
    if (!resolve_alias(&flags, affixes->flag_aliases.items, affixes->flag_aliases.count, "AF",
                       error) ||
        !resolve_alias(&fields, affixes->field_aliases.items, affixes->field_aliases.count, "AM",
                       error)) {
        return false;
    }
    id_vector set = {0};
    while (flags.size > 0) {
        vector_push(&set, take_flag(affixes, &flags));
    }
    id_vector_make_set(&set);
    *description = (struct affix_description){
        .flags = interner_ids(&affixes->flag_sets, interner_add_ids(&affixes->flag_sets, &set)),
        .fields = interner_add(&affixes->fields, fields)};
    vector_free(&set);
    for (unsigned rank = 0; rank < AFFIX_MARK_COUNT; rank++) {
        description->marks |= (unsigned)id_list_has(description->flags, affixes->mark_flags[rank])
                              << rank;
    }
    return true;
}

/* The next line that is not empty or a comment, which must go on a table of `keyword`. */
static bool next_row(struct affix_reader *reader, struct span keyword, struct span *row,
                     struct error *error)
{
    struct span first = {0};
    while ((first.size == 0 || first.data[0] == '#') && lines_next(&reader->lines, row)) {
        first = affix_take_word(row);
    }
    return span_equals(first, keyword) ||
           error_input(error, "there are fewer %.*s lines than were announced",
                       SPAN_ARGUMENTS(keyword));
}

static bool take_count(struct span *line, uint64_t *count, struct error *error)
{
    return span_to_number(affix_take_word(line), count) ||
           error_input(error, "expected the number of lines that follow");
}

static bool read_aliases(struct affix_reader *reader, struct span keyword, struct span line,
                         struct error *error)
{
    uint64_t count = 0;
    bool done = take_count(&line, &count, error);
    for (; done && count > 0 && (done = next_row(reader, keyword, &line, error)); count--) {
        if (span_is(keyword, "AF")) {
            vector_push(&reader->affixes->flag_aliases, affix_take_word(&line));
        } else {
            vector_push(&reader->affixes->field_aliases, span_trim(line));
        }
    }
    return done;
}

static struct span letters(struct affix_file *affixes, struct span written)
{
    return span_is(written, "0") ? SPAN("") : affix_file_spell(affixes, written);
}

/* "FLAG STRIP TEXT/FLAGS CONDITION FIELDS", of which the last two may be missing. */
static bool read_affix(struct affix_file *affixes, struct span row, uint32_t flag,
                       struct affix *affix, struct error *error)
{
    struct span name = affix_take_word(&row);
    affix->strip = letters(affixes, affix_take_word(&row));
    struct span flags = affix_take_word(&row);
    if (flags.size == 0 || take_flag(affixes, &name) != flag) {
        return error_input(error, "expected the flag %s, what to strip and what to add",
                           interner_text(&affixes->flags, flag).data);
    }
    affix->text = letters(affixes, span_take_field(&flags, '/'));
    affix->condition = affix_take_word(&row);
    if (span_count_byte(affix->condition, '[') != span_count_byte(affix->condition, ']')) {
        return error_input(error, "a bracket of the condition is not closed");
    }
    row = span_slice(row, 0, span_find_byte(row, '#'));
    return affix_file_describe(affixes, flags, row, &affix->description, error);
}

static bool read_class(struct affix_reader *reader, struct span keyword, struct span line,
                       struct error *error)
{
    struct affix_file *affixes = reader->affixes;
    struct span name = affix_take_word(&line);
    uint32_t flag = take_flag(affixes, &name);
    struct affix affix = {.crosses = span_is(affix_take_word(&line), "Y")};
    uint64_t count = 0;
    bool done = take_count(&line, &count, error);
    for (; done && count > 0; count--) {
        done = next_row(reader, keyword, &line, error) &&
               read_affix(affixes, line, flag, &affix, error);
        struct affix_class *class = &affixes->classes.items[flag];
        affix_vector *side = span_is(keyword, "PFX") ? &class->prefixes : &class->suffixes;
        vector_push(side, affix);
    }
    return done;
}

/* Settings hold for the whole file, wherever they stand. */
static bool read_setting(struct affix_reader *reader, struct span keyword, struct span line,
                         struct error *error)
{
    struct affix_file *affixes = reader->affixes;
    struct span value = affix_take_word(&line);
    if (span_is(keyword, "FLAG")) {
        affixes->notation = span_is(value, "long")  ? FLAGS_DOUBLE
                            : span_is(value, "num") ? FLAGS_NUMBERS
                                                    : FLAGS_SINGLE;
    } else if (span_is(keyword, "IGNORE")) {
        affixes->ignored = value;
    } else if (span_is(keyword, "COMPLEXPREFIXES")) {
        return error_set(error, ERROR_UNSUPPORTED, "COMPLEXPREFIXES is not supported");
    }
    affixes->full_strip |= span_is(keyword, "FULLSTRIP");
    reader->compounds |= span_starts_with(keyword, "COMPOUND");
    return true;
}

static bool read_mark_or_aliases(struct affix_reader *reader, struct span keyword, struct span line,
                                 struct error *error)
{
    if (span_is(keyword, "AF") || span_is(keyword, "AM")) {
        return read_aliases(reader, keyword, line, error);
    }
    for (size_t i = 0; i < COUNT_OF(mark_keywords); i++) {
        if (span_is(keyword, mark_keywords[i].keyword)) {
            struct span name = affix_take_word(&line);
            reader->affixes->mark_flags[mark_keywords[i].rank] = take_flag(reader->affixes, &name);
        }
    }
    return true;
}

static bool read_affixes(struct affix_reader *reader, struct span keyword, struct span line,
                         struct error *error)
{
    return (!span_is(keyword, "PFX") && !span_is(keyword, "SFX")) ||
           read_class(reader, keyword, line, error);
}

/* The SET line is in ASCII, whatever it says. */
static bool read_encoding(struct affix_file *affixes, const char *path, struct error *error)
{
    struct file file;
    if (!file_read_bytes(&file, path, 0, error)) {
        return false;
    }
    enum encoding marked;
    struct lines lines = {.rest = span_from(file.content, encoding_detect(file.content, &marked))};
    for (struct span line; affixes->encoding == NULL && lines_next(&lines, &line);) {
        if (span_is(affix_take_word(&line), "SET")) {
            struct span name = affix_take_word(&line);
            name = span_from(name, span_starts_with(name, "microsoft-") ? strlen("microsoft-") : 0);
            affixes->encoding = memory_copy(name.data, name.size);
        }
    }
    file_close(&file);
    return affixes->encoding == NULL || encoding_is_known(affixes->encoding) ||
           error_input(error, "%s:%zu: unknown encoding '%s'", path, lines.number,
                       affixes->encoding);
}

bool affix_file_read(struct affix_file *affixes, const char *path, const struct warnings *warnings,
                     struct error *error)
{
    *affixes = (struct affix_file){.mark_flags = {NONE, NONE, NONE, NONE}};
    if (!read_encoding(affixes, path, error) ||
        !file_read_text(&affixes->file, path,
                        &(struct decoding){.encoding = affixes->encoding, .warnings = *warnings},
                        error)) {
        return false;
    }
    bool (*const passes[])(struct affix_reader *, struct span, struct span,
                           struct error *) = {read_setting, read_mark_or_aliases, read_affixes};
    struct affix_reader reader = {.affixes = affixes};
    for (size_t pass = 0; pass < COUNT_OF(passes); pass++) {
        reader.lines = (struct lines){.rest = affixes->file.content};
        for (struct span line; lines_next(&reader.lines, &line);) {
            struct span keyword = affix_take_word(&line);
            if (!passes[pass](&reader, keyword, line, error)) {
                return error_within(error, "%s:%zu", path, reader.lines.number);
            }
        }
    }
    if (reader.compounds) {
        warnings_add(warnings, "%s: the words that its COMPOUND rules make are left out", path);
    }
    return true;
}

void affix_file_free(struct affix_file *affixes)
{
    for (size_t i = 0; i < affixes->classes.count; i++) {
        vector_free(&affixes->classes.items[i].prefixes);
        vector_free(&affixes->classes.items[i].suffixes);
    }
    vector_free(&affixes->classes);
    vector_free(&affixes->flag_aliases);
    vector_free(&affixes->field_aliases);
    interner_free(&affixes->flags);
    interner_free(&affixes->flag_sets);
    interner_free(&affixes->fields);
    arena_free(&affixes->arena);
    file_close(&affixes->file);
    free(affixes->encoding);
}
