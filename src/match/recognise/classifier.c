#include "match/recognise/classifier.h"

#include "base/limit.h"
#include "match/recognise/plain_runs.h"

/* A match may start at any digit, so a filter reads each tail of a number. */
enum { MOST_FILTERED_DIGITS = 5000 };

/* A new class is taken to have common tests only. */
static uint32_t number_class(struct classifier *classifier, const id_vector *tests)
{
    uint32_t class = interner_add_ids(&classifier->classes, tests);
    if (class == classifier->summaries.count) {
        uint64_t signature = 0;
        for (size_t i = 0; i < tests->count; i++) {
            signature |= (uint64_t)1 << tests->items[i] % 64;
        }
        vector_push(&classifier->summaries, (struct class_summary){signature, class, CLASS_EMPTY});
    }
    return class;
}

static uint32_t part_of_class(struct classifier *classifier, const id_vector *tests, bool rare)
{
    classifier->part.count = 0;
    for (size_t i = 0; i < tests->count; i++) {
        if (classifier->program->tests.items[tests->items[i]].rare == rare) {
            vector_push(&classifier->part, tests->items[i]);
        }
    }
    return number_class(classifier, &classifier->part);
}

static void split_class(struct classifier *classifier, uint32_t class, const id_vector *tests)
{
    uint32_t common = part_of_class(classifier, tests, false);
    uint32_t rare = part_of_class(classifier, tests, true);
    struct class_summary *summaries = classifier->summaries.items;
    summaries[rare].common = CLASS_EMPTY;
    summaries[class].common = common;
    summaries[class].rare = summaries[rare].rare = rare;
}

/* Makes a class of `tests`, and empties it. */
static uint32_t make_class(struct classifier *classifier, id_vector *tests)
{
    size_t known = classifier->summaries.count;
    if (tests->count == 0 && known > 0) {
        return CLASS_EMPTY;
    }
    id_vector_make_set(tests);
    uint32_t class = number_class(classifier, tests);
    if (class == known && classifier->program->has_wide_states) {
        split_class(classifier, class, tests);
    }
    tests->count = 0;
    return class;
}

static void add_class(struct classifier *classifier, uint32_t class)
{
    struct id_list tests = interner_ids(&classifier->classes, class);
    for (size_t i = 0; i < tests.count; i++) {
        vector_push(&classifier->found, tests.items[i]);
    }
}

/* Makes a class of the tests found whose filter accepts `form`. */
static uint32_t finish_class(struct classifier *classifier, struct span form)
{
    id_vector *found = &classifier->found;
    if (classifier->program->filters.count > 0) {
        id_vector_make_set(found);
        size_t kept = 0;
        for (size_t i = 0; i < found->count; i++) {
            const struct filter *filter = classifier->program->tests.items[found->items[i]].filter;
            if (filter == NULL || filter_accepts(filter, form, &classifier->scratch)) {
                found->items[kept++] = found->items[i];
            }
        }
        found->count = kept;
    }
    return make_class(classifier, found);
}

static void add_tokens(struct classifier *classifier, struct span form, uint64_t hash)
{
    const struct program *program = classifier->program;
    for (uint32_t at = table_get(&program->by_form, hash); at != NONE;) {
        const struct test *test = &program->tests.items[at];
        struct span listed = label_input(test->label);
        if (label_respects_case(test->label)
                ? span_equals(listed, form)
                : alphabet_matches(program->lexicon->alphabet, listed, form)) {
            vector_push(&classifier->found, test->leader);
        }
        at = test->next;
    }
}

uint32_t classifier_codes(struct classifier *classifier, struct span codes)
{
    const struct program *program = classifier->program;
    uint32_t class = table_get(&classifier->by_codes, (uintptr_t)codes.data);
    if (class == NONE) {
        struct entry entry = {.codes = codes};
        uint64_t signature = mask_signature_of(codes);
        for (size_t i = 0; i < program->by_codes.count; i++) {
            const struct mask *mask = program->tests.items[program->by_codes.items[i]].mask;
            if ((mask->signature & ~signature) == 0 && mask_accepts(mask, &entry)) {
                vector_push(&classifier->spare, program->by_codes.items[i]);
            }
        }
        class = make_class(classifier, &classifier->spare);
        table_put(&classifier->by_codes, (uintptr_t)codes.data, class);
    }
    return class;
}

/* Unitex asks a compound for the lemma of <lemma.codes>, and not for the codes. */
static void add_masks(struct classifier *classifier, const struct entry *entry, bool compound)
{
    const struct program *program = classifier->program;
    if (program->by_codes.count > 0) {
        add_class(classifier, classifier_codes(classifier, entry->codes));
    }
    if (program->by_lemma.count == 0) {
        return;
    }
    for (uint32_t at = table_get(&program->by_lemma, span_hash(entry->lemma)); at != NONE;) {
        const struct test *test = &program->tests.items[at];
        if (compound ? span_equals(test->mask->lemma, entry->lemma)
                     : mask_accepts(test->mask, entry)) {
            vector_push(&classifier->found, at);
        }
        at = test->next;
    }
}

/* <!MIN> and its kin match words only. Negation has no effect on <SDIC>, <CDIC> and <TDIC>. */
static bool passes_meta(const struct label *label, const struct phrase *phrase)
{
    uint32_t shape = phrase->shape;
    bool word = (shape & SHAPE_WORD) != 0;
    bool compound = (shape & SHAPE_COMPOUND) != 0;
    switch (label->kind) {
    case LABEL_ANY:
        return true;
    case LABEL_WORD:
        return word != label->negated && (shape & SHAPE_SENTENCE) == 0;
    case LABEL_LOWER:
        return word && ((shape & SHAPE_LOWER) != 0) != label->negated;
    case LABEL_UPPER:
        return word && ((shape & SHAPE_UPPER) != 0) != label->negated;
    case LABEL_FIRST:
        return word && ((shape & SHAPE_FIRST) != 0) != label->negated;
    case LABEL_DIC:
        return label->negated ? (shape & SHAPE_UNKNOWN) != 0 : phrase->entry_count > 0;
    case LABEL_SIMPLE_DIC:
        return phrase->entry_count > 0 && !(compound && (shape & SHAPE_TAG) != 0);
    case LABEL_COMPOUND_DIC:
        return phrase->entry_count > 0 && compound;
    case LABEL_TAG_DIC:
        return (shape & SHAPE_TAG) != 0;
    case LABEL_MASK: /* <L> */
        return word;
    default:
        return false;
    }
}

static bool is_sentence_punctuation(uint32_t character)
{
    static const uint32_t marks[] = {'!',   ':',   ';',   '?',    0xA1,   0xBF,
                                     0xE4F, 0xE5A, 0xE5B, 0x3001, 0x3002, 0x30FB};
    return id_list_has((struct id_list){marks, COUNT_OF(marks)}, character);
}

static bool passes_general(const struct classifier *classifier, const struct test *test,
                           const struct phrase *phrase)
{
    switch (test->kind) {
    case TEST_MASK: /* negated */
        for (uint32_t i = 0; i < phrase->entry_count; i++) {
            if (mask_accepts(test->mask, glossary_entry(classifier->glossary, phrase, i))) {
                return false;
            }
        }
        return (phrase->shape & SHAPE_WORD) != 0;
    case TEST_PUNCTUATION: /* a full stop is a run, since "..." is one mark */
        return is_sentence_punctuation(utf8_first(phrase->form));
    case TEST_LINE_END:
        return span_is(phrase->form, "\n");
    case TEST_CHARACTERS:
    case TEST_LETTERS:
        return false;
    default:
        return passes_meta(test->label, phrase);
    }
}

/* The tests that a compound may pass; when rewriting, those of a run that starts with `first`. */
static void add_general_for_runs(struct classifier *classifier, const struct phrase *first)
{
    const struct program *program = classifier->program;
    for (size_t i = 0; i < program->general.count; i++) {
        const struct test *test = &program->tests.items[program->general.items[i]];
        if (first != NULL ? plain_run_may_start(program, test, first)
                          : test_takes_compounds(test)) {
            vector_push(&classifier->found, program->general.items[i]);
        }
    }
}

/* A word list can name the compounds that start with a token. A compressed dictionary has too many
 * to go through. */
static uint32_t class_of_compounds_from(struct classifier *classifier, uint64_t hash)
{
    const struct lexicon *lexicon = classifier->glossary->lexicon;
    for (size_t i = 0; i < lexicon->sources.count; i++) {
        const struct word_list *list = lexicon->sources.items[i].list;
        if (list == NULL) {
            classifier->found.count = 0;
            return classifier->any_compound;
        }
        const struct listed_form *form = word_list_form(list, hash);
        for (uint32_t at = form != NULL ? form->newest_compound : NONE; at != NONE;
             at = list->entries.items[at].same_start) {
            struct entry entry = word_list_entry(list, at);
            add_masks(classifier, &entry, true);
        }
    }
    add_general_for_runs(classifier, NULL);
    return make_class(classifier, &classifier->found);
}

static uint32_t class_of_runs_from(struct classifier *classifier, const struct phrase *phrase)
{
    uint32_t class = CLASS_EMPTY;
    if ((phrase->shape & SHAPE_GOES_ON) != 0 && classifier->any_compound != CLASS_EMPTY) {
        class = class_of_compounds_from(classifier, phrase->hash);
    } else if (classifier->program->options.rewriting) {
        add_general_for_runs(classifier, phrase);
        class = make_class(classifier, &classifier->found);
    }
    return (phrase->shape & SHAPE_DIGITS) != 0
               ? classifier_union(classifier, class, classifier->any_number)
               : class;
}

/* Only a number, a second space or a form that ends in a space is missed by a test of two tokens.
 */
static struct joint joint_of(const struct classifier *classifier, const struct phrase *phrase)
{
    bool enough = classifier->only_list != NULL && !classifier->only_list->ends_in_space &&
                  (phrase->shape & (SHAPE_DIGITS | SHAPE_SPACE)) == 0;
    return (struct joint){(uint32_t)phrase->hash, (uint32_t)phrase->scale - !enough};
}

void classifier_learn(struct classifier *classifier, uint32_t type)
{
    const struct program *program = classifier->program;
    const struct phrase *phrase = glossary_phrase(classifier->glossary, type);
    add_tokens(classifier, phrase->form, phrase->hash);
    if ((phrase->shape & SHAPE_TAG) != 0) {
        struct span whole = vocabulary_text(classifier->glossary->vocabulary, type);
        add_tokens(classifier, whole, alphabet_fold(program->lexicon->alphabet, whole).hash);
    }
    for (uint32_t i = 0; i < phrase->entry_count; i++) {
        add_masks(classifier, glossary_entry(classifier->glossary, phrase, i), false);
    }
    for (size_t i = 0; (phrase->shape & SHAPE_STOP) == 0 && i < program->general.count; i++) {
        if (passes_general(classifier, &program->tests.items[program->general.items[i]], phrase)) {
            vector_push(&classifier->found, program->general.items[i]);
        }
    }
    struct token_class learnt = {.class = finish_class(classifier, phrase->form),
                                 .joint = joint_of(classifier, phrase)};
    learnt.run_class = class_of_runs_from(classifier, phrase);
    classifier->space = (phrase->shape & SHAPE_SPACE) != 0 ? type : classifier->space;
    classifier->stop = (phrase->shape & SHAPE_STOP) != 0 ? type : classifier->stop;
    if (type >= classifier->tokens.count) {
        vector_lengthen(&classifier->tokens, vocabulary_count(classifier->glossary->vocabulary),
                        UINT8_MAX);
    }
    classifier->tokens.items[type] = learnt;
}

static uint32_t class_of_compound(struct classifier *classifier, uint32_t number)
{
    uint32_t index = number & ~PHRASE_LONG;
    vector_lengthen(&classifier->compounds, (size_t)index + 1, UINT8_MAX);
    if (classifier->compounds.items[index] == NONE) {
        const struct phrase *phrase = glossary_phrase(classifier->glossary, number);
        for (uint32_t i = 0; i < phrase->entry_count; i++) {
            add_masks(classifier, glossary_entry(classifier->glossary, phrase, i), true);
        }
        add_general_for_runs(classifier, NULL);
        classifier->compounds.items[index] = finish_class(classifier, phrase->form);
    }
    return classifier->compounds.items[index];
}

static void add_run(run_vector *runs, uint32_t end, uint32_t class)
{
    if (class != CLASS_EMPTY) {
        vector_push(runs, (struct run){end, class});
    }
}

static bool add_compounds(struct classifier *classifier, const struct tokens *tokens, uint32_t at,
                          run_vector *runs)
{
    struct glossary *glossary = classifier->glossary;
    uint32_t phrase = tokens->types[at];
    for (uint32_t end = at + 1; (glossary_phrase(glossary, phrase)->shape & SHAPE_GOES_ON) != 0;) {
        if (end == tokens->count) {
            return tokens->ends_text;
        }
        phrase = glossary_extend(glossary, phrase, tokens->types[end++]);
        if (phrase == NONE) {
            break;
        }
        if (glossary_phrase(glossary, phrase)->entry_count > 0) {
            add_run(runs, end, class_of_compound(classifier, phrase));
        }
    }
    return true;
}

static bool add_number(struct classifier *classifier, const struct tokens *tokens, uint32_t at,
                       run_vector *runs)
{
    struct glossary *glossary = classifier->glossary;
    if (at < classifier->digits_from || at >= classifier->digits_to) {
        uint32_t end = at;
        while (end < tokens->count &&
               (glossary_phrase(glossary, tokens->types[end])->shape & SHAPE_DIGITS) != 0) {
            end++;
        }
        classifier->digits_from = at;
        classifier->digits_to = end;
    }
    uint32_t class = classifier->any_number;
    if (classifier->filters_numbers) {
        classifier->longest_number = MAX(classifier->longest_number, classifier->digits_to - at);
    }
    if (classifier->filters_numbers &&
        limit_allows(classifier->longest_number, MOST_FILTERED_DIGITS)) {
        classifier->text.size = 0;
        for (; at < classifier->digits_to; at++) {
            buffer_add(&classifier->text, glossary_phrase(glossary, tokens->types[at])->form);
        }
        add_class(classifier, class);
        class = finish_class(classifier, buffer_span(&classifier->text));
    }
    add_run(runs, classifier->digits_to, class);
    return classifier->digits_to < tokens->count || tokens->ends_text;
}

static bool add_plain_runs(struct classifier *classifier, const struct tokens *tokens, uint32_t at,
                           run_vector *runs)
{
    uint32_t all = classifier_token(classifier, tokens->types[at]).run_class;
    struct id_list tests = interner_ids(&classifier->classes, all);
    size_t first = runs->count;
    bool complete = true;
    for (size_t i = 0; i < tests.count; i++) {
        const struct test *test = &classifier->program->tests.items[tests.items[i]];
        struct plain_run read = plain_run_read(test, classifier->glossary, tokens, at);
        complete &= read.complete;
        if (read.end == NONE) {
            continue;
        }
        struct run run = {read.end, all};
        if (tests.count > 1) {
            vector_push(&classifier->found, tests.items[i]);
            run.class = make_class(classifier, &classifier->found);
        }
        vector_push(runs, run);
        for (size_t to = runs->count - 1; to > first && runs->items[to - 1].end > run.end; to--) {
            runs->items[to] = runs->items[to - 1];
            runs->items[to - 1] = run;
        }
    }
    return complete;
}

bool classifier_find_runs(struct classifier *classifier, const struct tokens *tokens, uint32_t at,
                          run_vector *runs)
{
    uint32_t shape = glossary_phrase(classifier->glossary, tokens->types[at])->shape;
    bool complete = true;
    if ((shape & SHAPE_DIGITS) != 0 && classifier->any_number != CLASS_EMPTY) {
        complete = add_number(classifier, tokens, at, runs);
    } else if (classifier->program->options.rewriting) {
        complete = add_plain_runs(classifier, tokens, at, runs);
    }
    return (classifier->any_compound == CLASS_EMPTY ||
            add_compounds(classifier, tokens, at, runs)) &&
           complete;
}

uint32_t classifier_union(struct classifier *classifier, uint32_t a, uint32_t b)
{
    if (a == CLASS_EMPTY || b == CLASS_EMPTY) {
        return a + b;
    }
    uint32_t class = table_get(&classifier->unions, table_pair(a, b));
    if (class == NONE) {
        add_class(classifier, a);
        add_class(classifier, b);
        class = make_class(classifier, &classifier->found);
        table_put(&classifier->unions, table_pair(a, b), class);
    }
    return class;
}

uint32_t classifier_word_ending(struct classifier *classifier, struct span ending)
{
    const struct program *program = classifier->program;
    id_vector *found = &classifier->found;
    add_tokens(classifier, ending, alphabet_fold(program->lexicon->alphabet, ending).hash);
    size_t kept = 0;
    for (size_t i = 0; i < found->count; i++) {
        if (label_respects_case(program->tests.items[found->items[i]].label)) {
            found->items[kept++] = found->items[i];
        }
    }
    found->count = kept;
    for (size_t i = 0; i < program->general.count; i++) {
        if (test_is_letter(&program->tests.items[program->general.items[i]])) {
            vector_push(found, program->general.items[i]);
        }
    }
    return make_class(classifier, found);
}

void classifier_start(struct classifier *classifier, const struct program *program,
                      struct glossary *glossary)
{
    *classifier =
        (struct classifier){.program = program, .glossary = glossary, .space = NONE, .stop = NONE};
    const struct lexicon *lexicon = glossary->lexicon;
    if (lexicon->sources.count == 1 && !program->options.rewriting) {
        struct folding blank = alphabet_fold(lexicon->alphabet, SPAN(" "));
        classifier->blank = (struct joint){(uint32_t)blank.hash, (uint32_t)blank.scale};
        classifier->only_list = lexicon->sources.items[0].list;
    }
    make_class(classifier, &classifier->found);
    for (uint32_t test = 0; test < program->tests.count; test++) {
        if (test_takes_compounds(&program->tests.items[test])) {
            vector_push(&classifier->found, test);
        }
    }
    classifier->any_compound = make_class(classifier, &classifier->found);
    for (size_t i = 0; i < program->numbers.count; i++) {
        uint32_t test = program->numbers.items[i];
        vector_push(&classifier->found, test);
        classifier->filters_numbers |= program->tests.items[test].filter != NULL;
    }
    classifier->any_number = make_class(classifier, &classifier->found);
}

bool classifier_check(const struct classifier *classifier, struct error *error)
{
    if (!limit_allows(classifier->longest_number, MOST_FILTERED_DIGITS)) {
        error_describe(error, ERROR_LIMIT,
                       "<NB> has a filter, and the text a number of more than %" PRIu64
                       " digits" LIMIT_ADVICE,
                       limit_raised(MOST_FILTERED_DIGITS));
        return program_blame(classifier->program, NONE, error);
    }
    return lookup_check(&classifier->glossary->lookup, error) &&
           (filter_scratch_check(&classifier->scratch, error) ||
            program_blame(classifier->program, NONE, error));
}

void classifier_free(struct classifier *classifier)
{
    interner_free(&classifier->classes);
    vector_free(&classifier->summaries);
    vector_free(&classifier->tokens);
    vector_free(&classifier->spellings);
    vector_free(&classifier->compounds);
    table_free(&classifier->by_codes);
    table_free(&classifier->unions);
    vector_free(&classifier->found);
    vector_free(&classifier->spare);
    vector_free(&classifier->part);
    buffer_free(&classifier->text);
    filter_scratch_free(&classifier->scratch);
}
