#include "unitex/tool.h"

#include "base/limit.h"
#include "base/parallel.h"
#include "io/file.h"

#include <ctype.h>
#include <stdio.h>

const struct flag tool_flags[] = {
    {'k', "input_encoding", "ENCODINGS",
     "the encodings to expect; UTF-8 and UTF-16 are recognised in any case", NULL},
    {'q', "output_encoding", "ENCODING",
     "utf16le (the default), utf16be or utf8, each with an optional -bom or -no-bom", NULL},
    {'V', "only_verify_arguments", NULL, "check the arguments, and do nothing else", NULL},
    {'h', "help", NULL, "show this help", NULL},
    {0},
};

bool tool_require(const struct tool_call *call, const char *flag, const char **value,
                  struct error *error)
{
    *value = arguments_value(&call->arguments, flag);
    return (*value != NULL && (*value)[0] != '\0') || error_input(error, "--%s is required", flag);
}

const char *tool_unless_missing(const struct tool_call *call, const char *path)
{
    if (path == NULL || file_exists(path)) {
        return path;
    }
    warnings_add(&call->decoding.warnings, "%s: there is no such file; going on without it", path);
    return NULL;
}

static bool take_suffix(struct span *name, const char *suffix)
{
    bool found = span_ends_with(*name, suffix);
    name->size -= found ? strlen(suffix) : 0;
    return found;
}

/* Unitex spells each name with and without hyphens, in any case. */
static bool parse_encoding(struct span spelling, struct text_format *format)
{
    static const struct {
        const char *name;
        enum encoding encoding;
    } names[] = {
        {"utf8", ENCODING_UTF8},
        {"ascii", ENCODING_UTF8},
        {"utf16le", ENCODING_UTF16LE},
        {"littleendian", ENCODING_UTF16LE},
        {"utf16be", ENCODING_UTF16BE},
        {"bigendian", ENCODING_UTF16BE},
        {"utf16platform",
         __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? ENCODING_UTF16BE : ENCODING_UTF16LE},
    };
    struct buffer letters = {0};
    for (size_t at = 0; at < spelling.size; at++) {
        if (spelling.data[at] != '-') {
            buffer_add_byte(&letters, (char)tolower((unsigned char)spelling.data[at]));
        }
    }
    struct span name = buffer_span(&letters);
    bool unmarked = take_suffix(&name, "nobom");
    bool marked = take_suffix(&name, "bom");
    bool known = false;
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (span_is(name, names[i].name)) {
            format->encoding = names[i].encoding;
            format->mark = marked || (!unmarked && format->encoding != ENCODING_UTF8);
            known = true;
        }
    }
    buffer_free(&letters);
    return known;
}

static bool read_encodings(struct tool_call *call, struct error *error)
{
    call->format = (struct text_format){ENCODING_UTF16LE, true, true};
    const char *output = arguments_value(&call->arguments, "output_encoding");
    if (output != NULL && !parse_encoding(span_of(output), &call->format)) {
        return error_input(error, "--output_encoding: unknown encoding '%s'", output);
    }
    size_t index = 0;
    for (const char *list; (list = arguments_next(&call->arguments, "input_encoding", &index));) {
        for (struct span rest = span_of(list); rest.size > 0;) {
            struct span name = span_take(&rest, span_find_unescaped(rest, ",; "));
            struct text_format format;
            if (span_is(name, "ascii")) {
                call->decoding.encoding = "ISO-8859-1"; /* Unitex reads one byte a character */
            } else if (name.size > 0 && !span_is(name, "bom") && !parse_encoding(name, &format)) {
                return error_input(error, "--input_encoding: unknown encoding '%.*s'",
                                   SPAN_ARGUMENTS(name));
            }
        }
    }
    return true;
}

static bool read_memory(struct tool_call *call, struct error *error)
{
    const char *setting = getenv("LACIS_MEMORY");
    uint64_t mebibytes = 0;
    if (setting != NULL && setting[0] != '\0' &&
        (!span_to_number(span_of(setting), &mebibytes) || mebibytes == 0 ||
         mebibytes > SIZE_MAX >> 21)) {
        return error_input(error, "LACIS_MEMORY takes a number of MiB, not '%s'", setting);
    }
    call->memory = limit_memory_shared((size_t)mebibytes << 20, call->threads);
    return true;
}

static void print_warning(void *context, const char *message)
{
    (void)context;
    fprintf(stderr, "warning: %s\n", message);
}

static void print_note(void *context, const char *message)
{
    (void)context;
    printf("note: %s\n", message);
}

bool tool_prepare_call(const struct tool *tool, struct tool_call *call, struct error *error)
{
    for (size_t i = 0; i < call->arguments.settings.count; i++) {
        const struct flag *flag = call->arguments.settings.items[i].flag;
        if (flag->refused != NULL) {
            return error_set(error, ERROR_UNSUPPORTED, "--%s: lacis has no %s", flag->name,
                             flag->refused);
        }
    }
    size_t operands = call->arguments.operands.count;
    if (operands < tool->fewest_operands || operands > tool->most_operands) {
        return error_input(error, "expected %s, but got %zu operands; see --help",
                           tool->most_operands > 0 ? tool->syntax.operands : "only flags",
                           operands);
    }
    call->decoding.warnings.report = print_warning;
    call->notes.report = print_note;
    return read_encodings(call, error) && limit_check_variable(error) &&
           parallel_default_threads(&call->threads, error) && read_memory(call, error);
}
