/* Finds the labels that can never match, and the outputs that can never be written. */
#include "base/suggest.h"
#include "compile/check/checker.h"
#include "grammar/filter.h"
#include "grammar/mask.h"
#include "grammar/template.h"

struct review {
    struct checker *checker;
    const struct lexicon *lexicon;
    struct interner traits;
    bool traits_known; /* the dictionaries have listed all theirs */
    struct interner variables;
    struct interner suggestions; /* the codes looked for, */
    VECTOR(struct span) nearest; /* and the nearest trait to each */
    struct lookup lookup;
    struct arena arena;
    part_vector parts;
    uint32_t transition;
};

static struct span nearest_trait(struct review *review, struct span code)
{
    uint32_t id = interner_add(&review->suggestions, code);
    if (id == review->nearest.count) {
        struct suggestion suggestion = {.typed = code};
        for (uint32_t i = 0; i < interner_count(&review->traits); i++) {
            suggestion_offer(&suggestion, interner_text(&review->traits, i));
        }
        vector_push(&review->nearest,
                    suggestion_is_close(&suggestion) ? suggestion.best : SPAN(""));
    }
    return review->nearest.items[id];
}

static void check_trait(struct review *review, struct span input, struct span code,
                        const char *kind)
{
    if (review->traits_known && interner_find(&review->traits, code) == NONE) {
        struct span nearest = nearest_trait(review, code);
        checker_report(review->checker, review->transition,
                       "%.*s: no dictionary has the %s '%.*s'%s%.*s%s", SPAN_ARGUMENTS(input), kind,
                       SPAN_ARGUMENTS(code), nearest.size > 0 ? "; did you mean '" : "",
                       SPAN_ARGUMENTS(nearest), nearest.size > 0 ? "'?" : "");
    }
}

/* A lemma is taken to be one of its own forms. */
static bool is_word(struct review *review, struct span word)
{
    review->lookup.hits.count = review->lookup.entries.count = 0;
    lexicon_find(review->lexicon, word, alphabet_fold(review->lexicon->alphabet, word).hash,
                 &review->lookup);
    for (size_t i = 0; i < review->lookup.entries.count; i++) {
        if (span_equals(review->lookup.entries.items[i].lemma, word)) {
            return true;
        }
    }
    return false;
}

static void check_mask(struct review *review, const struct label *label)
{
    struct span input = label_input(label);
    struct mask mask;
    arena_reset(&review->arena);
    const char *fault = mask_parse(label_name(label), '~', &review->arena, &mask);
    if (fault != NULL) {
        checker_report(review->checker, review->transition, "%.*s is not a mask: %s",
                       SPAN_ARGUMENTS(input), fault);
        return;
    }
    if (mask.bare && !is_word(review, mask.lemma)) {
        check_trait(review, input, mask.lemma, "code or lemma");
    }
    for (uint32_t i = 0; i < mask.code_count; i++) {
        if (mask.codes[i].role != MASK_INFLECTION) {
            check_trait(review, input, mask.codes[i].text, "code");
        }
    }
}

static void check_filter(struct review *review, struct span source)
{
    struct error error = {0};
    struct filter *filter = filter_compile(source, review->lexicon->alphabet, &error);
    if (filter == NULL) {
        checker_report(review->checker, review->transition, "%s", error.message);
    }
    filter_free(filter);
}

static void check_output(struct review *review, struct span output)
{
    struct error error = {0};
    review->parts.count = 0;
    if (!template_parse(output, &review->parts, &error)) {
        checker_report(review->checker, review->transition, "%s", error.message);
        return;
    }
    for (size_t i = 0; i < review->parts.count; i++) {
        struct part part = review->parts.items[i];
        if (part.kind == PART_MALFORMED) {
            checker_report(review->checker, review->transition,
                           "'%.*s' in the output is malformed; write $$ for a dollar sign",
                           SPAN_ARGUMENTS(part.text));
        } else if (part.kind > PART_MALFORMED && part.kind != PART_SET && part.kind != PART_UNSET &&
                   interner_find(&review->variables, part.text) == NONE) {
            checker_report(review->checker, review->transition, "no box sets the variable $%.*s",
                           SPAN_ARGUMENTS(part.text));
        }
    }
}

static void list_variables(struct review *review)
{
    const struct grammar *grammar = review->checker->grammar;
    for (size_t i = 0; i < grammar->labels.count; i++) {
        const struct label *label = &grammar->labels.items[i];
        struct span output = checker_output(review->checker, label);
        bool reads_entry =
            label->kind == LABEL_MASK || (label->kind >= LABEL_DIC && label->kind <= LABEL_TAG_DIC);
        if (label->kind >= LABEL_CAPTURE && label->kind <= LABEL_VARIABLE_END) {
            interner_add(&review->variables, label_name(label));
        } else if (reads_entry && output.size > 2 && output.data[0] == '$') {
            /* In morphological mode, the output "$a$" names the entry that was read. */
            interner_add(&review->variables, span_slice(output, 1, output.size - 1));
        }
    }
}

void check_labels(struct checker *checker)
{
    const struct grammar *grammar = checker->grammar;
    struct review review = {.checker = checker, .lexicon = checker->options->lexicon};
    review.lookup.alphabet = review.lexicon->alphabet;
    review.traits_known = lexicon_collect_traits(review.lexicon, &review.traits);
    list_variables(&review);
    /* Each label is looked at once in each graph that has it. */
    uint32_t *last_graphs = memory_zeroed(grammar->labels.count + 1, sizeof *last_graphs);
    for (; review.transition < grammar->transitions.count; review.transition++) {
        const struct transition *transition = &grammar->transitions.items[review.transition];
        uint32_t graph =
            1U + grammar->states.items[checker->sources.items[review.transition]].graph;
        if (transition_calls(transition) || last_graphs[transition->label] == graph) {
            continue;
        }
        last_graphs[transition->label] = graph;
        const struct label *label = &grammar->labels.items[transition->label];
        if (label->kind == LABEL_MASK) {
            check_mask(&review, label);
        }
        if (label_filter(label).size > 0) {
            check_filter(&review, label_filter(label));
        }
        check_output(&review, checker_output(checker, label));
    }
    free(last_graphs);
    interner_free(&review.traits);
    interner_free(&review.variables);
    interner_free(&review.suggestions);
    vector_free(&review.nearest);
    lookup_free(&review.lookup);
    arena_free(&review.arena);
    vector_free(&review.parts);
}
