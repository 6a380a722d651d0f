#include "io/file.h"
#include "io/path.h"
#include "lexicon/bin_files.h"
#include "unitex/outputs.h"
#include "unitex/tool.h"

#include <stdio.h>

static const struct flag flags[] = {
    {'o', "output", "FILE", "the .bin to write; needed when there are several dictionaries", NULL},
    {'t', "output_type", "bin1|bin2", "a .bin with its .inf (the default), or a .bin2", NULL},
    {'f', "flip", NULL, "swap each form and its lemma", NULL},
    {'s', "semitic", NULL, "describe lemmas in the way that suits Semitic languages", NULL},
    {0, "v1", NULL, "write the first version of .bin, which holds at most 16 MiB", NULL},
    {0, "v2", NULL, "the same as --output_type=bin1", NULL},
    {0, "bin2", NULL, "the same as --output_type=bin2", NULL},
    {'p', "pack-inf", NULL, "write a .inp", "packed .inp files"},
    {0, "version", NULL, "show Unitex's version", "version of Unitex to show"},
    {0},
};

struct compression {
    const struct decoding *decoding;
    struct compressor compressor;
    struct interner queue; /* the real path of each dictionary */
    size_t lines, faults, entries;
};

static bool enqueue(struct compression *compression, const char *path, struct error *error)
{
    char *real = realpath(path, NULL);
    if (real == NULL) {
        return error_system(error, path);
    }
    uint32_t count = interner_count(&compression->queue);
    if (interner_add(&compression->queue, span_of(real)) < count) {
        warnings_add(&compression->decoding->warnings, "%s: named twice, and read once", path);
    }
    free(real);
    return true;
}

/* A comment "//! FILE" brings in another dictionary. */
static bool include(struct compression *compression, const char *parent, struct span name,
                    struct error *error)
{
    char *relative = memory_copy(name.data, name.size);
    for (char *backslash; (backslash = strchr(relative, '\\')) != NULL;) {
        *backslash = '/';
    }
    char *path = path_join(path_folder(parent), relative);
    bool found = enqueue(compression, path, error);
    free(path);
    free(relative);
    return found;
}

static bool read_dictionary(struct compression *compression, const char *path, struct error *error)
{
    printf("Compressing %s...\n", path);
    struct file file;
    bool read = file_read_text(&file, path, compression->decoding, error);
    struct lines lines = {.rest = file.content};
    for (struct span line; read && lines_next(&lines, &line);) {
        if (span_starts_with(line, "//!") && span_trim(span_from(line, 3)).size > 0) {
            read = include(compression, path, span_trim(span_from(line, 3)), error) ||
                   error_within(error, "%s:%zu", path, lines.number);
        } else if (!span_starts_with(line, "/")) {
            const char *fault = line.size > 0 ? compressor_add_line(&compression->compressor, line)
                                              : "the line is empty";
            if (fault != NULL) {
                warnings_add(&compression->decoding->warnings, "%s:%zu: skipped: %s", path,
                             lines.number, fault);
            }
            compression->faults += fault != NULL;
            compression->entries += fault == NULL;
        }
    }
    compression->lines += lines.number;
    file_close(&file);
    return read;
}

/* Unitex reads its operands from the last to the first, which decides the order of the codes. */
static bool read_all(struct compression *compression, const struct arguments *arguments,
                     struct error *error)
{
    for (size_t i = arguments->operands.count; i > 0; i--) {
        if (!enqueue(compression, arguments->operands.items[i - 1], error)) {
            return false;
        }
    }
    for (uint32_t i = 0; i < interner_count(&compression->queue); i++) {
        if (!read_dictionary(compression, interner_text(&compression->queue, i).data, error)) {
            return false;
        }
    }
    return compression->entries > 0 ||
           error_input(error, "%s: there is no entry to compress", arguments->operands.items[0]);
}

static void print_count(size_t count, const char *one, const char *several, const char *rest)
{
    printf("%zu %s %s\n", count, count > 1 ? several : one, rest);
}

static void print_summary(const struct compression *compression,
                          const struct compressed *compressed, enum bin_format format)
{
    printf("Binary file: %zu bytes\n", compressed->size);
    print_count(interner_count(&compression->queue), "file", "files", "read");
    print_count(compression->lines, "line", "lines", "scanned");
    if (compression->faults > 0) {
        print_count(compression->faults, "line", "lines", "with errors");
    }
    print_count(compression->entries, "entry", "entries", "processed");
    if (format != BIN_FORMAT_BIN2) {
        print_count(compressed->inf.count, "INF entry", "INF entries", "created");
    }
    printf("%zu states, %zu transitions\n", compressed->states, compressed->transitions);
}

static enum bin_format format_of(const struct arguments *arguments)
{
    int type = arguments_choice(arguments, "output_type", -1);
    return (enum bin_format)(type >= 0 ? BIN_FORMAT_V2 + type
                                       : arguments_last_of(arguments, "v1|v2|bin2", BIN_FORMAT_V2));
}

static bool run(const struct tool_call *call, struct error *error)
{
    const struct arguments *arguments = &call->arguments;
    const char *output = arguments_value(arguments, "output");
    if (output == NULL && arguments->operands.count > 1) {
        return error_input(error, "--output is required when there are several dictionaries");
    }
    enum bin_format format = format_of(arguments);
    char *beside = path_with_extension(arguments->operands.items[0],
                                       format == BIN_FORMAT_BIN2 ? ".bin2" : ".bin");
    struct compression compression = {.decoding = &call->decoding};
    compression.compressor.flip = arguments_has(arguments, "flip");
    compression.compressor.semitic = arguments_has(arguments, "semitic");
    struct compressed compressed = {0};
    struct bin_files files = {0};
    struct writer *const writers[] = {&files.inf, &files.bin};
    bool done =
        read_all(&compression, arguments, error) &&
        compressor_finish(&compression.compressor, format, &compressed, error) &&
        bin_files_write(&files, &compressed, output != NULL ? output : beside, call->format, error);
    done = outputs_end_agreeing(writers, COUNT_OF(writers), done, error);
    if (done) {
        print_summary(&compression, &compressed, format);
    }
    compressed_free(&compressed);
    compressor_free(&compression.compressor);
    interner_free(&compression.queue);
    free(beside);
    return done;
}

const struct tool compress_tool = {
    .syntax = {.name = "Compress",
               .operands = "DICTIONARY...",
               .summary = "Compress DELAF dictionaries into an automaton",
               .details = "A malformed line is reported with its number, and skipped.",
               .tables = {flags, tool_flags},
               .abbreviations = true},
    .fewest_operands = 1,
    .most_operands = SIZE_MAX,
    .run = run,
};
