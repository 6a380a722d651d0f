#include "grammar/mask.h"

static uint64_t trait_bits(struct span trait)
{
    uint64_t hash = span_hash(trait) * HASH_MULTIPLIER;
    return (uint64_t)1 << (hash >> 58) | (uint64_t)1 << (hash >> 52 & 63);
}

uint64_t mask_signature_of(struct span codes)
{
    struct span traits = codes_traits(codes);
    if (span_find_byte(traits, '\\') < traits.size) {
        return UINT64_MAX; /* a mask has its traits without their backslashes */
    }
    uint64_t signature = 0;
    for (struct span trait; codes_next(&traits, "+", &trait);) {
        signature |= trait_bits(trait);
    }
    return signature;
}

static const char *parse_codes(struct span text, char negation, struct arena *arena,
                               struct mask *mask)
{
    const char trait_stops[] = {'+', ':', negation, '\0'};
    size_t most = 1;
    for (size_t at = 0; at < text.size; at++) {
        most += text.data[at] == '+' || text.data[at] == ':' || text.data[at] == negation;
    }
    struct mask_code *codes = arena_take(arena, most * sizeof *codes);
    mask->codes = codes;
    if (text.size == 0 || text.data[0] == ':') {
        return "it has no grammatical code";
    }
    enum mask_role role = MASK_REQUIRED;
    while (text.size > 0) {
        char sign = text.data[0];
        if (sign == ':') {
            role = MASK_INFLECTION;
        } else if (sign == '+' || sign == negation) {
            role = sign == '+' ? MASK_REQUIRED : MASK_FORBIDDEN;
        }
        text = span_from(text, sign == ':' || sign == '+' || sign == negation);
        size_t size = span_find_unescaped(text, role == MASK_INFLECTION ? ":" : trait_stops);
        if (size == 0 && role == MASK_REQUIRED) {
            return "one of its codes is empty";
        }
        codes[mask->code_count++] =
            (struct mask_code){arena_unescape(arena, span_slice(text, 0, size)), role};
        mask->signature |= role == MASK_REQUIRED ? trait_bits(codes[mask->code_count - 1].text) : 0;
        text = span_from(text, size);
    }
    return NULL;
}

const char *mask_parse(struct span text, char negation, struct arena *arena, struct mask *mask)
{
    *mask = (struct mask){0};
    size_t stop = span_find_unescaped(text, ",.");
    if (stop == text.size) {
        const char signs[] = {'+', ':', negation, '\0'};
        if (span_find_unescaped(text, signs) < text.size) {
            return parse_codes(text, negation, arena, mask);
        }
        mask->bare = true;
    } else if (text.data[stop] == ',') {
        if (stop == 0) {
            return "its form is empty";
        }
        mask->form = arena_unescape(arena, span_slice(text, 0, stop));
        text = span_from(text, stop + 1);
        stop = span_find_unescaped(text, ".");
        if (stop == 0) {
            return "its lemma is empty";
        }
    }
    mask->lemma = arena_unescape(arena, span_slice(text, 0, stop));
    mask->signature = mask->bare ? trait_bits(mask->lemma) : 0;
    if (stop + 1 < text.size) {
        return parse_codes(span_from(text, stop + 1), negation, arena, mask);
    }
    return mask->lemma.size == 0 ? "it is empty" : NULL;
}

void mask_settle_as_trait(struct mask *mask, struct arena *arena)
{
    struct mask_code code = {mask->lemma, MASK_REQUIRED};
    *mask = (struct mask){.codes = arena_clone(arena, &code, sizeof code),
                          .code_count = 1,
                          .signature = trait_bits(code.text)};
}

static bool has_inflection(struct span codes, struct span features)
{
    struct span inflections = codes_inflections(codes);
    for (struct span inflection; codes_next(&inflections, ":", &inflection);) {
        if (inflection_includes(inflection, features)) {
            return true;
        }
    }
    return false;
}

/* Every required trait, no forbidden one, and any one of the inflections. */
static bool mask_accepts_codes(const struct mask *mask, struct span codes)
{
    for (uint32_t i = 0; i < mask->code_count; i++) {
        const struct mask_code *code = &mask->codes[i];
        if (code->role != MASK_INFLECTION) {
            if (codes_have_trait(codes, code->text) != (code->role == MASK_REQUIRED)) {
                return false;
            }
        } else if (has_inflection(codes, code->text)) {
            return true; /* the inflections come last */
        }
    }
    return mask->code_count == 0 || mask->codes[mask->code_count - 1].role != MASK_INFLECTION;
}

bool mask_accepts(const struct mask *mask, const struct entry *entry)
{
    if (mask->bare) {
        return span_equals(mask->lemma, entry->lemma) ||
               codes_have_trait(entry->codes, mask->lemma);
    }
    return (mask->lemma.size == 0 || span_equals(mask->lemma, entry->lemma)) &&
           (mask->form.size == 0 || span_equals(mask->form, entry->form)) &&
           mask_accepts_codes(mask, entry->codes);
}
