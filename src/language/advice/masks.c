/* The lemmas and the inflections that a grammar asks for, and that no dictionary has. */
#include "base/suggest.h"
#include "grammar/mask.h"
#include "language/advice/adviser.h"
#include "language/parts.h"
#include "lexicon/inf.h"
#include "lexicon/lemmas.h"

/* A grammar with more masks is a lexicon itself, and knows words that a dictionary need not. */
enum { MOST_BRIEF_MASKS = 200 };

struct mask_review {
    struct adviser *adviser;
    struct lexicon lexicon; /* the language's, and the dictionaries of morphological mode */
    struct interner traits, lemmas;
    struct arena arena;

    /* The distinct codes of entries, read only as far as a question needs. */
    struct interner codes;
    size_t source, line;
    bool partial; /* a .bin2 does not list its codes */
};

/* A dictionary graph may write whatever stands in its boxes. */
static bool graphs_mention(const struct language *language, struct span text)
{
    for (size_t i = 0; i < language->parts->graphs.count; i++) {
        const struct grammar *grammar = language->parts->graphs.items[i]->grammar;
        for (size_t j = 0; j < grammar->labels.count; j++) {
            struct span line = grammar->labels.items[j].line;
            if (span_contains(line, text)) {
                return true;
            }
        }
    }
    return false;
}

/* Such graphs mostly make entries of names, numbers and compounds, from the text's own words. */
static bool graphs_may_write(const struct language *language, struct span lemma)
{
    bool plain = alphabet_word_size(language->alphabet, lemma) == lemma.size &&
                 (alphabet_letter(language->alphabet, utf8_first(lemma)).cases & ALPHABET_LOWER);
    return language->parts->graphs.count > 0 && (!plain || graphs_mention(language, lemma));
}

static const struct interner *traits_of(struct mask_review *review)
{
    if (interner_count(&review->traits) == 0) {
        lexicon_collect_traits(&review->lexicon, &review->traits);
    }
    return &review->traits;
}

/* <det> for <DET>. */
static bool find_trait_in_capitals(struct mask_review *review, struct span name,
                                   struct buffer *nearest)
{
    const struct interner *traits = traits_of(review);
    for (uint32_t i = 0; i < interner_count(traits) && nearest->size == 0; i++) {
        if (span_is_in_any_case(name, interner_text(traits, i).data)) {
            buffer_add(nearest, interner_text(traits, i));
        }
    }
    return nearest->size > 0;
}

static void check_lemma(struct mask_review *review, uint32_t number, const struct mask *mask)
{
    struct span lemma = mask->lemma;
    uint32_t earlier = interner_count(&review->lemmas);
    /* The matcher warns of <Xyz> as of a code, and lacis check of any name that stands alone. */
    bool reported = mask->bare && (review->adviser->depth == ADVICE_THOROUGH ||
                                   (utf8_first(lemma) >= 'A' && utf8_first(lemma) <= 'Z'));
    if (lemma.size == 0 || reported || interner_add(&review->lemmas, lemma) < earlier ||
        lexicon_has_lemma(&review->lexicon, lemma) ||
        graphs_may_write(review->adviser->language, lemma) ||
        (mask->bare && (review->partial || interner_find(traits_of(review), lemma) != NONE))) {
        return;
    }
    struct buffer nearest = {0};
    bool close = (mask->bare && find_trait_in_capitals(review, lemma, &nearest)) ||
                 lexicon_nearest_lemma(&review->lexicon, lemma, &nearest);
    adviser_warn(review->adviser, number, lemma, "%.*s: no dictionary has the lemma '%.*s'%s%s%s",
                 SPAN_ARGUMENTS(label_input(&review->adviser->grammar->labels.items[number])),
                 SPAN_ARGUMENTS(lemma), close ? "; the nearest is '" : "", buffer_string(&nearest),
                 close ? "'" : "");
    buffer_free(&nearest);
}

/* False when all have been read. */
static bool read_more_codes(struct mask_review *review)
{
    if (review->source == review->lexicon.sources.count) {
        return false;
    }
    const struct lexicon_source *source = &review->lexicon.sources.items[review->source];
    size_t line = review->line++;
    if (source->list != NULL && line < interner_count(&source->list->codes)) {
        interner_add(&review->codes, interner_text(&source->list->codes, (uint32_t)line));
    } else if (source->list == NULL && line < source->dictionary->lines.count) {
        struct span rest = source->dictionary->lines.items[line];
        for (struct span code; codes_next(&rest, ",", &code);) {
            interner_add(&review->codes, inf_entry_codes(code));
        }
    } else {
        review->source++;
        review->line = 0;
    }
    return true;
}

/* Whether an entry with the trait has those features, or no entry has the trait at all, which is
 * another matter. Otherwise every inflection of the trait is offered to `nearest`. */
static bool has_inflection(struct mask_review *review, struct span trait, struct span features,
                           struct suggestion *nearest)
{
    bool has_trait = false;
    for (uint32_t next = 0; next < interner_count(&review->codes) || read_more_codes(review);) {
        if (next == interner_count(&review->codes)) {
            continue;
        }
        struct span codes = interner_text(&review->codes, next++);
        if (trait.size > 0 && !codes_have_trait(codes, trait)) {
            continue;
        }
        has_trait = true;
        struct span inflections = codes_inflections(codes);
        for (struct span inflection; codes_next(&inflections, ":", &inflection);) {
            if (inflection_includes(inflection, features)) {
                return true;
            }
            if (nearest != NULL) {
                suggestion_offer(nearest, inflection);
            }
        }
    }
    return !has_trait;
}

static void check_inflections(struct mask_review *review, uint32_t number, const struct mask *mask)
{
    struct span trait = SPAN("");
    for (uint32_t i = 0; i < mask->code_count && !review->partial; i++) {
        struct mask_code code = mask->codes[i];
        trait = trait.size == 0 && code.role == MASK_REQUIRED ? code.text : trait;
        if (code.role != MASK_INFLECTION || has_inflection(review, trait, code.text, NULL)) {
            continue;
        }
        char *subject =
            memory_format("%.*s:%.*s", SPAN_ARGUMENTS(trait), SPAN_ARGUMENTS(code.text));
        struct suggestion nearest = {.typed = code.text};
        has_inflection(review, trait, code.text, &nearest);
        if (!graphs_mention(review->adviser->language, span_of(subject + trait.size))) {
            adviser_warn(
                review->adviser, number, span_of(subject),
                "%.*s: no %.*s%sentry has the inflection '%.*s'%s%.*s%s",
                SPAN_ARGUMENTS(label_input(&review->adviser->grammar->labels.items[number])),
                SPAN_ARGUMENTS(trait), trait.size > 0 ? " " : "", SPAN_ARGUMENTS(code.text),
                nearest.best.size > 0 ? "; the nearest is '" : "", SPAN_ARGUMENTS(nearest.best),
                nearest.best.size > 0 ? "'" : "");
        }
        free(subject);
    }
}

static void check_mask(struct mask_review *review, uint32_t number)
{
    const struct label *label = &review->adviser->grammar->labels.items[number];
    struct mask mask;
    if (mask_parse(label_name(label), '~', &review->arena, &mask) != NULL) {
        return;
    }
    if (mask.form.size > 0 && mask.code_count == 0) {
        adviser_warn(review->adviser, number, label_input(label),
                     "%.*s: a mask with a form needs a code too, as in <form,lemma.V>; lacis "
                     "looks for that one form, and Unitex for every form of '%.*s'",
                     SPAN_ARGUMENTS(label_input(label)), SPAN_ARGUMENTS(mask.lemma));
    }
    check_lemma(review, number, &mask);
    check_inflections(review, number, &mask);
}

static void gather_dictionaries(struct mask_review *review)
{
    const struct language *language = review->adviser->language;
    review->lexicon = language->lexicon;
    memset(&review->lexicon.sources, 0, sizeof review->lexicon.sources);
    for (size_t i = 0; i < language->parts->lists.count; i++) {
        vector_push(&review->lexicon.sources,
                    (struct lexicon_source){.list = language->parts->lists.items[i]});
    }
    for (size_t i = 0; i < language->parts->compressed.count; i++) {
        const struct dictionary *dictionary = language->parts->compressed.items[i];
        vector_push(&review->lexicon.sources, (struct lexicon_source){.dictionary = dictionary});
        review->partial |= dictionary->transducer;
    }
}

void advise_on_masks(struct adviser *adviser)
{
    const struct grammar *grammar = adviser->grammar;
    size_t count = 0;
    for (size_t i = 0; i < grammar->labels.count; i++) {
        count += grammar->labels.items[i].kind == LABEL_MASK;
    }
    if (count == 0 || (count > MOST_BRIEF_MASKS && adviser->depth == ADVICE_BRIEF)) {
        return;
    }
    struct mask_review review = {.adviser = adviser};
    gather_dictionaries(&review);
    for (uint32_t i = 0; i < grammar->labels.count && adviser_listens(adviser); i++) {
        if (grammar->labels.items[i].kind == LABEL_MASK) {
            check_mask(&review, i);
        }
    }
    lexicon_free(&review.lexicon);
    interner_free(&review.traits);
    interner_free(&review.lemmas);
    interner_free(&review.codes);
    arena_free(&review.arena);
}
