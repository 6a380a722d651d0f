/* lacis lookup. */
#include "cli/job/job.h"
#include "document/source.h"
#include "io/writer.h"
#include "language/view.h"
#include "text/respell.h"

struct session {
    const struct language *language;
    struct view *view; /* applies the dictionary graphs, if there are any */
    struct lookup lookup;
    struct layer spelling;
    struct interner shown; /* the lines of the current word */
    struct buffer line;
    struct writer writer;
    bool missing;
};

static void show_entry(struct session *session, const struct entry *entry)
{
    session->line.size = 0;
    entry_add_line(&session->line, entry);
    uint32_t count = interner_count(&session->shown);
    if (interner_add(&session->shown, buffer_span(&session->line)) == count) {
        writer_add_line(&session->writer, buffer_span(&session->line));
    }
}

static bool show_word(struct session *session, struct span typed, struct error *error)
{
    if (utf8_valid_size(typed) < typed.size) {
        return error_input(error, "a word to look up is not in UTF-8");
    }
    const struct language *language = session->language;
    struct span word = span_trim(respell(&session->spelling, typed));
    struct lookup *lookup = &session->lookup;
    lookup->entries.count = 0;
    arena_reset(&lookup->arena);
    interner_clear(&session->shown);
    if (language_has_graphs(language) && !view_read(session->view, word, error)) {
        return false;
    }
    lexicon_find(view_glossary(session->view)->lexicon, word,
                 alphabet_fold(language->alphabet, word).hash, lookup);
    for (size_t i = 0; i < lookup->entries.count; i++) {
        show_entry(session, &lookup->entries.items[i]);
    }
    if (lookup->entries.count == 0) {
        writer_flush(&session->writer);
        warnings_add(&command_warnings, "'%.*s' is in no dictionary", SPAN_ARGUMENTS(typed));
        session->missing = true;
    }
    return lookup_check(lookup, error);
}

static bool show_input(struct session *session, struct error *error)
{
    struct source_options options = {.decoding = session->language->decoding,
                                     .format = SOURCE_TEXT};
    struct source_reader *source = source_reader_open("-", (struct span){0}, &options, error);
    struct passage words = {0};
    bool done = source != NULL;
    for (bool ended = false; done && !ended;) {
        done = source_reader_next(source, &words, &ended, error);
    }
    struct lines lines = {.rest = buffer_span(&words.text)};
    for (struct span line; done && lines_next(&lines, &line);) {
        done = span_trim(line).size == 0 || show_word(session, line, error);
    }
    source_reader_close(source);
    passage_free(&words);
    return done;
}

static enum status show(const struct language *language, const struct arguments *arguments,
                        struct error *error)
{
    struct session session = {
        .language = language, .view = view_new(language), .lookup.alphabet = language->alphabet};
    bool done = writer_open(&session.writer, NULL, (struct text_format){0}, error) &&
                (arguments->operands.count > 0 || show_input(&session, error));
    for (size_t i = 0; done && i < arguments->operands.count; i++) {
        done = show_word(&session, span_of(arguments->operands.items[i]), error);
    }
    done = done && writer_commit(&session.writer, error);
    writer_abandon(&session.writer);
    lookup_free(&session.lookup);
    view_free(session.view);
    layer_free(&session.spelling);
    interner_free(&session.shown);
    buffer_free(&session.line);
    if (!done) {
        return STATUS_ERROR;
    }
    return session.missing ? STATUS_NOT_FOUND : STATUS_FOUND;
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    struct language *language = job_open_language(arguments, error);
    enum status status = STATUS_ERROR;
    if (language != NULL && language_load_dictionaries(language, error)) {
        status = show(language, arguments, error);
    }
    language_free(language);
    return status;
}

const struct command lookup_command = {
    .syntax = {.name = "lookup",
               .operands = "[WORD]...",
               .summary = "Show the dictionary entries of words",
               .details =
                   "Prints the entries that a grammar would see for each word or compound, "
                   "as DELA lines. With no WORD, reads one from each line of standard input. "
                   "The exit status is 1 if a word has no entry.",
               .tables = {language_flags, command_flags}},
    .run = run,
};
