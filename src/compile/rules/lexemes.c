/* Cuts a rule file into lexemes. Names are NLTK's: letters, digits and _ /, then also ^ < > -. */
#include "base/utf8.h"
#include "compile/rules/reader.h"

#include <unicode/uchar.h>

static struct span skip_blanks(struct span text)
{
    for (size_t at = 0; text.size > 0; at = 0) {
        uint32_t character = utf8_next(text, &at);
        /* Files that were joined hold byte-order marks. */
        if (!u_isUWhiteSpace((UChar32)character) && character != 0xFEFF) {
            break;
        }
        text = span_from(text, at);
    }
    return text;
}

static size_t name_size(struct span text)
{
    size_t size = 0;
    while (size < text.size && !span_starts_with(span_from(text, size), "->")) {
        size_t next = size;
        UChar32 character = (UChar32)utf8_next(text, &next);
        bool inner = character == '^' || character == '<' || character == '>' || character == '-';
        if ((U_GET_GC_MASK(character) & (U_GC_L_MASK | U_GC_M_MASK | U_GC_N_MASK)) == 0 &&
            character != '_' && character != '/' && !(inner && size > 0)) {
            break;
        }
        size = next;
    }
    return size;
}

/* Of "<mask>", "<<filter>>" or both, with the filter's flags; 0 if one is not closed. */
static size_t mask_size(struct span text)
{
    size_t size = 0;
    if (!span_starts_with(text, "<<")) {
        size = span_find_unescaped(text, ">") + 1;
    }
    if (size <= text.size && span_starts_with(span_from(text, size), "<<")) {
        size += span_find(span_from(text, size), SPAN(">>")) + 2;
        if (size <= text.size && span_starts_with(span_from(text, size), "_")) {
            size += span_find_byte(span_from(text, size + 1), '_') + 2;
        }
    }
    return size <= text.size ? size : 0;
}

/* Sets the kind and the text of the lexeme that starts `text`, and returns its size. */
static size_t cut(struct span text, struct lexeme *lexeme)
{
    size_t size = name_size(text);
    lexeme->kind = LEXEME_NAME;
    if (text.data[0] == '\'' || text.data[0] == '"') {
        size = span_find_byte(span_from(text, 1), text.data[0]) + 1;
        lexeme->text = span_slice(text, 1, size);
        bool mask = size > 3 && text.data[1] == '<' && mask_size(lexeme->text) == size - 1;
        lexeme->kind = mask ? LEXEME_MASK : LEXEME_QUOTED;
        lexeme->fault = size == text.size ? "a quote is not closed" : NULL;
        return MIN(size + 1, text.size);
    }
    if (text.data[0] == '<') {
        size = mask_size(text);
        lexeme->kind = LEXEME_MASK;
        lexeme->fault = size == 0 ? "a mask or a filter is not closed" : NULL;
    } else if (span_starts_with(text, "->") || span_starts_with(text, "→")) {
        *lexeme = (struct lexeme){LEXEME_SIGN, SPAN("->"), lexeme->line, NULL};
        return text.data[0] == '-' ? strlen("->") : strlen("→");
    } else if (size == 0) {
        lexeme->kind = LEXEME_SIGN;
        utf8_next(text, &size);
    }
    lexeme->text = span_slice(text, 0, size);
    return size;
}

static bool next_line_has_a_bar(struct lines lines)
{
    for (struct span line; lines_next(&lines, &line);) {
        line = skip_blanks(line);
        if (line.size > 0 && line.data[0] != '#') {
            return line.data[0] == '|';
        }
    }
    return false;
}

/* Moves to the next lexeme of the statement. False when it has no more. */
static bool skip_to_lexeme(struct rule_reader *reader)
{
    bool inside = reader->depth > 0;
    for (bool goes_on = inside && reader->notation->spans_lines;;) {
        struct span rest = skip_blanks(reader->rest);
        bool joins = span_is(span_trim(rest), "\\");
        bool comment = span_starts_with(rest, "#") && !(inside && reader->notation->has_heads);
        if (rest.size > 0 && !joins && !comment) {
            reader->rest = rest;
            return true;
        }
        reader->rest = SPAN("");
        goes_on =
            goes_on || (reader->next.kind != LEXEME_END && next_line_has_a_bar(reader->lines));
        if (!(joins || goes_on) || !lines_next(&reader->lines, &reader->rest)) {
            return false;
        }
    }
}

void rule_reader_advance(struct rule_reader *reader)
{
    if (!skip_to_lexeme(reader)) {
        size_t line = reader->depth > 0 ? reader->statement_line : reader->lines.number;
        reader->next = (struct lexeme){.kind = LEXEME_END, .line = line};
        return;
    }
    struct lexeme next = {.line = reader->lines.number};
    reader->rest = span_from(reader->rest, cut(reader->rest, &next));
    if (next.fault != NULL) {
        next.kind = LEXEME_FAULT;
    } else if (span_trim(next.text).size == 0 || span_is(next.text, "<E>") ||
               (next.kind == LEXEME_NAME && span_is(next.text, "ε"))) {
        next.kind = LEXEME_EMPTY;
    } else if (next.kind == LEXEME_SIGN) {
        reader->depth += span_is(next.text, "(");
        reader->depth -= span_is(next.text, ")") && reader->depth > 0;
    }
    reader->next = next;
}
