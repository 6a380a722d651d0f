#include "lexicon/entry.h"
#include "unitex/files/snt.h"
#include "unitex/files/token_lists.h"
#include "unitex/files/token_offsets.h"
#include "unitex/outputs.h"

#include <stdio.h>

static const struct flag flags[] = {
    {'a', "alphabet", "FILE", "the letters; without it, Unicode's", NULL},
    {'c', "char_by_char", NULL, "make each letter a token", NULL},
    {'w', "word_by_word", NULL, "make each run of letters a token (the default)", NULL},
    {'t', "tokens", "FILE", "start from the numbers of an earlier tokens.txt", NULL},
    {'$', "input_offsets", "FILE", "the offsets that led to the text", NULL},
    {'@', "output_offsets", "FILE", "write where each token stood in the original", NULL},
    {0},
};

enum { CODES, LINE_ENDS, SHIFTS, TYPES, STATISTICS, BY_FREQUENCY, BY_SPELLING, FILES };
static const char *const file_names[FILES] = {"text.cod",       "enter.pos", "snt_offsets.pos",
                                              "tokens.txt",     "stats.n",   "tok_by_freq.txt",
                                              "tok_by_alph.txt"};

enum { BATCH = 1 << 16 };

struct tokenization {
    struct tokeniser tokeniser;
    const char *path;
    struct span text;
    struct writer files[FILES];
    struct offset_log log;
    struct token_offsets offsets;
    id_vector types, starts; /* of one batch; `starts` ends with the batch's size */
    id_vector counts;
    uint32_t total; /* the tokens before the batch */
    uint32_t shift; /* the characters that their white space lost */
};

static bool read_types(struct vocabulary *vocabulary, const char *path,
                       const struct decoding *decoding, struct error *error)
{
    struct file file;
    if (!file_read_text(&file, path, decoding, error)) {
        return false;
    }
    struct lines lines = {.rest = file.content};
    uint64_t count = 0;
    bool read = token_lists_read_heading(&lines, path, &count, error);
    for (struct span line; read && lines_next(&lines, &line);) {
        if (line.size > 0) {
            vocabulary_add(vocabulary, line);
        }
    }
    file_close(&file);
    return read;
}

static void add_integers(struct writer *out, const uint32_t *integers, size_t count)
{
    writer_add(out, (struct span){(const char *)integers, count * sizeof *integers});
}

/* For white space that is not a single " ". */
static void note_space(struct tokenization *job, struct span space, uint32_t position)
{
    if (space.size > 1) {
        const uint32_t shifts[] = {position, job->shift, job->shift + (uint32_t)space.size - 1};
        add_integers(&job->files[SHIFTS], shifts, COUNT_OF(shifts));
        job->shift = shifts[2];
    }
    if (span_find_unescaped(space, "\r\n") < space.size) {
        add_integers(&job->files[LINE_ENDS], &position, 1);
    }
}

static void write_batch(struct tokenization *job, struct span batch)
{
    const struct vocabulary *vocabulary = job->tokeniser.vocabulary;
    const uint32_t *types = job->types.items;
    const uint32_t *starts = job->starts.items;
    uint32_t count = (uint32_t)job->types.count;
    uint32_t space = interner_find(&vocabulary->types, SPAN(" "));
    vector_lengthen(&job->counts, vocabulary_count(vocabulary), 0);
    uint32_t *counts = job->counts.items;
    for (uint32_t i = 0; i < count; i++) {
        counts[types[i]]++;
        uint32_t unusual = (starts[i + 1] - starts[i] - 1) | (uint8_t)(batch.data[starts[i]] ^ ' ');
        if (unusual * (types[i] == space) != 0) {
            note_space(job, span_slice(batch, starts[i], starts[i + 1]), job->total + i);
        }
    }
    for (uint32_t i = 0; offset_log_is_on(&job->log) && i < count; i++) {
        token_offsets_write(&job->offsets, types[i], vocabulary_text(vocabulary, types[i]),
                            utf8_count_units(span_slice(batch, starts[i], starts[i + 1])),
                            &job->log.writer);
    }
    add_integers(&job->files[CODES], types, count);
    job->total += count;
}

/* Fails if the batch at `at` has the one-byte `token`. */
static bool refuse(const struct tokenization *job, size_t at, struct span token, const char *cause,
                   struct error *error)
{
    uint32_t type = interner_find(&job->tokeniser.vocabulary->types, token);
    for (size_t i = 0; type != NONE && i < job->types.count; i++) {
        if (job->types.items[i] == type) {
            return error_input(error, "%s:%zu: %s; Normalize mends that", job->path,
                               lines_number_at(job->text, at + job->starts.items[i]), cause);
        }
    }
    return true;
}

static bool write_files(struct tokenization *job, struct error *error)
{
    for (size_t at = 0; at < job->text.size;) {
        struct span batch = span_from(job->text, at);
        job->types.count = job->starts.count = 0;
        batch.size = tokenise_some(&job->tokeniser, batch, BATCH, &job->types, &job->starts);
        if (batch.size > INT32_MAX || job->total + job->types.count > INT32_MAX) {
            return error_set(error, ERROR_LIMIT, "%s: a _snt folder holds at most %d tokens",
                             job->path, INT32_MAX);
        }
        if (!refuse(job, at, SPAN("{"), "a brace opens no valid tag", error) ||
            !refuse(job, at, SPAN("\0"), "the text holds a NUL", error)) {
            return false;
        }
        vector_push(&job->starts, (uint32_t)batch.size);
        write_batch(job, batch);
        at += batch.size;
    }
    const struct vocabulary *vocabulary = job->tokeniser.vocabulary;
    vector_lengthen(&job->counts, vocabulary_count(vocabulary) + 1, 0);
    token_lists_write_types(vocabulary, &job->files[TYPES]);
    token_lists_write_statistics(&job->tokeniser, job->counts.items, &job->files[STATISTICS]);
    token_lists_write_sorted(vocabulary, job->counts.items, &job->files[BY_FREQUENCY],
                             &job->files[BY_SPELLING]);
    return true;
}

static bool tokenize(struct tokenization *job, const struct tool_call *call, struct error *error)
{
    char *folder = snt_folder_of(job->path);
    bool done = offset_log_open(&job->log, arguments_value(&call->arguments, "input_offsets"),
                                arguments_value(&call->arguments, "output_offsets"), call, error);
    job->offsets.changes = &job->log.earlier;
    struct writer *writers[FILES + 1] = {&job->log.writer};
    for (size_t i = 0; i < FILES; i++) {
        writers[FILES - i] = &job->files[i];
        done = done && outputs_open_in(&job->files[i], folder, file_names[i],
                                       i < TYPES ? (struct text_format){0} : call->format, error);
    }
    free(folder);
    if (done) {
        printf("Tokenizing text...\n");
    }
    done = outputs_end_agreeing(writers, COUNT_OF(writers), done && write_files(job, error), error);
    if (done) {
        printf("\nDone.\n");
    }
    offset_log_free(&job->log);
    vector_free(&job->types);
    vector_free(&job->starts);
    vector_free(&job->counts);
    return done;
}

static bool run(const struct tool_call *call, struct error *error)
{
    const struct arguments *arguments = &call->arguments;
    const char *earlier = arguments_value(arguments, "tokens");
    struct alphabet *alphabet =
        alphabet_read(arguments_value(arguments, "alphabet"), &call->decoding, error);
    struct vocabulary vocabulary = {0};
    struct tokenization job = {
        .tokeniser = {.alphabet = alphabet,
                      .vocabulary = &vocabulary,
                      .by_character =
                          arguments_last_of(arguments, "word_by_word|char_by_char", 0) == 1,
                      .is_tag = entry_is_tag},
        .path = arguments->operands.items[0],
    };
    struct file text = {0};
    bool done = alphabet != NULL && file_read_text(&text, job.path, &call->decoding, error) &&
                (earlier == NULL || read_types(&vocabulary, earlier, &call->decoding, error));
    job.text = text.content;
    done = done && tokenize(&job, call, error);
    file_close(&text);
    vocabulary_free(&vocabulary);
    alphabet_free(alphabet);
    return done;
}

const struct tool tokenize_tool = {
    .syntax = {.name = "Tokenize",
               .operands = "TEXT",
               .summary = "Cut a normalised text into tokens, in its _snt folder",
               .tables = {flags, tool_flags},
               .abbreviations = true},
    .fewest_operands = 1,
    .most_operands = 1,
    .run = run,
};
