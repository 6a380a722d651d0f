#include "io/file.h"
#include "io/path.h"
#include "text/transcode.h"
#include "unitex/files/encoding_names.h"
#include "unitex/outputs.h"
#include "unitex/tool.h"

#include <stdio.h>

static const struct flag flags[] = {
    {'s', "src", "ENCODING", "the encoding of the files", NULL},
    {'d', "dest", "ENCODING", "the encoding to write; utf16-le by default", NULL},
    {'r', "replace", NULL, "replace each file (the default)", NULL},
    {'o', "output", "FILE", "where to write the one file", NULL},
    {0, "ps", "PREFIX", "replace each file, and keep the original with this prefix", NULL},
    {0, "ss", "SUFFIX", "the same with a suffix, which goes before the extension", NULL},
    {0, "pd", "PREFIX", "write beside each file, with this prefix", NULL},
    {0, "sd", "SUFFIX", "the same with a suffix", NULL},
    {0, "dnc", NULL, "decode references such as &eacute; and &#233;", NULL},
    {0, "dcc", NULL, "with --dnc, also decode &lt; &gt; &amp; and &quot;", NULL},
    {0, "eac", NULL, "write what the encoding lacks as a reference such as &#457;", NULL},
    {0, "ecc", NULL, "write < > & and \" as references", NULL},
    {'m', "main-names", NULL, "list the encodings", NULL},
    {'a', "aliases", NULL, "list the encodings and their other names", NULL},
    {'A', "all-infos", NULL, "describe each encoding", NULL},
    {'i', "info", "ENCODING", "describe one encoding", NULL},
    {'F', "delaf", NULL, "transliterate a DELAF", "Arabic transliteration"},
    {'S', "delas", NULL, "transliterate a DELAS", "Arabic transliteration"},
    {0},
};

enum naming { REPLACE, NAMED, OLD_PREFIX, OLD_SUFFIX, NEW_PREFIX, NEW_SUFFIX };
static const char *const naming_flags[] = {"replace", "output", "ps", "ss", "pd", "sd"};

static void describe(const struct named_encoding *encoding)
{
    printf("Main name = %s\n", encoding->name);
    if (encoding->aliases[0] != '\0') {
        printf("Alias%s = %s\n", strchr(encoding->aliases, ' ') ? "es" : "", encoding->aliases);
    }
    printf("%s%s\n\n", encoding->icu_name, encoding->mark ? ", with a byte-order mark" : "");
}

/* The IDEs take each line for a name. */
static void list_aliases(const struct named_encoding *encoding)
{
    puts(encoding->name);
    for (struct span rest = span_of(encoding->aliases); rest.size > 0;) {
        struct span alias = span_take_field(&rest, ' ');
        printf("%.*s\n", SPAN_ARGUMENTS(alias));
    }
}

static bool inform(const struct arguments *arguments, struct error *error)
{
    const char *name = arguments_value(arguments, "info");
    struct named_encoding asked;
    if (name != NULL && !named_encoding_find(name, &asked, error)) {
        return false;
    }
    for (size_t i = 0; i < (name != NULL ? 1 : named_encoding_count); i++) {
        const struct named_encoding *encoding = name != NULL ? &asked : &named_encodings[i];
        if (name != NULL || arguments_has(arguments, "all-infos")) {
            describe(encoding);
        } else if (arguments_has(arguments, "aliases")) {
            list_aliases(encoding);
        } else {
            printf("%s\n", encoding->name);
        }
    }
    return true;
}

/* The name, other than `path`, that the flags make. */
static char *other_name(const char *path, enum naming naming, const char *value)
{
    if (naming == REPLACE || naming == NAMED) {
        return memory_format("%s", naming == NAMED ? value : path);
    }
    size_t cut = naming == OLD_PREFIX || naming == NEW_PREFIX
                     ? path_folder(path).size
                     : strlen(path) - path_extension(path).size;
    return memory_format("%.*s%s%s", (int)cut, path, value, path + cut);
}

static bool check_losses(const struct tool_call *call, const char *path, const char *other,
                         struct losses losses, struct error *error)
{
    if (losses.count == 0) {
        return true;
    }
    if (file_is_same(path, other)) {
        return error_input(error,
                           "%s: left alone, since the encoding lacks %zu of its characters, the "
                           "first U+%04X; use --eac, or keep the original with -o or --ss",
                           path, losses.count, losses.first);
    }
    warnings_add(&call->decoding.warnings, "%s: %zu characters became '?', the first U+%04X", path,
                 losses.count, losses.first);
    return true;
}

static bool write_bytes(struct writer *writer, const char *path, struct span bytes,
                        struct error *error)
{
    if (!writer_open(writer, path, (struct text_format){0}, error)) {
        return false;
    }
    writer_add(writer, bytes);
    return true;
}

static bool convert_file(const struct tool_call *call, const struct transcoding *transcoding,
                         enum naming naming, const char *path, struct error *error)
{
    char *other = other_name(path, naming, arguments_value(&call->arguments, naming_flags[naming]));
    bool keep = naming == OLD_PREFIX || naming == OLD_SUFFIX;
    struct file file = {0};
    struct buffer converted = {0};
    struct losses losses = {0};
    struct writer original = {0};
    struct writer result = {0};
    bool done = file_read_bytes(&file, path, 0, error) &&
                (transcode(transcoding, file.content, &converted, &losses, error) ||
                 error_within(error, "%s", path)) &&
                check_losses(call, path, other, losses, error) &&
                (!keep || write_bytes(&original, other, file.content, error)) &&
                write_bytes(&result, keep ? path : other, buffer_span(&converted), error);
    struct writer *const writers[] = {&original, &result};
    done = outputs_end(writers, COUNT_OF(writers), done, error);
    if (done) {
        printf("%s converted\n", path);
    }
    buffer_free(&converted);
    file_close(&file);
    free(other);
    return done;
}

static bool run(const struct tool_call *call, struct error *error)
{
    const struct arguments *arguments = &call->arguments;
    if (arguments_last_of(arguments, "main-names|aliases|all-infos|info", -1) >= 0) {
        return inform(arguments, error);
    }
    enum naming naming = (enum naming)arguments_last_of(arguments, "replace|output|ps|ss|pd|sd", 0);
    const char *source = arguments_value(arguments, "src|input_encoding");
    const char *destination = arguments_value(arguments, "dest|output_encoding");
    if (source == NULL || arguments->operands.count == 0) {
        return error_input(error, "expected --src and at least one file; see --help");
    }
    if (naming == NAMED && arguments->operands.count > 1) {
        return error_input(error, "--output takes only one file to convert");
    }
    struct named_encoding from;
    struct named_encoding to;
    if (!named_encoding_find(source, &from, error) ||
        !named_encoding_find(destination != NULL ? destination : "utf16-le", &to, error)) {
        return false;
    }
    struct transcoding transcoding = {from.icu_name,
                                      to.icu_name,
                                      to.mark,
                                      arguments_has(arguments, "dnc"),
                                      arguments_has(arguments, "dcc"),
                                      arguments_has(arguments, "ecc"),
                                      arguments_has(arguments, "eac")};
    for (size_t i = 0; i < arguments->operands.count; i++) {
        if (!convert_file(call, &transcoding, naming, arguments->operands.items[i], error)) {
            return false;
        }
    }
    return true;
}

const struct tool convert_tool = {
    .syntax = {.name = "Convert",
               .operands = "FILE...",
               .summary = "Convert texts from one encoding to another",
               .details = "Besides Unitex's names, any encoding that ICU knows will do. A file is "
                          "not replaced if that would lose characters.",
               .tables = {flags, tool_flags},
               .abbreviations = true},
    .most_operands = SIZE_MAX,
    .run = run,
};
