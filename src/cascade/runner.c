#include "base/limit.h"
#include "cascade/markup.h"
#include "cascade/stage.h"
#include "cascade/text.h"
#include "compile/compiler.h"

/* A repeated graph is given up as endless after this many rounds, or once a round writes this many
 * times as much as the first. */
enum { MOST_ROUNDS = 1000, MOST_GROWTH = 64, SMALL_ROUND = 1 << 16 };
/* A change beyond the last token may spread backwards at each round, so a repeated graph is done
 * only when a round leaves the end settled. After this many tries, it needs more text. */
enum { MOST_TRIMS = 16 };

struct cascade_runner {
    const struct cascade *cascade;
    struct vocabulary *vocabulary;
    struct glossary *glossary;
    struct cursor **cursors; /* for the stages that have a program, once used */
    struct cascade_text text;
    struct cascade_markup markup;
    struct match_list changes;
    struct interner traits; /* under `one_text`: also those of the tags so far */
    uint32_t types_read;    /* for those traits */
};

/* A graph that is compiled for one turn. */
struct turn {
    struct grammar *grammar;
    struct program *program;
    struct cursor *cursor;
    struct match_options options;
};

struct cascade_runner *cascade_runner_new(const struct cascade *cascade,
                                          struct vocabulary *vocabulary, struct glossary *glossary)
{
    const struct lexicon *lexicon = cascade->options.lexicon;
    struct cascade_runner *runner = memory_zeroed(1, sizeof *runner);
    runner->cascade = cascade;
    runner->vocabulary = vocabulary;
    runner->glossary = glossary;
    runner->cursors = memory_zeroed(cascade->stages.count, sizeof(struct cursor *));
    runner->text.tokeniser = (struct tokeniser){lexicon->alphabet, vocabulary,
                                                lexicon->by_character, entry_is_tag, false};
    runner->markup =
        (struct cascade_markup){.vocabulary = vocabulary, .options = &cascade->options.match};
    if (cascade->options.one_text) {
        cascade_add_traits(&runner->traits, &cascade->traits);
    }
    return runner;
}

void cascade_runner_free(struct cascade_runner *runner)
{
    if (runner == NULL) {
        return;
    }
    for (size_t i = 0; i < runner->cascade->stages.count; i++) {
        cursor_free(runner->cursors[i]);
    }
    free((void *)runner->cursors);
    cascade_text_free(&runner->text);
    cascade_markup_free(&runner->markup);
    match_list_free(&runner->changes);
    interner_free(&runner->traits);
    free(runner);
}

/* Tells whether the tags since the last call have brought a new trait. */
static bool learn_traits(struct cascade_runner *runner)
{
    if (!runner->cascade->options.one_text) {
        return false;
    }
    uint32_t known = interner_count(&runner->traits);
    struct arena arena = {0};
    for (; runner->types_read < vocabulary_count(runner->vocabulary); runner->types_read++) {
        struct span token = vocabulary_text(runner->vocabulary, runner->types_read);
        struct entry entry;
        if (token.data[0] == '{' && entry_parse_tag(token, &arena, &entry) == NULL) {
            codes_collect_traits(entry.codes, &runner->traits);
        }
    }
    arena_free(&arena);
    return interner_count(&runner->traits) > known;
}

/* Unitex's generic graphs know the tags that came after the last new token of any other kind. */
static void list_newest_tags(const struct vocabulary *vocabulary, id_vector *tags)
{
    tags->count = 0;
    for (uint32_t type = vocabulary_count(vocabulary); type-- > 0;) {
        struct span token = span_trim(vocabulary_text(vocabulary, type));
        if (token.size > 0 && token.data[0] != '{') {
            break;
        }
        vector_push(tags, type);
    }
}

/* Leaves `*grammar` NULL when there is nothing to look for. */
static bool expand_generic(struct cascade_runner *runner, const struct stage *stage,
                           struct grammar **grammar, struct error *error)
{
    id_vector *tags = &runner->text.tags;
    if (runner->cascade->options.one_text) {
        list_newest_tags(runner->vocabulary, tags);
    }
    id_vector_make_set(tags);
    struct grf graph = {0};
    bool any = generic_expand(&stage->generic, runner->vocabulary, tags, &graph);
    if (any) {
        *grammar = compiler_run(&graph, stage->step.path, &runner->cascade->compiling, error);
    }
    grf_free(&graph);
    return !any || *grammar != NULL;
}

static void end_turn(struct turn *turn)
{
    cursor_free(turn->cursor);
    program_free(turn->program);
    grammar_free(turn->grammar);
    *turn = (struct turn){0};
}

/* Leaves the turn with no cursor when there is nothing to look for. */
static bool prepare_turn(struct cascade_runner *runner, const struct stage *stage,
                         struct turn *turn, struct error *error)
{
    const struct cascade *cascade = runner->cascade;
    if (!learn_traits(runner) && turn->cursor != NULL && !stage->step.generic) {
        return true;
    }
    end_turn(turn);
    if (stage->step.generic) {
        bool expanded = expand_generic(runner, stage, &turn->grammar, error);
        if (turn->grammar == NULL) {
            return expanded;
        }
    } else {
        turn->grammar = stage_read_grammar(cascade, stage, error);
        if (turn->grammar == NULL) {
            return false;
        }
    }
    turn->options = stage->options;
    turn->options.traits = cascade->options.one_text ? &runner->traits : &cascade->traits;
    turn->program = program_compile(turn->grammar, cascade->options.lexicon, &turn->options, error);
    turn->cursor = turn->program != NULL ? cursor_new(turn->program, runner->glossary) : NULL;
    return turn->cursor != NULL;
}

static bool run_round(struct cascade_runner *runner, size_t rank, struct turn *turn,
                      struct cascade_pass *pass, struct error *error)
{
    const struct stage *stage = &runner->cascade->stages.items[rank];
    *pass = (struct cascade_pass){0};
    if (stage->program == NULL) {
        return prepare_turn(runner, stage, turn, error) &&
               (turn->cursor == NULL ||
                cascade_text_apply(&runner->text, turn->cursor, &stage->options, pass, error));
    }
    if (runner->cursors[rank] == NULL) {
        runner->cursors[rank] = cursor_new(stage->program, runner->glossary);
    }
    return cascade_text_apply(&runner->text, runner->cursors[rank], &stage->options, pass, error);
}

static bool run_stage(struct cascade_runner *runner, size_t rank, struct error *error)
{
    const struct cascade_step *step = &runner->cascade->stages.items[rank].step;
    if (step->reads_markup) {
        cascade_text_spell_out(&runner->text);
        runner->markup.chained = true;
    }
    struct turn turn = {0};
    struct cascade_pass pass;
    bool done = run_round(runner, rank, &turn, &pass, error);
    size_t most_written = MAX(pass.written, SMALL_ROUND) * (size_t)limit_raised(MOST_GROWTH);
    unsigned trims = 0;
    for (unsigned round = 1; done && step->repeated && (pass.changed || pass.trimmed); round++) {
        if (!pass.changed && ++trims > MOST_TRIMS) {
            cascade_text_give_up(&runner->text);
        }
        done = limit_allows(round + 1 - trims, MOST_ROUNDS) && pass.written <= most_written
                   ? run_round(runner, rank, &turn, &pass, error)
                   : error_set(error, ERROR_LIMIT,
                               "%s: this repeated graph still changes the text after %u rounds, as "
                               "if it matched its own output" LIMIT_ADVICE,
                               step->path, round);
    }
    end_turn(&turn);
    return done;
}

uint32_t cascade_settled(const struct cascade_runner *runner)
{
    return runner->text.original.count;
}

bool cascade_touches(const struct cascade_runner *runner, uint32_t token)
{
    return token >= runner->text.original.count || runner->text.touched.items[token];
}

bool cascade_rewrite(struct cascade_runner *runner, struct tokens tokens, uint64_t base,
                     struct match_list *found, struct error *error)
{
    cascade_text_start(&runner->text, tokens);
    for (size_t rank = 0; rank < runner->cascade->stages.count; rank++) {
        if (!run_stage(runner, rank, error)) {
            return false;
        }
    }
    cascade_text_list_changes(&runner->text, base, found);
    return true;
}

bool cascade_run(struct cascade_runner *runner, struct tokens tokens, uint64_t base,
                 struct match_list *found, struct error *error)
{
    match_list_clear(&runner->changes);
    if (!cascade_rewrite(runner, tokens, base, &runner->changes, error)) {
        return false;
    }
    for (size_t i = 0; i < runner->changes.matches.count; i++) {
        const struct match *change = &runner->changes.matches.items[i];
        cascade_markup_add_match(&runner->markup, change, tokens.types + (change->start - base),
                                 found);
    }
    return true;
}
