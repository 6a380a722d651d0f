/* Answers a chart's questions. A context is tried on the recogniser first, which settles most; the
 * rest get a chart of their own. */
#include "match/chart/gaps.h"
#include "match/chart/values.h"

/* Contexts that nest deeper are explored as calls, which takes no room on the stack. */
enum { DEEPEST_CHART = 3, MOST_QUESTIONS = 48, SCANNED_TOKENS = 32 };

enum guess { GUESS_FAILS, GUESS_HOLDS, GUESS_UNSURE };

bool chart_can_ask(const struct chart *chart, const struct step *step)
{
    const struct program *program = chart->program;
    if (program->traces || chart->depth == DEEPEST_CHART) {
        return false;
    }
    uint8_t effects = program->blocks.items[step->symbol].effects;
    return (effects & EFFECT_TESTS) == 0 &&
           ((effects & EFFECT_BINDS) == 0 || step->mark == LABEL_NEGATED_CONTEXT);
}

static bool may_take_run(struct chart *chart, uint32_t configuration, uint32_t token)
{
    struct recogniser *recogniser = chart->steps->recogniser;
    const struct tokens *tokens = chart->request.tokens;
    size_t first = chart->runs.count;
    bool may = !classifier_runs(chart->classifier, tokens, token, &chart->runs);
    while (chart->runs.count > first) {
        may |= recogniser_step(recogniser, configuration, vector_pop(&chart->runs).class) !=
               CONFIGURATION_DEAD;
    }
    return may;
}

static enum guess scan_context(struct chart *chart, const struct block *block, uint32_t token)
{
    struct recogniser *recogniser = chart->steps->recogniser;
    const struct tokens *tokens = chart->request.tokens;
    uint32_t configuration = recogniser_of_state(recogniser, block->entry);
    bool exact = (block->effects & EFFECT_MARKS) == 0;
    bool missed = false; /* a run or a morphological block was not followed */
    for (uint32_t end = token + SCANNED_TOKENS; configuration != CONFIGURATION_DEAD; token++) {
        const struct configuration *here = recogniser_get(recogniser, configuration);
        if (here->closes) {
            return exact && recogniser_is_exact(recogniser, configuration) ? GUESS_HOLDS
                                                                           : GUESS_UNSURE;
        }
        if (token >= end || token + 1 >= tokens->count) {
            return GUESS_UNSURE;
        }
        missed |= here->blocks != SYMBOLS_EMPTY;
        token += classifier_is_space(chart->classifier, tokens->types[token]);
        missed |= classifier_is_space(chart->classifier, tokens->types[token]) ||
                  may_take_run(chart, configuration, token);
        configuration =
            recogniser_step(recogniser, configuration,
                            classifier_token(chart->classifier, tokens->types[token]).class);
    }
    return missed ? GUESS_UNSURE : GUESS_FAILS;
}

struct chart *chart_inner(struct chart *chart)
{
    if (chart->inner == NULL) {
        chart->inner = memory_zeroed(1, sizeof *chart->inner);
        chart_start(chart->inner, chart->steps, chart->classifier, chart->morphemes);
        chart->inner->depth = chart->depth + 1;
    }
    return chart->inner;
}

static uint32_t answer_morphemes(struct chart *chart, uint32_t piece, uint32_t token)
{
    struct morphemes *morphemes = chart->morphemes;
    uint32_t fullest = piece;
    for (; morphemes->lists.items[piece].goes_on && chart_has_token(chart, token); token++) {
        piece = morphemes_extend(morphemes, piece, chart->request.tokens->types[token],
                                 chart->classifier->glossary->vocabulary);
        if (piece == NONE) {
            break;
        }
        if (morphemes->lists.items[piece].count > morphemes->lists.items[fullest].count) {
            fullest = piece;
        }
    }
    return chart->needs_text ? NONE : fullest;
}

static uint32_t answer_context(struct chart *chart, uint32_t block, uint32_t token)
{
    enum guess guess = scan_context(chart, &chart->program->blocks.items[block], token);
    if (guess != GUESS_UNSURE) {
        return guess == GUESS_HOLDS;
    }
    questions_restart(&chart_inner(chart)->questions, false);
    struct chart_request request = {.tokens = chart->request.tokens,
                                    .origin = {token, 0},
                                    .limit = NONE,
                                    .block = block,
                                    .is_context = true};
    bool holds = false;
    chart->failed |= !gaps_build(chart->inner, request, &holds, chart->error);
    chart->needs_text |= chart->inner->needs_text;
    chart->work += chart->inner->work;
    chart->inner->work = 0;
    return chart->failed || chart->needs_text ? NONE : holds;
}

uint32_t chart_answer(struct chart *chart, const struct question *question, uint32_t origin)
{
    const struct tokens *tokens = chart->request.tokens;
    uint32_t token = origin + question->tokens[0];
    if (question->kind == QUESTION_TYPE) {
        return token < tokens->count ? tokens->types[token] : NONE;
    }
    if (origin + MAX(MAX(question->tokens[0], question->tokens[1]), question->tokens[3]) >
        tokens->count) {
        return NONE;
    }
    switch (question->kind) {
    case QUESTION_MORPHEMES:
        return answer_morphemes(chart, question->subject, token);
    case QUESTION_CROSSING:
        return chart_find_crossing(chart, chart_block_symbols(chart, question->subject), token);
    case QUESTION_CONTEXT:
        return answer_context(chart, question->subject, token);
    default:
        return values_compare(chart, question, origin);
    }
}

uint32_t chart_ask(struct chart *chart, struct question question)
{
    struct questions *questions = &chart->questions;
    for (size_t i = 0; questions->complete && i < questions->asked.count; i++) {
        if (question_equals(&questions->asked.items[i].question, &question)) {
            return questions->asked.items[i].answer;
        }
    }
    uint32_t answer = chart_answer(chart, &question, chart->request.origin.token);
    questions->complete &= answer != NONE && questions->asked.count < MOST_QUESTIONS;
    if (questions->complete) {
        vector_push(&questions->asked, (struct answered_question){question, answer});
    }
    return answer;
}
