#include "lexicon/audit.h"

struct line_reading {
    struct audit *audit;
    struct span rest;
    enum line_fault fault;
};

static void require(struct line_reading *reading, bool condition, enum line_fault fault)
{
    if (!condition && reading->fault == LINE_SOUND) {
        reading->fault = fault;
    }
}

static bool take_sign(struct line_reading *reading, const char *sign)
{
    bool found = span_starts_with(reading->rest, sign);
    reading->rest = span_from(reading->rest, found ? strlen(sign) : 0);
    return found;
}

/* Returns the text before one of `stops`, without its backslashes. */
static struct span take_field(struct line_reading *reading, const char *stops)
{
    struct span field = span_slice(reading->rest, 0, span_find_unescaped(reading->rest, stops));
    reading->rest = span_from(reading->rest, field.size);
    require(reading, !span_ends_in_escape(field), LINE_LAST_BACKSLASH);
    return arena_unescape(&reading->audit->scratch, field);
}

static struct span take_code(struct line_reading *reading, const char *stops,
                             enum line_fault if_empty)
{
    struct span code = take_field(reading, stops);
    require(reading, code.size > 0, if_empty);
    return code;
}

static struct entry take_words(struct line_reading *reading)
{
    const struct audit *audit = reading->audit;
    bool strict = audit->inflected && audit->strict;
    struct span first = take_field(reading, strict ? ",." : ",");
    require(reading, reading->rest.size > 0, LINE_CUT_SHORT);
    require(reading, first.size > 0, audit->inflected ? LINE_NO_FORM : LINE_NO_LEMMA);
    require(reading, take_sign(reading, ","), LINE_BARE_DOT);
    struct span lemma = {0};
    if (audit->inflected) {
        lemma = take_field(reading, strict ? ",." : ".");
        require(reading, !take_sign(reading, ","), LINE_BARE_COMMA);
        require(reading, take_sign(reading, "."), LINE_CUT_SHORT);
    }
    return (struct entry){.form = first, .lemma = lemma.size > 0 ? lemma : first};
}

/* In a DELAS, "[:a:b]" or "![:a:b]" after the part of speech chooses among the inflected forms. */
static void take_codes(struct line_reading *reading)
{
    struct audit *audit = reading->audit;
    audit->line_traits.count = audit->line_inflections.count = 0;
    struct span code = take_code(reading, audit->inflected ? "+:/" : "+:/![", LINE_NO_CATEGORY);
    vector_push(&audit->line_traits, code);
    if (!audit->inflected) {
        if (!take_sign(reading, "![")) {
            take_sign(reading, "[");
        }
        while (take_sign(reading, ":")) {
            take_code(reading, ":]", LINE_EMPTY_FILTER);
        }
        take_sign(reading, "]");
    }
    while (take_sign(reading, "+")) {
        code = take_code(reading, "+:/", LINE_EMPTY_TRAIT);
        vector_push(&audit->line_traits, code);
    }
    while (take_sign(reading, ":")) {
        code = take_code(reading, ":/", LINE_EMPTY_INFLECTION);
        vector_push(&audit->line_inflections, code);
    }
}

static bool any_pair(const code_vector *codes, bool (*relates)(struct span, struct span))
{
    for (size_t i = 0; i < codes->count; i++) {
        for (size_t j = 0; j < codes->count; j++) {
            if (i != j && relates(codes->items[i], codes->items[j])) {
                return true;
            }
        }
    }
    return false;
}

static void note_characters(struct audit *audit, struct span text)
{
    for (size_t at = 0; at < text.size;) {
        uint32_t character = utf8_next(text, &at);
        if (character >= audit->characters.count) {
            vector_lengthen(&audit->characters, character + 1, 0);
        }
        audit->characters.items[character] = true;
    }
}

static void note_codes(struct interner *all, const code_vector *codes)
{
    for (size_t i = 0; i < codes->count; i++) {
        interner_add(all, codes->items[i]);
    }
}

enum line_fault audit_line(struct audit *audit, struct span line)
{
    arena_reset(&audit->scratch);
    struct line_reading reading = {audit, line, LINE_SOUND};
    struct entry entry = take_words(&reading);
    take_codes(&reading);
    for (size_t i = 0; i < audit->line_inflections.count; i++) {
        require(&reading, !inflection_repeats(audit->line_inflections.items[i]),
                LINE_REPEATED_FEATURE);
    }
    require(&reading, !any_pair(&audit->line_inflections, inflection_includes),
            LINE_INCLUDED_INFLECTION);
    require(&reading, !any_pair(&audit->line_traits, span_equals), LINE_REPEATED_TRAIT);
    if (reading.fault != LINE_SOUND) {
        return reading.fault;
    }
    bool simple = alphabet_word_size(audit->alphabet, entry.form) == entry.form.size;
    struct audit_stock *stock = simple ? &audit->simple : &audit->compound;
    stock->entries++;
    interner_add(&stock->lemmas, entry.lemma);
    note_characters(audit, entry.form);
    note_characters(audit, entry.lemma);
    note_codes(&audit->traits, &audit->line_traits);
    note_codes(&audit->inflections, &audit->line_inflections);
    return LINE_SOUND;
}

void audit_free(struct audit *audit)
{
    interner_free(&audit->simple.lemmas);
    interner_free(&audit->compound.lemmas);
    interner_free(&audit->traits);
    interner_free(&audit->inflections);
    vector_free(&audit->characters);
    vector_free(&audit->line_traits);
    vector_free(&audit->line_inflections);
    arena_free(&audit->scratch);
}
