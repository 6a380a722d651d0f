#include "lexicon/lookup.h"

#include "lexicon/inf.h"
#include "lexicon/spellings.h"

enum goal { GOAL_WHOLE, GOAL_PREFIXES, GOAL_PLACES, GOAL_NONE };

struct form_search {
    struct lookup *lookup;
    const struct dictionary *dictionary;
    struct span text;
    enum goal goal;
    unsigned goes_on;
    size_t longest; /* of the starts of the text that are forms */
};

/* The lookup's `form` is spelt out only as far as the last character that differs from the text's,
 * and `spelt` is how much of the text that stands for. */
static struct span copy_form(const struct form_search *search, const struct lookup_branch *here)
{
    struct lookup *lookup = search->lookup;
    struct span rest = span_slice(search->text, here->spelt, here->consumed);
    char *form = arena_take(&lookup->arena, here->form_size + rest.size + 1);
    memcpy(form, buffer_span(&lookup->form).data, here->form_size);
    memcpy(form + here->form_size, rest.data, rest.size);
    form[here->form_size + rest.size] = '\0';
    return (struct span){form, here->form_size + rest.size};
}

static struct span line_of(const struct form_search *search, const struct lookup_branch *here,
                           struct dictionary_state state)
{
    struct lookup *lookup = search->lookup;
    if (!search->dictionary->transducer) {
        return state.line;
    }
    struct span line = span_from(buffer_span(&lookup->output), here->output_start);
    return interner_text(&lookup->outputs, interner_add(&lookup->outputs, line));
}

static struct fork fork_at(const struct form_search *search, struct bin_reader *reader,
                           uint32_t count)
{
    struct lookup *lookup = search->lookup;
    struct fork fork =
        forks_get(&lookup->forks, lookup->alphabet, search->dictionary, reader, count);
    /* Damage shows only the first time, and maybe not on the way that is taken. */
    lookup->damaged = reader->broken ? search->dictionary : lookup->damaged;
    return fork;
}

static uint64_t signs_of(const struct form_search *search, struct bin_reader *reader,
                         uint32_t count)
{
    if (count >= FORK_FEWEST_TRANSITIONS) {
        return fork_at(search, reader, count).signs;
    }
    uint64_t signs = 0;
    for (; count > 0; count--) {
        uint32_t character = dictionary_read_transition(search->dictionary, reader).character;
        signs |= (uint64_t)1 << lookup_sign(search->lookup->alphabet,
                                            spellings_letter(search->dictionary, character));
    }
    return signs;
}

static void reach_end(struct form_search *search, const struct lookup_branch *here,
                      struct dictionary_state state, struct bin_reader *reader)
{
    struct lookup *lookup = search->lookup;
    uint64_t next = signs_of(search, reader, state.transitions);
    search->goes_on |= (next << (64 - LOOKUP_LETTER_SIGNS) != 0 ? GOES_ON_WITH_LETTER : 0U) |
                       (next >> LOOKUP_LETTER_SIGNS != 0 ? GOES_ON_WITH_OTHER : 0U);
    if (search->goal == GOAL_PLACES && (state.final || next != 0)) {
        struct lookup_place place = {copy_form(search, here), line_of(search, here, state), next,
                                     here->transition.target, state.final};
        vector_push(&lookup->places, place);
    }
}

static void push_if_accepted(const struct form_search *search, struct lookup_branch next,
                             struct dictionary_transition transition, uint32_t seen)
{
    if (alphabet_accepts(search->lookup->alphabet,
                         spellings_letter(search->dictionary, transition.character), seen)) {
        next.transition = transition;
        vector_push(&search->lookup->branches, next);
    }
}

/* Stacks the transitions that accept a capital or a Greek accent, the first one on top. */
static void push_branches(const struct form_search *search, struct lookup_branch next,
                          uint32_t seen, uint32_t count, struct bin_reader *reader)
{
    struct lookup *lookup = search->lookup;
    size_t first = lookup->branches.count;
    next.output_size = (uint32_t)lookup->output.size;
    if (count >= FORK_FEWEST_TRANSITIONS) {
        uint32_t way =
            fork_way_of(fork_at(search, reader, count), lookup_sign(lookup->alphabet, seen));
        for (; way != NONE; way = lookup->forks.ways.items[way].same_sign) {
            push_if_accepted(search, next, lookup->forks.ways.items[way].transition, seen);
        }
    } else {
        for (; count > 0; count--) {
            push_if_accepted(search, next, dictionary_read_transition(search->dictionary, reader),
                             seen);
        }
    }
    vector_reverse(&lookup->branches, first);
}

static bool find_transition(const struct form_search *search, struct bin_reader *reader,
                            uint32_t count, uint32_t seen, struct dictionary_transition *transition)
{
    if (count < FORK_FEWEST_TRANSITIONS) {
        return dictionary_find_transition(search->dictionary, reader, count, seen, transition);
    }
    const struct lookup *lookup = search->lookup;
    uint32_t way = fork_way_of(fork_at(search, reader, count), lookup_sign(lookup->alphabet, seen));
    for (; way != NONE; way = lookup->forks.ways.items[way].same_sign) {
        *transition = lookup->forks.ways.items[way].transition;
        if (transition->character == seen) {
            return true;
        }
    }
    return false;
}

/* Follows the text as far as there is only one way to. */
static void descend(struct form_search *search, struct lookup_branch here)
{
    struct lookup *lookup = search->lookup;
    const struct dictionary *dictionary = search->dictionary;
    struct bin_reader reader;
    for (;;) {
        if (here.transition.output != 0) {
            dictionary_add_output(dictionary, here.transition.output, &lookup->output);
        }
        struct dictionary_state state =
            dictionary_read_state(dictionary, here.transition.target, &reader);
        bool at_end = here.consumed == search->text.size;
        search->longest = state.final ? MAX(search->longest, here.consumed) : search->longest;
        if (state.final && here.consumed > 0 &&
            (search->goal == GOAL_PREFIXES || (search->goal == GOAL_WHOLE && at_end))) {
            struct lookup_hit hit = {copy_form(search, &here), line_of(search, &here, state),
                                     here.consumed};
            vector_push(&lookup->hits, hit);
        }
        if (at_end) {
            reach_end(search, &here, state, &reader);
            break;
        }
        here.output_start = state.final ? (uint32_t)lookup->output.size : here.output_start;
        size_t at = here.consumed;
        uint32_t seen = utf8_next(search->text, &at);
        if ((alphabet_letter(lookup->alphabet, seen).cases & ALPHABET_UPPER) != 0 ||
            spellings_may_be_oxia(dictionary, seen)) {
            push_branches(search, here, seen, state.transitions, &reader);
            break;
        }
        here.consumed = (uint32_t)at;
        if (!find_transition(search, &reader, state.transitions, seen, &here.transition)) {
            break;
        }
    }
    if (reader.broken) {
        lookup->damaged = dictionary;
    }
}

static void explore(struct form_search *search, uint32_t state)
{
    struct lookup *lookup = search->lookup;
    descend(search, (struct lookup_branch){.transition.target = state,
                                           .form_size = (uint32_t)lookup->form.size});
    while (lookup->branches.count > 0) {
        struct lookup_branch branch = vector_pop(&lookup->branches);
        lookup->form.size = branch.form_size;
        lookup->output.size = branch.output_size;
        buffer_add(&lookup->form, span_slice(search->text, branch.spelt, branch.consumed));
        buffer_add_character(&lookup->form, branch.transition.character);
        size_t at = branch.consumed;
        utf8_next(search->text, &at);
        branch.spelt = branch.consumed = (uint32_t)at;
        branch.form_size = (uint32_t)lookup->form.size;
        descend(search, branch);
    }
}

unsigned lookup_forms(struct lookup *lookup, const struct dictionary *dictionary, struct span text,
                      bool prefixes)
{
    struct form_search search = {lookup, dictionary, text, prefixes ? GOAL_PREFIXES : GOAL_WHOLE,
                                 0,      0};
    lookup->form.size = lookup->output.size = 0;
    explore(&search, dictionary->root);
    return search.goes_on;
}

unsigned lookup_peek(struct lookup *lookup, const struct dictionary *dictionary, uint32_t state,
                     struct span text, bool *found)
{
    struct form_search search = {lookup, dictionary, text, GOAL_NONE, 0, 0};
    lookup->form.size = lookup->output.size = 0;
    explore(&search, state);
    *found |= search.longest > 0;
    return search.goes_on;
}

void lookup_follow(struct lookup *lookup, const struct dictionary *dictionary,
                   const struct lookup_place *from, struct span text)
{
    struct form_search search = {lookup, dictionary, text, GOAL_PLACES, 0, 0};
    lookup->form.size = lookup->output.size = 0;
    if (from != NULL) {
        buffer_add(&lookup->form, from->form);
        buffer_add(&lookup->output, from->final ? SPAN("") : from->line);
    }
    explore(&search, from != NULL ? from->state : dictionary->root);
}

void lookup_expand(struct lookup *lookup, const struct dictionary *dictionary,
                   struct lookup_hit hit)
{
    for (struct span code; inf_next_code(&hit.line, &code);) {
        struct entry entry = {hit.form, hit.form, inf_entry_codes(code)};
        if (!span_starts_with(code, ".")) {
            struct entry spelt;
            lookup->form.size = 0;
            if (!inf_add_line(&lookup->form, hit.form, code) ||
                entry_split(buffer_span(&lookup->form), &lookup->arena, &spelt) != NULL) {
                lookup->damaged = dictionary;
                continue;
            }
            entry.lemma = arena_copy(&lookup->arena, spelt.lemma);
        }
        vector_push(&lookup->entries, entry);
    }
}

bool lookup_check(const struct lookup *lookup, struct error *error)
{
    return lookup->damaged == NULL || dictionary_report_damage(lookup->damaged, error);
}

void lookup_free(struct lookup *lookup)
{
    vector_free(&lookup->hits);
    vector_free(&lookup->places);
    vector_free(&lookup->entries);
    vector_free(&lookup->branches);
    forks_free(&lookup->forks);
    arena_free(&lookup->arena);
    interner_free(&lookup->outputs);
    buffer_free(&lookup->form);
    buffer_free(&lookup->output);
}
