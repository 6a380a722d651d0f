#include "lexicon/lookup.h"

#include "lexicon/inf.h"

struct search {
    struct lookup *lookup;
    const struct dictionary *dictionary;
    struct span text;
    bool prefixes;
    unsigned goes_on;
};

static void add_hit(const struct search *search, const struct lookup_branch *here, struct span line)
{
    struct lookup *lookup = search->lookup;
    if (search->dictionary->transducer) {
        line = span_from(buffer_span(&lookup->output), here->output_start);
        line = interner_text(&lookup->outputs, interner_add(&lookup->outputs, line));
    }
    struct span form = arena_copy(&lookup->arena, buffer_span(&lookup->form));
    vector_push(&lookup->hits, (struct lookup_hit){form, line, here->consumed});
}

static void note_continuations(struct search *search, uint32_t count, struct bin_reader *reader)
{
    for (; count > 0 && search->goes_on != (GOES_ON_WITH_LETTER | GOES_ON_WITH_OTHER); count--) {
        uint32_t character = dictionary_read_transition(search->dictionary, reader).character;
        search->goes_on |= alphabet_is_letter(search->lookup->alphabet, character)
                               ? GOES_ON_WITH_LETTER
                               : GOES_ON_WITH_OTHER;
    }
}

/* Stacks the transitions that accept the next character, the first one on top. */
static void push_branches(const struct search *search, struct lookup_branch next, uint32_t count,
                          struct bin_reader *reader)
{
    struct lookup *lookup = search->lookup;
    size_t at = next.consumed;
    uint32_t seen = utf8_next(search->text, &at);
    bool capital = (alphabet_letter(lookup->alphabet, seen).cases & ALPHABET_UPPER) != 0;
    next.consumed = (uint32_t)at;
    size_t first = lookup->branches.count;
    for (; count > 0; count--) {
        next.transition = dictionary_read_transition(search->dictionary, reader);
        uint32_t listed = next.transition.character;
        if (listed == seen || (capital && alphabet_accepts(lookup->alphabet, listed, seen))) {
            vector_push(&lookup->branches, next);
            if (!capital) {
                break;
            }
        }
    }
    vector_reverse(&lookup->branches, first);
}

static void visit(struct search *search, struct lookup_branch here)
{
    struct lookup *lookup = search->lookup;
    struct bin_reader reader;
    struct dictionary_state state =
        dictionary_read_state(search->dictionary, here.transition.target, &reader);
    bool at_end = here.consumed == search->text.size;
    if (state.final && here.consumed > 0 && (at_end || search->prefixes)) {
        add_hit(search, &here, state.line);
    }
    here.form_size = (uint32_t)lookup->form.size;
    here.output_size = (uint32_t)lookup->output.size;
    if (state.final) {
        here.output_start = here.output_size;
    }
    if (at_end) {
        note_continuations(search, state.transitions, &reader);
    } else {
        push_branches(search, here, state.transitions, &reader);
    }
    if (reader.broken) {
        lookup->damaged = search->dictionary;
    }
}

unsigned lookup_forms(struct lookup *lookup, const struct dictionary *dictionary, struct span text,
                      bool prefixes)
{
    struct search search = {lookup, dictionary, text, prefixes, 0};
    lookup->form.size = lookup->output.size = 0;
    visit(&search, (struct lookup_branch){.transition.target = dictionary->root});
    while (lookup->branches.count > 0) {
        struct lookup_branch branch = vector_pop(&lookup->branches);
        lookup->form.size = branch.form_size;
        lookup->output.size = branch.output_size;
        buffer_add_character(&lookup->form, branch.transition.character);
        if (branch.transition.output != 0) {
            dictionary_add_output(dictionary, branch.transition.output, &lookup->output);
        }
        visit(&search, branch);
    }
    return search.goes_on;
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
    vector_free(&lookup->entries);
    vector_free(&lookup->branches);
    arena_free(&lookup->arena);
    interner_free(&lookup->outputs);
    buffer_free(&lookup->form);
    buffer_free(&lookup->output);
}
