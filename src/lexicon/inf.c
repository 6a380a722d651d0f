#include "lexicon/inf.h"

#include "base/utf8.h"

bool inf_next_code(struct span *line, struct span *code)
{
    if (line->size == 0) {
        return false;
    }
    size_t start = 0;
    for (;;) {
        size_t comma = start + span_find_unescaped(span_from(*line, start), ",");
        if (comma == line->size) {
            break;
        }
        start = comma + 1;
    }
    *code = span_from(*line, start);
    line->size = start > 0 ? start - 1 : 0;
    return true;
}

struct span inf_entry_codes(struct span code)
{
    struct span codes = span_from(code, MIN(span_find_unescaped(code, ".") + 1, code.size));
    codes.size = span_find_unescaped(codes, "/");
    return codes;
}

static bool is_digit(char byte)
{
    return byte >= '0' && byte <= '9';
}

/* Drops from `word` as many characters as the number that starts `code` says, and takes the number
 * off the code. */
static bool drop_ending(struct span *word, struct span *code)
{
    size_t count = 0;
    for (; code->size > 0 && is_digit(code->data[0]); *code = span_from(*code, 1)) {
        count = MIN(count, word->size) * 10 + (size_t)(code->data[0] - '0');
    }
    for (; count > 0 && word->size > 0; count--) {
        word->size = utf8_back(*word, word->size);
    }
    return count == 0;
}

/* "_3er…": one edit for the whole form, when form and lemma differ in their number of words. */
static bool add_whole_edit(struct buffer *out, struct span form, struct span code)
{
    if (!drop_ending(&form, &code)) {
        return false;
    }
    buffer_add_escaped(out, form, ".\\");
    for (size_t at = 0; at < code.size; at++) {
        bool escape = code.data[at] == '\\' && at + 1 < code.size;
        if (escape && !is_digit(code.data[at + 1])) {
            buffer_add_byte(out, '\\');
        }
        at += escape;
        buffer_add_byte(out, code.data[at]);
    }
    return true;
}

static void add_lemma_part(struct buffer *out, struct span part)
{
    buffer_add_escaped(out, part, ".+/\\");
}

/* In the codes of Semitic languages, a digit stands for the form's letter of that rank. */
static bool add_word_edit(struct buffer *out, struct span word, struct span edit, bool semitic)
{
    if (!semitic) {
        if (!drop_ending(&word, &edit)) {
            return false;
        }
        add_lemma_part(out, word);
    }
    for (size_t at = 0; at < edit.size; at++) {
        if (semitic && is_digit(edit.data[at])) {
            size_t start = 0;
            size_t end = 0;
            for (char rank = '0'; rank <= edit.data[at]; rank++) {
                if (end == word.size) {
                    return false;
                }
                start = end;
                utf8_next(word, &end);
            }
            add_lemma_part(out, span_slice(word, start, end));
        } else {
            at += edit.data[at] == '\\' && at + 1 < edit.size;
            add_lemma_part(out, span_slice(edit, at, at + 1));
        }
    }
    return true;
}

/* One edit for each word of the form; spaces and hyphens part them. */
static bool add_word_edits(struct buffer *out, struct span form, struct span code, bool semitic)
{
    while (code.size > 0 && code.data[0] != '.') {
        size_t edit_size = span_find_unescaped(code, ". -");
        size_t word_size = MIN(1, form.size);
        if (edit_size == 0) {
            buffer_add_byte(out, code.data[0]);
            edit_size = 1;
        } else {
            word_size = MIN(span_find_byte(form, ' '), span_find_byte(form, '-'));
            if (!add_word_edit(out, span_slice(form, 0, word_size), span_slice(code, 0, edit_size),
                               semitic)) {
                return false;
            }
        }
        form = span_from(form, word_size);
        code = span_from(code, edit_size);
    }
    buffer_add(out, code);
    return code.size > 0;
}

bool inf_add_line(struct buffer *out, struct span form, struct span code)
{
    buffer_add_escaped(out, form, ",.=\\");
    buffer_add_byte(out, ',');
    if (span_starts_with(code, "__")) {
        return add_word_edits(out, form, span_from(code, 2), true);
    }
    if (span_starts_with(code, "_")) {
        return add_whole_edit(out, form, span_from(code, 1));
    }
    return add_word_edits(out, form, code, false);
}

bool inf_add_entries(struct buffer *out, struct span form, struct span line)
{
    for (struct span code; inf_next_code(&line, &code);) {
        if (!inf_add_line(out, form, code)) {
            return false;
        }
        buffer_add_byte(out, '\n');
    }
    return true;
}
