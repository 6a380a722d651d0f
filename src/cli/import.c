/* lacis import: a Hunspell dictionary to a DELA one. */
#include "lexicon/hunspell/import.h"

#include "cli/command.h"
#include "io/path.h"
#include "io/stream.h"
#include "language/language.h"
#include "lexicon/bin_files.h"

#define SHIPPED_TAGS "Dela/hunspell-tags.txt"

static const struct flag flags[] = {
    {'o', "output", "FILE", "a .dic, or a .bin and its .inf (default: lines on standard output)",
     NULL},
    {0, "tags", "FILE", "the table of tags (default: that of Dicollecte's French)", NULL},
    {0, "add", "FILE", "merge the entries of this DELA .dic in; may be repeated", NULL},
    {0, "remove", "FILE", "leave out the entries of this DELA .dic; may be repeated", NULL},
    {0},
};

static bool read_table(struct import *import, const char *path, struct error *error)
{
    if (path != NULL) {
        return tag_table_read(&import->table, path, &command_warnings, error);
    }
    struct language *french = language_open(&(struct language_options){0}, error);
    char *shipped = french != NULL ? path_join(span_of(french->folder), SHIPPED_TAGS) : NULL;
    bool done =
        shipped != NULL && tag_table_read(&import->table, shipped, &command_warnings, error);
    free(shipped);
    language_free(french);
    return done;
}

/* Either file of the pair names both, and so does their common start. The caller frees it. */
static char *find_half(const char *operand, const char *extension)
{
    struct span name = stream_plain_name(operand);
    if (span_ends_with(name, ".aff") || span_ends_with(name, ".dic")) {
        name.size -= strlen(".dic");
    }
    char *path = memory_format("%.*s%s", SPAN_ARGUMENTS(name), extension);
    char *found = stream_find(path);
    free(found != NULL ? path : NULL);
    return found != NULL ? found : path;
}

static bool spares(const char *output, const char *input, struct error *error)
{
    return output == NULL || !file_is_same(output, input) ||
           error_input(error, COMMAND_WOULD_REPLACE, input);
}

static bool gather(struct import *import, const struct arguments *arguments, const char *output,
                   struct error *error)
{
    char *affixes = find_half(arguments->operands.items[0], ".aff");
    char *stems = find_half(arguments->operands.items[0], ".dic");
    bool done = spares(output, stems, error) && import_hunspell(import, affixes, stems, error);
    free(affixes);
    free(stems);
    for (enum amendment step = AMEND_REMOVE; step <= AMEND_ADD; step++) {
        const char *flag = step == AMEND_REMOVE ? "remove" : "add";
        size_t index = 0;
        for (const char *path; done && (path = arguments_next(arguments, flag, &index)) != NULL;) {
            done = spares(output, path, error) && import_amend(import, path, step, error);
        }
    }
    return done;
}

static bool save_lines(const entry_vector *entries, const char *path, struct error *error)
{
    struct writer writer;
    if (!writer_open(&writer, path, (struct text_format){0}, error)) {
        return false;
    }
    for (size_t i = 0; i < entries->count; i++) {
        entry_add_line(&writer.pending, &entries->items[i]);
        writer_end_line(&writer);
    }
    return writer_commit(&writer, error);
}

static bool save_compressed(const entry_vector *entries, const char *path, struct error *error)
{
    struct compressor compressor = {0};
    for (size_t i = 0; i < entries->count; i++) {
        compressor_add(&compressor, &entries->items[i]);
    }
    struct compressed compressed = {0};
    struct bin_files files = {0};
    bool done = compressor_finish(&compressor, BIN_FORMAT_V2, &compressed, error) &&
                bin_files_write(&files, &compressed, path, (struct text_format){0}, error) &&
                writer_close(&files.bin, error) && writer_commit(&files.inf, error) &&
                writer_commit(&files.bin, error);
    writer_abandon(&files.bin);
    writer_abandon(&files.inf);
    compressed_free(&compressed);
    compressor_free(&compressor);
    return done;
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    const char *output = arguments_value(arguments, "output");
    output = output != NULL && strcmp(output, "-") != 0 ? output : NULL;
    bool compress = output != NULL && path_has_extension(output, ".bin");
    if (arguments->operands.count != 1) {
        error_describe(error, ERROR_INPUT, "expected one Hunspell dictionary; see --help");
        return STATUS_ERROR;
    }
    if (output != NULL && !compress && !path_has_extension(output, ".dic")) {
        error_describe(error, ERROR_INPUT, "%s: the name must end in .dic or .bin", output);
        return STATUS_ERROR;
    }
    struct import import = {.warnings = command_warnings};
    entry_vector entries = {0};
    bool done = read_table(&import, arguments_value(arguments, "tags"), error) &&
                gather(&import, arguments, output, error);
    for (uint32_t form = 0; done && form < interner_count(&import.entries.forms); form++) {
        entry_set_list(&import.entries, form, &entries);
    }
    done = done && (compress ? save_compressed : save_lines)(&entries, output, error);
    vector_free(&entries);
    import_free(&import);
    return done ? STATUS_FOUND : STATUS_ERROR;
}

const struct command import_command = {
    {.name = "import",
     .operands = "HUNSPELL.dic",
     .summary = "Turn a Hunspell dictionary into a DELA dictionary",
     .details = "Makes every word that the .dic and the .aff beside it allow. The words need "
                "morphological fields, such as po:noun, which a table of tags turns into DELA "
                "codes. Give the result to --dict, or list it in a language folder.",
     .tables = {flags, command_flags}},
    run,
};
