#include "compile/table/notation.h"

#include "base/utf8.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

/* Rules that feed each other could double a cell at each step. */
enum { LONGEST_CELL = 1 << 16, MESSAGE_SIZE = 160 };

struct cell_notation {
    pcre2_code *code;
    pcre2_match_data *match;
    struct span replacement;
};

static void describe(int cause, const char *part, struct error *error)
{
    PCRE2_UCHAR message[MESSAGE_SIZE];
    pcre2_get_error_message(cause, message, sizeof message);
    error_describe(error, ERROR_INPUT, "%s: %s", part, (const char *)message);
}

struct cell_notation *notation_new(struct span expression, struct span replacement,
                                   struct error *error)
{
    int cause = 0;
    PCRE2_SIZE offset = 0;
    pcre2_code *code = pcre2_compile((PCRE2_SPTR)expression.data, expression.size,
                                     PCRE2_UTF | PCRE2_UCP, &cause, &offset, NULL);
    if (code == NULL) {
        describe(cause, "in the regular expression", error);
        return NULL;
    }
    pcre2_jit_compile(code, PCRE2_JIT_COMPLETE);
    struct cell_notation *notation = memory_zeroed(1, sizeof *notation);
    *notation =
        (struct cell_notation){code, pcre2_match_data_create_from_pattern(code, NULL), replacement};
    return notation;
}

enum notation_result notation_apply(struct cell_notation *notation, struct span cell,
                                    struct buffer *out, struct error *error)
{
    const uint32_t options =
        PCRE2_SUBSTITUTE_GLOBAL | PCRE2_SUBSTITUTE_EXTENDED | PCRE2_SUBSTITUTE_UNSET_EMPTY;
    struct span replacement = notation->replacement.size > 0 ? notation->replacement : SPAN("");
    out->size = 0;
    PCRE2_SIZE size = LONGEST_CELL;
    int count =
        pcre2_substitute(notation->code, (PCRE2_SPTR)(cell.size > 0 ? cell.data : ""), cell.size, 0,
                         options, notation->match, NULL, (PCRE2_SPTR)replacement.data,
                         replacement.size, (PCRE2_UCHAR *)buffer_reserve(out, size), &size);
    if (count == PCRE2_ERROR_NOMEMORY) {
        error_describe(error, ERROR_INPUT, "the cell would exceed %d bytes", LONGEST_CELL);
    } else if (count < 0) {
        describe(count, "in replacing", error);
    }
    if (count <= 0) {
        return count < 0 ? NOTATION_FAILED : NOTATION_ABSENT;
    }
    out->size = size;
    if (utf8_valid_size(buffer_span(out)) < size) {
        error_describe(error, ERROR_INPUT, "the replacement cuts a character in two");
        return NOTATION_FAILED;
    }
    return span_is(replacement, "!") ? NOTATION_REFUSED : NOTATION_REPLACED;
}

void notation_free(struct cell_notation *notation)
{
    pcre2_match_data_free(notation->match);
    pcre2_code_free(notation->code);
    free(notation);
}
