/* The prefilter looks at the next few tokens, and turns down most starts before a scan is set up.
 * It follows the recogniser with one look-up a token, and gives up at anything that takes more. */
#include "match/scan/scanner.h"

/* A move is the next configuration, shifted, with these flags. */
enum { MOVE_NEEDS_SCAN = 1, MOVE_HAS_RUNS = 2, MOVE_SHIFT = 2 };
enum { PREFILTERED_TOKENS = 16, CLASS_BITS = 20, MOST_CREDIT = 4096 };

static uint32_t find_move(struct scanner *scanner, uint32_t from, struct token_class known,
                          uint64_t key)
{
    struct recogniser *recogniser = scanner->recogniser;
    uint32_t to = recogniser_step(recogniser, from, known.class);
    bool runs = recogniser_step(recogniser, from, known.run_class) != CONFIGURATION_DEAD;
    bool scan = recogniser_get(recogniser, to)->accepts ||
                recogniser_get(recogniser, from)->accepts ||
                recogniser_get(recogniser, from)->blocks != SYMBOLS_EMPTY;
    uint32_t move = to << MOVE_SHIFT | (runs ? MOVE_HAS_RUNS : 0U) | (scan ? MOVE_NEEDS_SCAN : 0U);
    table_put(&scanner->moves, key, move);
    return move;
}

static bool has_runs(struct scanner *scanner, const struct tokens *tokens, uint32_t at)
{
    scanner->runs.count = 0;
    return !classifier_runs(scanner->classifier, tokens, at, &scanner->runs) ||
           scanner->runs.count > 0;
}

static bool prefilter(struct scanner *scanner, const struct tokens *tokens, uint32_t at)
{
    struct classifier *classifier = scanner->classifier;
    uint32_t configuration = scanner->recogniser->start;
    for (uint32_t end = MIN(at + PREFILTERED_TOKENS, tokens->count - 1); at < end; at++) {
        at += tokens->types[at] == classifier->space;
        struct token_class known = classifier_token(classifier, tokens->types[at]);
        if (tokens->types[at] == classifier->space ||
            (known.class | known.run_class | configuration) >> CLASS_BITS != 0) {
            return true;
        }
        uint64_t key =
            ((uint64_t)known.run_class << CLASS_BITS | known.class) << CLASS_BITS | configuration;
        uint32_t move = table_get(&scanner->moves, key);
        move = move != NONE ? move : find_move(scanner, configuration, known, key);
        if (move == CONFIGURATION_DEAD) {
            return false;
        }
        if ((move & MOVE_NEEDS_SCAN) != 0 ||
            ((move & MOVE_HAS_RUNS) != 0 && has_runs(scanner, tokens, at))) {
            return true;
        }
        configuration = move >> MOVE_SHIFT;
        if (configuration == CONFIGURATION_DEAD) {
            return false;
        }
    }
    return true;
}

/* Where the prefilter lets most starts through, the scanner stops using it. */
bool scanner_may_match(struct scanner *scanner, const struct tokens *tokens, uint32_t at)
{
    if (scanner->credit < -MOST_CREDIT || scanner->classifier->program->has_letters) {
        return true;
    }
    bool may = prefilter(scanner, tokens, at);
    scanner->credit = MIN(scanner->credit + (may ? -2 : 1), MOST_CREDIT);
    return may;
}
