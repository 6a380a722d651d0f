#include "compile/table/reference.h"

#include "base/suggest.h"
#include "base/utf8.h"

#include <unicode/uchar.h>

enum { LETTER_COUNT = 26 };

static bool is_capital(struct span text, size_t at)
{
    return at < text.size && text.data[at] >= 'A' && text.data[at] <= 'Z';
}

/* `after` follows the "@". Gives the size of the rest of the reference. */
static size_t read_name(struct span after, struct column_reference *reference)
{
    if (after.data[0] == '%') {
        reference->kind = REFERENCE_ROW_NUMBER;
        return 1;
    }
    if (after.data[0] != '{') {
        reference->kind = REFERENCE_LETTERS;
        reference->name = span_slice(after, 0, is_capital(after, 1) ? 2 : 1);
        return reference->name.size;
    }
    size_t end = span_find_unescaped(after, "}");
    reference->kind = REFERENCE_HEADING;
    reference->name = span_slice(after, 1, end);
    reference->closed = end < after.size;
    return end + reference->closed;
}

bool reference_next(struct span *rest, struct span *before, struct column_reference *reference)
{
    struct span text = *rest;
    for (size_t at = 0; at + 1 < text.size; at++) {
        char next = text.data[at + 1];
        if (text.data[at] == '@' && (next == '%' || next == '{' || is_capital(text, at + 1))) {
            bool negated = next != '%' && at > 0 && text.data[at - 1] == '!';
            *reference = (struct column_reference){.negated = negated, .closed = true};
            size_t end = at + 1 + read_name(span_from(text, at + 1), reference);
            *before = span_slice(text, 0, at - negated);
            reference->text = span_slice(text, before->size, end);
            *rest = span_from(text, end);
            return true;
        }
    }
    *before = text;
    *rest = span_from(text, text.size);
    return false;
}

bool reference_find_letters(const struct sheet *sheet, struct span letters, uint32_t *found,
                            struct error *error)
{
    *found = (uint32_t)(letters.data[letters.size - 1] - 'A');
    *found += letters.size == 2 ? (uint32_t)(letters.data[0] - 'A' + 1) * LETTER_COUNT : 0;
    return *found < sheet->column_count ||
           error_input(error, "@%.*s is column %u, but %s has only %zu", SPAN_ARGUMENTS(letters),
                       *found + 1, sheet->name, sheet->column_count);
}

static bool same_but_for_case(struct span a, struct span b)
{
    size_t at_a = 0;
    size_t at_b = 0;
    while (at_a < a.size && at_b < b.size) {
        if (u_toupper((UChar32)utf8_next(a, &at_a)) != u_toupper((UChar32)utf8_next(b, &at_b))) {
            return false;
        }
    }
    return at_a == a.size && at_b == b.size;
}

/* Case matters only if some heading has exactly this spelling. */
bool reference_find_heading(const struct sheet *sheet, struct span heading, uint32_t *found,
                            struct error *error)
{
    bool exact = sheet_find_column(sheet, heading) != NONE;
    struct suggestion suggestion = {.typed = heading};
    *found = NONE;
    for (uint32_t column = 0; column < sheet->header.cell_count; column++) {
        struct span candidate = sheet_cell(sheet, sheet->header, column);
        suggestion_offer(&suggestion, candidate);
        if (exact ? span_equals(candidate, heading) : same_but_for_case(candidate, heading)) {
            if (*found != NONE) {
                return error_input(error,
                                   "columns %u and %u of %s are both headed '%.*s'; "
                                   "name one by its letter",
                                   *found + 1, column + 1, sheet->name, SPAN_ARGUMENTS(heading));
            }
            *found = column;
        }
    }
    if (*found == NONE && suggestion_is_close(&suggestion)) {
        return error_input(error, "%s has no column headed '%.*s'; did you mean '%.*s'?",
                           sheet->name, SPAN_ARGUMENTS(heading), SPAN_ARGUMENTS(suggestion.best));
    }
    return *found != NONE || error_input(error, "%s has no column headed '%.*s' on line %u",
                                         sheet->name, SPAN_ARGUMENTS(heading), sheet->header.line);
}
