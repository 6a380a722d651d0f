/* From an entry to its compressed code. inf.c goes the other way. */
#include "base/utf8.h"
#include "lexicon/inf.h"

enum { SEMITIC_RANKS = 10, SEMITIC_LONGEST = 256 };

static bool is_separator(char byte)
{
    return byte == ' ' || byte == '-';
}

/* Takes a word, or one separator. */
static struct span take_part(struct span *text)
{
    size_t size = 1;
    while (!is_separator(text->data[0]) && size < text->size && !is_separator(text->data[size])) {
        size++;
    }
    struct span part = span_slice(*text, 0, size);
    *text = span_from(*text, size);
    return part;
}

/* Whether the two have their words and their separators in the same places. */
static bool line_up(struct span form, struct span lemma)
{
    if (form.size == 1 && is_separator(form.data[0])) {
        return false;
    }
    while (form.size > 0 && lemma.size > 0) {
        if (is_separator(take_part(&form).data[0]) != is_separator(take_part(&lemma).data[0])) {
            return false;
        }
    }
    return form.size == lemma.size;
}

size_t inf_common_size(struct span a, struct span b)
{
    size_t size = 0;
    while (size < a.size && size < b.size && a.data[size] == b.data[size]) {
        size++;
    }
    while (size > 0 && size < a.size && utf8_continues(a.data[size])) {
        size--;
    }
    return size;
}

static void add_edit(struct buffer *out, struct span word, struct span lemma)
{
    size_t kept = inf_common_size(word, lemma);
    buffer_add_number(out, utf8_count(span_from(word, kept)));
    buffer_add_escaped(out, span_from(lemma, kept), ",.\\0123456789");
}

static size_t decode(struct span text, uint32_t *characters, size_t most)
{
    size_t count = 0;
    for (size_t at = 0; at < text.size && count < most;) {
        characters[count++] = utf8_next(text, &at);
    }
    return count;
}

/* Takes as many of the lemma's letters as it can from the word's first ten, the earliest first. */
static void add_semitic_edit(struct buffer *out, struct span word, struct span lemma)
{
    uint32_t offered[SEMITIC_RANKS];
    uint32_t wanted[SEMITIC_LONGEST];
    size_t ranks = decode(word, offered, SEMITIC_RANKS);
    size_t count = decode(lemma, wanted, SEMITIC_LONGEST);
    uint8_t most[SEMITIC_LONGEST + 1][SEMITIC_RANKS + 1] = {{0}};
    for (size_t i = count; i-- > 0;) {
        for (size_t rank = ranks; rank-- > 0;) {
            most[i][rank] = wanted[i] == offered[rank] ? (uint8_t)(most[i + 1][rank + 1] + 1)
                                                       : MAX(most[i + 1][rank], most[i][rank + 1]);
        }
    }
    for (size_t i = 0, next = 0; i < count; i++) {
        size_t rank = next;
        while (rank < ranks &&
               (offered[rank] != wanted[i] || most[i + 1][rank + 1] + 1 != most[i][next])) {
            rank++;
        }
        buffer_add_character(out, rank < ranks ? '0' + (uint32_t)rank : wanted[i]);
        next = rank < ranks ? rank + 1 : next;
    }
}

/* A Semitic code cannot protect a character. */
static bool suits_semitic(struct span lemma)
{
    return lemma.size <= SEMITIC_LONGEST && span_find_byte(lemma, '\\') == lemma.size &&
           span_find_unescaped(lemma, ",.0123456789") == lemma.size;
}

static void add_lemma(struct buffer *out, struct span form, struct span lemma, bool semitic)
{
    if (!line_up(form, lemma)) {
        buffer_add_byte(out, '_');
        add_edit(out, form, lemma);
        return;
    }
    semitic = semitic && suits_semitic(lemma);
    buffer_add_string(out, semitic ? "__" : "");
    while (form.size > 0) {
        struct span word = take_part(&form);
        struct span wanted = take_part(&lemma);
        if (is_separator(wanted.data[0])) {
            buffer_add(out, wanted);
        } else {
            (semitic ? add_semitic_edit : add_edit)(out, word, wanted);
        }
    }
}

/* Protects exactly the characters that need it. */
static void add_codes(struct buffer *out, struct span codes)
{
    const char *specials = "+,:/\\";
    for (size_t at = 0; at < codes.size; at++) {
        bool protected = codes.data[at] == '\\' && at + 1 < codes.size;
        at += protected;
        char byte = codes.data[at];
        if (protected ? strchr(specials, byte) != NULL : byte == ',') {
            buffer_add_byte(out, '\\');
        } else if (byte == ':') {
            specials = ",:/\\";
        }
        buffer_add_byte(out, byte);
    }
}

void inf_add_code(struct buffer *out, const struct entry *entry, bool semitic)
{
    if (!span_equals(entry->form, entry->lemma)) {
        add_lemma(out, entry->form, entry->lemma, semitic);
    }
    buffer_add_byte(out, '.');
    add_codes(out, entry->codes);
}
