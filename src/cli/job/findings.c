#include "cli/job/findings.h"

#include "base/suggest.h"
#include "document/metadata.h"

/* The first are lacis's own, and the page shows the others unasked. */
static const char *const usual_names[] = {"match",  "lemma", "output", "file", "id",     "head",
                                          "author", "title", "date",   "div",  "speaker"};

enum { FIRST_PAGE_NAME = 6 };

static bool has_name(const struct key_list *keys, struct span name)
{
    for (size_t i = 0; i < keys->count; i++) {
        if (span_equals(keys->items[i].name, name)) {
            return true;
        }
    }
    return false;
}

static bool add_key(struct key_list *keys, const char *flag, struct span name, struct error *error)
{
    struct key key = key_named(name);
    if (key.name.size == 0) {
        return error_input(error, "--%s has an empty name; a $ needs single quotes in a shell",
                           flag);
    }
    if (has_name(keys, key.name)) {
        return error_input(error, "--%s has '%.*s' twice", flag, SPAN_ARGUMENTS(key.name));
    }
    if (keys->count == MOST_KEYS) {
        return error_input(error, "--%s takes at most %d names", flag, MOST_KEYS);
    }
    keys->items[keys->count++] = key;
    return true;
}

bool findings_read_keys(struct report_options *options, const struct arguments *arguments,
                        const char *flag, struct error *error)
{
    const char *value = arguments_value(arguments, flag);
    struct span rest = span_of(value != NULL ? value : "");
    for (size_t left = value != NULL ? span_count_byte(rest, ',') + 1 : 0; left > 0; left--) {
        if (!add_key(&options->keys, flag, span_trim(span_take_field(&rest, ',')), error)) {
            return false;
        }
    }
    options->column_count = options->keys.count;
    return true;
}

/* Listing every output of an ambiguous grammar is costly, so the usual names of metadata stay so.
 */
static bool may_be_grammars(struct span name)
{
    return !metadata_is_standard(name) || span_is(name, "id");
}

void findings_ask(const struct report_options *options, struct match_options *matching)
{
    for (size_t i = 0; i < options->keys.count; i++) {
        enum key_kind kind = options->keys.items[i].kind;
        /* The grammar, which is not read yet, may make it a variable or an attribute. */
        bool unsettled = kind == KEY_METADATA && may_be_grammars(options->keys.items[i].name);
        /* Outputs are told apart by their text, so variables need it too. */
        matching->wanted |= key_is_of_output(&options->keys.items[i]) || unsettled ? WANT_TEXT : 0U;
        matching->wanted |= kind == KEY_VARIABLE || unsettled ? WANT_VARIABLES : 0U;
        matching->wanted |= kind == KEY_LEMMA ? WANT_LEMMAS : 0U;
    }
    matching->one_output = (matching->wanted & WANT_TEXT) == 0;
}

static bool settle(struct key *key, const struct catalogue *catalogue,
                   const struct grammar *grammar, struct error *error)
{
    if (grammar == NULL) {
        return key->kind != KEY_LEMMA ||
               error_input(error, "a cascade's matches have no lemma; search its result instead");
    }
    if (may_be_grammars(key->name) && catalogue_find_column(catalogue, key->name) == NONE) {
        key_settle(key, grammar);
    }
    return (key->kind != KEY_VARIABLE && key->kind != KEY_ATTRIBUTE) ||
           key_is_in_grammar(key, grammar) ||
           error_input(error, "%s: the grammar %s named '%.*s'", grammar->name,
                       key->kind == KEY_VARIABLE ? "has no variable" : "writes no attribute",
                       SPAN_ARGUMENTS(key->name));
}

bool findings_open(struct findings *findings, struct report_options *options, struct job *job,
                   const struct arguments *arguments, struct error *error)
{
    const char *path = arguments_value(arguments, "metadata");
    if (path != NULL) {
        if (!catalogue_read(&findings->catalogue, path, &job->language->decoding, error)) {
            return false;
        }
        job->settings = hash_combine(job->settings, findings->catalogue.digest);
    }
    for (size_t i = 0; !report_has_collocates(options) && i < options->keys.count; i++) {
        if (!settle(&options->keys.items[i], &findings->catalogue, job->query->grammar, error)) {
            return false;
        }
    }
    return true;
}

static void offer(struct key_list *keys, struct span name)
{
    if (name.size > 0 && !has_name(keys, name) && keys->count < MOST_KEYS) {
        keys->items[keys->count++] = (struct key){KEY_METADATA, name};
    }
}

void findings_add_page_data(const struct findings *findings, struct report_options *options)
{
    options->page_data = true;
    for (size_t i = FIRST_PAGE_NAME; i < COUNT_OF(usual_names); i++) {
        offer(&options->keys, span_of(usual_names[i]));
    }
    const struct sheet *sheet = &findings->catalogue.sheet;
    for (size_t column = 0; column < sheet->column_count; column++) {
        bool shown = column == findings->catalogue.file_column;
        for (size_t i = 0; i < options->keys.count; i++) {
            shown |=
                catalogue_find_column(&findings->catalogue, options->keys.items[i].name) == column;
        }
        if (!shown) {
            offer(&options->keys, sheet_cell(sheet, sheet->header, column));
        }
    }
}

struct sink findings_lead_to(struct findings *findings, const struct report_options *options,
                             struct sink sink)
{
    findings->sentences = sentence_finder_insert(&sink, options);
    findings->describer = describer_insert(&sink, options, &findings->catalogue, &command_warnings);
    if (findings->catalogue.sheet.name != NULL && !key_list_has(&options->keys, KEY_METADATA)) {
        warnings_add(&command_warnings, "--metadata has no use, since %s names none of its columns",
                     options->kind == REPORT_CONCORDANCE ? "--fields" : "--by");
    }
    return sink;
}

static void describe_absence(const struct findings *findings, struct span name, struct error *error)
{
    struct suggestion suggestion = {.typed = name};
    const struct sheet *sheet = &findings->catalogue.sheet;
    for (size_t i = 0; i < COUNT_OF(usual_names) + sheet->column_count; i++) {
        suggestion_offer(&suggestion,
                         i < COUNT_OF(usual_names)
                             ? span_of(usual_names[i])
                             : sheet_cell(sheet, sheet->header, i - COUNT_OF(usual_names)));
    }
    if (suggestion_is_close(&suggestion) && !span_equals(suggestion.best, name)) {
        error_describe(error, ERROR_INPUT, "no input has the field '%.*s'; did you mean '%.*s'?",
                       SPAN_ARGUMENTS(name), SPAN_ARGUMENTS(suggestion.best));
    } else {
        error_describe(error, ERROR_INPUT,
                       "no input has the field '%.*s'; a table given to --metadata can add it",
                       SPAN_ARGUMENTS(name));
    }
}

bool findings_check(const struct findings *findings, const struct report_options *options,
                    bool all_inputs, struct error *error)
{
    for (size_t i = 0; i < options->column_count; i++) {
        const struct key *key = &options->keys.items[i];
        if (key->kind != KEY_METADATA || describer_has_seen(findings->describer, i)) {
            continue;
        }
        struct error absence;
        describe_absence(findings, key->name, &absence);
        if (all_inputs && options->kind == REPORT_FREQUENCIES && !metadata_is_standard(key->name)) {
            *error = absence;
            return false;
        }
        warnings_add(&command_warnings, "%s%s", all_inputs ? "" : "in this shard, ",
                     absence.message);
    }
    return true;
}

void findings_close(struct findings *findings)
{
    describer_free(findings->describer);
    sentence_finder_free(findings->sentences);
    catalogue_free(&findings->catalogue);
}
