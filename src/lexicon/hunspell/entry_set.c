#include "lexicon/hunspell/entry_set.h"

void entry_set_add(struct entry_set *set, const struct entry *entry)
{
    uint32_t form = interner_add(&set->forms, entry->form);
    uint32_t number = (uint32_t)set->entries.count;
    vector_push(&set->entries,
                (struct gathered_entry){interner_add(&set->lemmas, entry->lemma),
                                        interner_add(&set->codes, entry->codes), NONE});
    if (form == set->lists.count) {
        vector_push(&set->lists, (struct gathered_form){number, number});
    } else {
        set->entries.items[set->lists.items[form].last].next = number;
        set->lists.items[form].last = number;
    }
}

/* Both have the same category, which comes first. */
static bool traits_include(struct span traits, struct span wanted)
{
    struct span category;
    struct span code;
    if (!codes_next(&traits, "+", &category) || !codes_next(&wanted, "+", &code) ||
        !span_equals(category, code)) {
        return false;
    }
    while (codes_next(&wanted, "+", &code)) {
        if (!codes_have_trait(traits, code)) {
            return false;
        }
    }
    return true;
}

void entry_set_remove(struct entry_set *set, struct span form, struct span lemma,
                      struct span traits)
{
    uint32_t list = interner_find(&set->forms, form);
    for (uint32_t at = list != NONE ? set->lists.items[list].first : NONE; at != NONE;
         at = set->entries.items[at].next) {
        struct gathered_entry *entry = &set->entries.items[at];
        if (entry->codes != NONE &&
            (lemma.size == 0 || span_equals(lemma, interner_text(&set->lemmas, entry->lemma))) &&
            traits_include(codes_traits(interner_text(&set->codes, entry->codes)), traits)) {
            entry->codes = NONE;
        }
    }
}

static bool says_all_of(const struct entry_reading *reading, const struct entry_reading *other)
{
    return reading->lemma == other->lemma &&
           inflection_includes(reading->inflection, other->inflection) &&
           traits_include(reading->traits, other->traits);
}

static void add_reading(struct entry_set *set, struct entry_reading reading)
{
    for (size_t i = 0; i < set->readings.count; i++) {
        struct entry_reading *earlier = &set->readings.items[i];
        if (earlier->wanted && says_all_of(earlier, &reading)) {
            return;
        }
        earlier->wanted = earlier->wanted && !says_all_of(&reading, earlier);
    }
    vector_push(&set->readings, reading);
}

static void add_readings(struct entry_set *set, const struct gathered_entry *entry)
{
    struct span codes = interner_text(&set->codes, entry->codes);
    struct span inflections = codes_inflections(codes);
    struct entry_reading reading = {entry->lemma, codes_traits(codes), SPAN(""), true};
    if (inflections.size == 0) {
        add_reading(set, reading);
    }
    while (codes_next(&inflections, ":", &reading.inflection)) {
        add_reading(set, reading);
    }
}

/* The codes of a reading and of the later ones that go with it, which are then no longer wanted. */
static uint32_t join_readings(struct entry_set *set, size_t first)
{
    struct entry_reading model = set->readings.items[first];
    set->text.size = 0;
    buffer_add(&set->text, model.traits);
    for (size_t i = first; i < set->readings.count; i++) {
        struct entry_reading *reading = &set->readings.items[i];
        if (reading->wanted && reading->lemma == model.lemma &&
            span_equals(reading->traits, model.traits)) {
            buffer_add_string(&set->text, reading->inflection.size > 0 ? ":" : "");
            buffer_add(&set->text, reading->inflection);
            reading->wanted = false;
        }
    }
    return interner_add(&set->codes, buffer_span(&set->text));
}

static struct entry spell(const struct entry_set *set, uint32_t form, uint32_t lemma,
                          uint32_t codes)
{
    return (struct entry){interner_text(&set->forms, form), interner_text(&set->lemmas, lemma),
                          interner_text(&set->codes, codes)};
}

void entry_set_list(struct entry_set *set, uint32_t form, entry_vector *entries)
{
    const struct gathered_entry *first = &set->entries.items[set->lists.items[form].first];
    if (first->next == NONE && first->codes != NONE) {
        vector_push(entries, spell(set, form, first->lemma, first->codes));
        return;
    }
    set->readings.count = 0;
    for (uint32_t at = set->lists.items[form].first; at != NONE; at = set->entries.items[at].next) {
        if (set->entries.items[at].codes != NONE) {
            add_readings(set, &set->entries.items[at]);
        }
    }
    for (size_t i = 0; i < set->readings.count; i++) {
        if (set->readings.items[i].wanted) {
            uint32_t codes = join_readings(set, i);
            vector_push(entries, spell(set, form, set->readings.items[i].lemma, codes));
        }
    }
}

void entry_set_free(struct entry_set *set)
{
    interner_free(&set->forms);
    interner_free(&set->lemmas);
    interner_free(&set->codes);
    vector_free(&set->lists);
    vector_free(&set->entries);
    vector_free(&set->readings);
    buffer_free(&set->text);
}
