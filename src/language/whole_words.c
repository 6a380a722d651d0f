#include "language/whole_words.h"

#include "base/interner.h"
#include "base/limit.h"

#include <inttypes.h>

/* "c'est-à-dire" has seven. */
enum { MOST_TOKENS = 7, MOST_WORDS = 1 << 22 };

struct speller {
    const struct grammar *grammar;
    const struct alphabet *alphabet;
    struct buffer line;    /* of the label so far */
    struct span output;    /* of its first token */
    struct interner lines; /* the new labels, numbered after the old */
    VECTOR(struct transition) transitions;
    uint64_t words;
};

enum letters_or_sign { PART_NONE, PART_LETTERS, PART_SIGN };

static enum letters_or_sign part_of(const struct speller *speller, const struct label *label)
{
    struct span input = label_input(label);
    if (label->kind != LABEL_TOKEN || label_filter(label).size > 0) {
        return PART_NONE;
    }
    if (span_is(input, "'") || span_is(input, "-") || span_is(input, ".")) {
        return PART_SIGN;
    }
    return alphabet_word_size(speller->alphabet, input) == input.size ? PART_LETTERS : PART_NONE;
}

static void add_word(struct speller *speller, uint32_t target)
{
    size_t size = speller->line.size;
    buffer_add(&speller->line, speller->output);
    uint32_t label = interner_add(&speller->lines, buffer_span(&speller->line));
    vector_push(&speller->transitions,
                (struct transition){(uint32_t)speller->grammar->labels.count + label, target});
    speller->line.size = size;
    speller->words++;
}

/* Letters and signs take turns. `count` tokens have led to `state`. */
static void spell_on(struct speller *speller, uint32_t state, enum letters_or_sign last,
                     size_t count)
{
    struct transition_range range = grammar_transitions(speller->grammar, state);
    size_t size = speller->line.size;
    for (const struct transition *move = range.first;
         count < MOST_TOKENS && move < range.end && limit_allows(speller->words, MOST_WORDS);
         move++) {
        if (transition_calls(move)) {
            continue;
        }
        const struct label *label = &speller->grammar->labels.items[move->label];
        enum letters_or_sign part = part_of(speller, label);
        if (count > 0 && label->kind == LABEL_NO_SPACE && label_output(label).size == 0) {
            spell_on(speller, move->target, last, count + 1);
        }
        if (part == PART_NONE || part == last || (count > 0 && label_output(label).size > 0)) {
            continue;
        }
        if (count == 0) {
            speller->output = span_from(label->line, label->filter_end);
            buffer_add_byte(&speller->line, label->line.data[0]);
        }
        buffer_add(&speller->line, label_input(label));
        if (count > 0) {
            add_word(speller, move->target);
        }
        spell_on(speller, move->target, part, count + 1);
        speller->line.size = size;
    }
}

bool whole_words_add(struct grammar *grammar, const struct alphabet *alphabet, struct error *error)
{
    struct speller speller = {.grammar = grammar, .alphabet = alphabet};
    id_vector firsts = {0};
    vector_reserve(&speller.transitions, 1);
    for (uint32_t state = 0; state < grammar->states.count; state++) {
        vector_push(&firsts, (uint32_t)speller.transitions.count);
        struct transition_range range = grammar_transitions(grammar, state);
        for (const struct transition *move = range.first; move < range.end; move++) {
            vector_push(&speller.transitions, *move);
        }
        spell_on(&speller, state, PART_NONE, 0);
    }
    for (size_t state = 0; state < firsts.count; state++) {
        grammar->states.items[state].first_transition = firsts.items[state];
    }
    grammar->transitions.count = 0;
    for (size_t i = 0; i < speller.transitions.count; i++) {
        vector_push(&grammar->transitions, speller.transitions.items[i]);
    }
    for (uint32_t i = 0; i < interner_count(&speller.lines); i++) {
        grammar_add_label(grammar, interner_text(&speller.lines, i));
    }
    vector_free(&firsts);
    vector_free(&speller.transitions);
    interner_free(&speller.lines);
    buffer_free(&speller.line);
    return limit_allows(speller.words, MOST_WORDS) ||
           error_set(error, ERROR_LIMIT,
                     "%s: it spells more than %" PRIu64
                     " words with a hyphen or an apostrophe, too "
                     "many for --annotations" LIMIT_ADVICE,
                     grammar->name, limit_raised(MOST_WORDS));
}
