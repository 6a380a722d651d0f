/* Compiles the tests of a program, and indexes them by form, lemma and codes, so that a token meets
 * only those that it may pass. Masks that can match nothing are reported here. */
#include "base/suggest.h"
#include "match/program/program.h"

enum { MOST_WARNINGS = 50 };

struct compiler {
    struct program *program;
    struct table known;            /* hash of a label's reading part -> tests */
    struct interner filters;       /* sources, numbered like the program's filters */
    const struct interner *traits; /* NULL until a mask needs them */
    struct interner collected;
    bool traits_complete;
    struct interner warned;
    struct lookup lookup;
};

static const struct interner *known_traits(struct compiler *compiler)
{
    const struct match_options *options = &compiler->program->options;
    if (compiler->traits != NULL) {
        return compiler->traits;
    }
    compiler->traits = &compiler->collected;
    compiler->traits_complete = true;
    if (options->traits == NULL) {
        compiler->traits_complete =
            lexicon_collect_traits(compiler->program->lexicon, &compiler->collected);
    }
    for (uint32_t i = 0; options->traits != NULL && i < interner_count(options->traits); i++) {
        interner_add(&compiler->collected, interner_text(options->traits, i));
    }
    for (size_t i = 0; i < options->morphology_count; i++) {
        if (!options->traits_have_morphology) {
            dictionary_collect_traits(options->morphology[i], &compiler->collected);
        }
        compiler->traits_complete &= !options->morphology[i]->transducer;
    }
    return compiler->traits;
}

/* Warns once for each `subject`. */
static void warn_to(const struct warnings *listener, struct compiler *compiler,
                    const struct label *label, struct span subject, const char *cause)
{
    const struct program *program = compiler->program;
    uint32_t earlier = interner_count(&compiler->warned);
    if (program->options.warnings.report == NULL || earlier > MOST_WARNINGS ||
        interner_add(&compiler->warned, subject) < earlier) {
        return;
    }
    struct error message;
    error_describe(&message, ERROR_INPUT, "%.*s: %s%s", SPAN_ARGUMENTS(label_input(label)), cause,
                   earlier == MOST_WARNINGS ? " (further masks are not reported)" : "");
    program_blame(program, program_state_with(program, label), &message);
    warnings_add(listener, "%s", message.message);
}

static void warn(struct compiler *compiler, const struct label *label, struct span subject,
                 const char *cause)
{
    warn_to(&compiler->program->options.warnings, compiler, label, subject, cause);
}

static void check_trait(struct compiler *compiler, const struct label *label, struct span trait)
{
    const struct interner *traits = known_traits(compiler);
    if (!compiler->traits_complete || trait.size == 0 || interner_find(traits, trait) != NONE ||
        interner_find(&compiler->warned, trait) != NONE ||
        compiler->program->options.warnings.report == NULL) {
        return;
    }
    struct suggestion nearest = {.typed = trait};
    for (uint32_t i = 0; i < interner_count(traits); i++) {
        suggestion_offer(&nearest, interner_text(traits, i));
    }
    char *cause = memory_format(
        "no dictionary entry has the code %.*s%s%.*s", SPAN_ARGUMENTS(trait),
        nearest.best.size > 0 ? "; the nearest is " : "", SPAN_ARGUMENTS(nearest.best));
    const struct match_options *options = &compiler->program->options;
    warn_to(options->absent_codes.report != NULL ? &options->absent_codes : &options->warnings,
            compiler, label, trait, cause);
    free(cause);
}

/* <Xyz> is taken for a mistyped code unless the dictionaries have such a word. */
static bool looks_like_trait(struct compiler *compiler, struct span name)
{
    const struct lexicon *lexicon = compiler->program->lexicon;
    if (name.data[0] < 'A' || name.data[0] > 'Z') {
        return false;
    }
    compiler->lookup.entries.count = 0;
    lexicon_find(lexicon, name, alphabet_fold(lexicon->alphabet, name).hash, &compiler->lookup);
    for (size_t i = 0; i < compiler->lookup.entries.count; i++) {
        if (span_equals(compiler->lookup.entries.items[i].lemma, name)) {
            return false;
        }
    }
    return true;
}

static void compile_mask(struct compiler *compiler, struct test *test)
{
    struct program *program = compiler->program;
    struct mask *mask = arena_take(&program->arena, sizeof *mask);
    const char *fault = mask_parse(
        label_name(test->label), program->options.minus_negates ? '-' : '~', &program->arena, mask);
    if (fault != NULL) {
        char *cause = memory_format("this mask matches nothing, since %s", fault);
        warn(compiler, test->label, label_input(test->label), cause);
        free(cause);
        return;
    }
    if (mask->bare && interner_find(known_traits(compiler), mask->lemma) != NONE) {
        mask_settle_as_trait(mask, &program->arena);
    } else if (mask->bare && looks_like_trait(compiler, mask->lemma)) {
        check_trait(compiler, test->label, mask->lemma);
    }
    for (uint32_t i = 0; i < mask->code_count; i++) {
        if (mask->codes[i].role != MASK_INFLECTION) {
            check_trait(compiler, test->label, mask->codes[i].text);
        }
    }
    if (test->negated && mask->lemma.size > 0 &&
        !(mask->bare && looks_like_trait(compiler, mask->lemma))) {
        test->negated = false;
        warn(compiler, test->label, label_input(test->label),
             "as in Unitex, a mask that names a lemma cannot be negated, and is read without its "
             "'!'");
    }
    test->kind = TEST_MASK;
    test->mask = mask;
}

/* Unitex spells out against the text every label but an unquoted word, which is one token. */
static bool spells_several_tokens(const struct lexicon *lexicon, const struct label *label)
{
    struct span input = label_input(label);
    size_t word = alphabet_word_size(lexicon->alphabet, input);
    return utf8_count(input) > 1 && (word == 0 || label_respects_case(label)) &&
           (word < input.size || lexicon->by_character);
}

static enum test_kind rewriting_kind(struct compiler *compiler, const struct label *label)
{
    const struct lexicon *lexicon = compiler->program->lexicon;
    struct span input = label_input(label);
    enum label_kind kind = label->kind;
    if (kind == LABEL_TOKEN) {
        return spells_several_tokens(lexicon, label) ? TEST_CHARACTERS : TEST_TOKEN;
    }
    if (span_is(input, "<^>")) {
        return TEST_LINE_END;
    }
    if (span_is(input, "<PNC>")) {
        return TEST_PUNCTUATION;
    }
    if (span_is(input, "<L>")) {
        compiler->program->has_letters = true;
        return TEST_META;
    }
    bool by_shape = kind == LABEL_WORD || (kind >= LABEL_LOWER && kind <= LABEL_NUMBER);
    if (by_shape && !label->negated) {
        return lexicon->by_character && kind != LABEL_NUMBER ? TEST_LETTERS : TEST_META;
    }
    /* Unitex's own French graphs have <$> and <!MOT>, to no effect. */
    if (!by_shape && !span_is(input, "<$>")) {
        warn(compiler, label, input,
             "a preprocessing grammar has no such mask, and looks for these very characters");
    }
    return input.size > 0 ? TEST_CHARACTERS : TEST_NEVER;
}

static bool compile_filter(struct compiler *compiler, struct test *test, struct error *error)
{
    struct program *program = compiler->program;
    uint32_t number = interner_add(&compiler->filters, label_filter(test->label));
    if (number == program->filters.count) {
        vector_push(&program->filters,
                    filter_compile(label_filter(test->label), program->lexicon->alphabet, error));
    }
    test->filter = program->filters.items[number];
    return test->filter != NULL;
}

static void index_test(struct program *program, struct test *test, uint32_t number)
{
    if (test->kind == TEST_MASK && !test->negated) {
        if (test->mask->lemma.size > 0) {
            test->next = table_replace(&program->by_lemma, span_hash(test->mask->lemma), number);
        }
        if (test->mask->lemma.size == 0 || test->mask->bare) {
            vector_push(&program->by_codes, number);
        }
    } else if (test->kind == TEST_META && test->label->kind == LABEL_NUMBER) {
        vector_push(&program->numbers, number);
    } else if (test->kind != TEST_NEVER && test->kind != TEST_TOKEN) {
        vector_push(&program->general, number);
    }
}

static bool add_test(struct compiler *compiler, const struct label *label, struct error *error)
{
    struct program *program = compiler->program;
    struct test test = {
        .label = label, .kind = TEST_NEVER, .next = NONE, .negated = label->negated};
    if (program->options.rewriting) {
        test.kind = rewriting_kind(compiler, label);
    } else if (label->kind == LABEL_TOKEN) {
        test.kind = TEST_TOKEN;
    } else if (label->kind == LABEL_MASK) {
        compile_mask(compiler, &test);
    } else {
        test.kind = TEST_META;
    }
    if (label_filter(label).size > 0 && !compile_filter(compiler, &test, error)) {
        return program_blame(program, program_state_with(program, label), error);
    }
    test.leader = (uint32_t)program->tests.count;
    index_test(program, &test, (uint32_t)program->tests.count);
    vector_push(&program->tests, test);
    return true;
}

static struct span reading_part(const struct label *label)
{
    return span_slice(label->line, 0, label->filter_end);
}

/* The index by form also finds the words that already have a test. */
static bool assign_word_test(struct compiler *compiler, const struct label *label, uint32_t *number,
                             struct error *error)
{
    struct program *program = compiler->program;
    uint64_t hash = alphabet_fold(program->lexicon->alphabet, label_input(label)).hash;
    uint32_t first = table_get(&program->by_form, hash);
    for (*number = first; *number != NONE; *number = program->tests.items[*number].next) {
        if (span_equals(reading_part(program->tests.items[*number].label), reading_part(label))) {
            return true;
        }
    }
    *number = (uint32_t)program->tests.count;
    if (!add_test(compiler, label, error)) {
        return false;
    }
    vector_last(&program->tests).next = table_replace(&program->by_form, hash, *number);
    return true;
}

static bool assign_test(struct compiler *compiler, const struct label *label, uint32_t *number,
                        struct error *error)
{
    const struct program *program = compiler->program;
    if (label->kind == LABEL_TOKEN &&
        !(program->options.rewriting && spells_several_tokens(program->lexicon, label))) {
        return assign_word_test(compiler, label, number, error);
    }
    struct table_probe probe = table_probe(&compiler->known, span_hash(reading_part(label)));
    while ((*number = table_next(&compiler->known, &probe)) != NONE) {
        if (span_equals(reading_part(program->tests.items[*number].label), reading_part(label))) {
            return true;
        }
    }
    *number = (uint32_t)program->tests.count;
    table_insert(&compiler->known, &probe, *number);
    return add_test(compiler, label, error);
}

bool program_compile_tests(struct program *program, struct error *error)
{
    struct compiler compiler = {.program = program, .lookup.alphabet = program->lexicon->alphabet};
    bool compiled = true;
    vector_reserve(&program->tests, program->grammar->labels.count);
    size_t words = 0;
    for (size_t i = 0; i < program->grammar->labels.count; i++) {
        words += program->actions[i].kind == LABEL_TOKEN;
    }
    table_reserve(&program->by_form, words * 2 / 3);
    for (size_t i = 0; compiled && i < program->grammar->labels.count; i++) {
        const struct label *label = &program->grammar->labels.items[i];
        compiled = !label_reads(label) ||
                   assign_test(&compiler, label, &program->actions[i].symbol, error);
    }
    table_free(&compiler.known);
    interner_free(&compiler.filters);
    interner_free(&compiler.collected);
    interner_free(&compiler.warned);
    lookup_free(&compiler.lookup);
    return compiled;
}
