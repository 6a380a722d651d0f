#include "match/scan/scanner.h"

/* Past LONG_SCAN tokens a scan notes where it is every STRIDE tokens. A later scan that comes to
 * the same place in the same configuration has the same future, so <TOKEN>* stays linear. */
enum { LONG_SCAN = 96, STRIDE = 16, MOST_SCAN_STATES = 4096, GLANCED_TOKENS = 16 };

/* Each row of a lexicon-grammar has trails of its own, so a long one seldom comes back. */
enum { LONGEST_ROW_TRAIL = 6 };

/* What fits in a short key. */
enum { SHORT_MOVES = 4, SORT_BITS = 14 };

/* A move of a trail is its place, its length and its tests. */
enum { TRAIL_PLACE_SHIFT = 48, TRAIL_LENGTH_SHIFT = 32, TRAIL_RUN = 1 << 15 };

struct pass {
    struct scanner *scanner;
    const struct tokens *tokens;
    struct scan *scan;
    uint32_t origin;
    struct error *error;
};

uint32_t scanner_build_move(struct scanner *scanner, uint32_t from, uint32_t type)
{
    struct recogniser *recogniser = scanner->recogniser;
    struct token_class known = classifier_token(scanner->classifier, type);
    bool space = type == scanner->classifier->space;
    uint32_t *sort = &scanner->sorts.items[type];
    if (*sort == NONE) {
        uint64_t key = table_pair(known.class, space ? NONE : known.run_class);
        *sort = table_get(&scanner->sort_of, key);
        if (*sort == NONE) {
            *sort = (uint32_t)scanner->sort_of.count;
            table_put(&scanner->sort_of, key, *sort);
        }
        uint32_t move = table_get(&scanner->moves, table_pair(from, *sort));
        if (move != NONE) {
            return move;
        }
    }
    uint32_t to = recogniser_find_step(recogniser, from, known.class);
    bool jumps = space || recogniser_get(recogniser, from)->blocks != SYMBOLS_EMPTY ||
                 recogniser_reads_any(recogniser, from, known.run_class);
    uint32_t move = to << MOVE_SHIFT | (jumps ? MOVE_JUMPS : 0U) |
                    (recogniser_get(recogniser, to)->accepts ? MOVE_ACCEPTS : 0U) |
                    (recogniser_get(recogniser, to)->reads ? MOVE_GOES_ON : 0U);
    table_put(&scanner->moves, table_pair(from, *sort), move);
    return move;
}

static void add_thread(struct scanner *scanner, uint32_t token, uint32_t configuration)
{
    if (configuration == CONFIGURATION_DEAD) {
        return;
    }
    for (size_t i = 0; i < scanner->threads.count; i++) {
        struct scan_state *thread = &scanner->threads.items[i];
        if (thread->token == token) {
            thread->configuration =
                recogniser_union(scanner->recogniser, thread->configuration, configuration);
            return;
        }
    }
    vector_push(&scanner->threads, (struct scan_state){token, configuration});
}

static struct scan_state take_earliest(struct scanner *scanner)
{
    struct scan_state *threads = scanner->threads.items;
    size_t earliest = 0;
    for (size_t i = 1; i < scanner->threads.count; i++) {
        earliest = threads[i].token < threads[earliest].token ? i : earliest;
    }
    struct scan_state taken = threads[earliest];
    threads[earliest] = threads[--scanner->threads.count];
    return taken;
}

/* `length` may have TRAIL_RUN. The class stands for the tests until the trail is finished. */
static inline void extend_trail(const struct pass *pass, struct scan_state from, uint32_t length,
                                uint32_t class)
{
    struct scan_trail *trail = &pass->scanner->trail;
    if (pass->scan->trailed) {
        trail->sources[trail->count] = from.configuration;
        trail->moves[trail->count++] = (uint64_t)(from.token - pass->origin) << TRAIL_PLACE_SHIFT |
                                       (uint64_t)length << TRAIL_LENGTH_SHIFT | class;
        pass->scan->trailed = trail->count < LONGEST_TRAIL;
    }
}

/* Keeps of each class only the tests that took the move. */
static void narrow_trail(struct scanner *scanner)
{
    struct scan_trail *trail = &scanner->trail;
    for (uint32_t i = 0; i < trail->count; i++) {
        uint32_t class = (uint32_t)trail->moves[i];
        if (class != CLASS_EMPTY) {
            uint32_t read = recogniser_read(scanner->recogniser, trail->sources[i], class);
            trail->moves[i] = table_pair((uint32_t)(trail->moves[i] >> TRAIL_LENGTH_SHIFT), read);
        }
    }
}

/* A mark may see the space after a match, and when rewriting a variable may take it. */
static inline bool minds_last_space(const struct program *program)
{
    return program->doubtful || program->takes_spaces;
}

/* What was read from the last end on changes no path, unless weights compete. Only whether a space
 * follows does, for the marks that see one. */
static void finish_trail(const struct pass *pass)
{
    const struct classifier *classifier = pass->scanner->classifier;
    const struct tokens *tokens = pass->tokens;
    struct scan_trail *trail = &pass->scanner->trail;
    uint32_t end = pass->scan->last_end;
    if (end + 2 >= tokens->count) {
        pass->scan->trailed = false;
        return;
    }
    while (!classifier->program->weighted && trail->count > 0 &&
           trail->moves[trail->count - 1] >> TRAIL_PLACE_SHIFT >= end - pass->origin) {
        trail->count--;
    }
    if (classifier->program->has_wide_states && trail->count > LONGEST_ROW_TRAIL) {
        pass->scan->trailed = false;
        return;
    }
    narrow_trail(pass->scanner);
    uint32_t spaces = 0;
    while (minds_last_space(classifier->program) && spaces < 2 &&
           classifier_is_space(pass->scanner->classifier, tokens->types[end + spaces])) {
        spaces++;
    }
    pass->scan->trailed = spaces < 2;
    trail->moves[trail->count++] = table_pair(end - pass->origin, spaces);
    trail->hash = 0;
    for (uint32_t i = 0; i < trail->count; i++) {
        trail->hash = hash_combine(trail->hash, trail->moves[i]);
    }
}

static bool follow_jumps(const struct pass *pass, struct scan_state thread, uint32_t at)
{
    struct scanner *scanner = pass->scanner;
    if (pass->tokens->types[at] == scanner->classifier->space) {
        pass->scan->trailed = false;
        if (scanner->classifier->program->takes_spaces) {
            add_thread(scanner, at, thread.configuration); /* " " may have read the first of two */
        }
    }
    enum jump_status status =
        jumps_find(&scanner->jumps, pass->tokens, thread.configuration, at, pass->error);
    pass->scan->needs_text |= status == JUMPS_NEED_TEXT;
    for (size_t i = 0; i < scanner->jumps.found.count; i++) {
        struct jump jump = scanner->jumps.found.items[i];
        if (jump.class != NONE) {
            extend_trail(pass, thread, (jump.end - thread.token) | TRAIL_RUN, jump.class);
        }
        add_thread(scanner, jump.end, jump.configuration);
    }
    return status != JUMPS_FAILED;
}

/* Moves the thread past one token. Those that jump are added to the others. */
static inline bool advance(const struct pass *pass, struct scan_state *thread)
{
    struct scanner *scanner = pass->scanner;
    const struct tokens *tokens = pass->tokens;
    uint32_t at = thread->token;
    at += at < tokens->count && classifier_is_space(scanner->classifier, tokens->types[at]);
    if (at == tokens->count) {
        pass->scan->needs_text |= !tokens->ends_text;
        pass->scan->trailed = false;
        *thread = (struct scan_state){at, CONFIGURATION_DEAD};
        return true;
    }
    uint32_t move = scanner_move(scanner, thread->configuration, tokens->types[at]);
    bool lives = move >> MOVE_SHIFT != CONFIGURATION_DEAD;
    if (lives || (move & MOVE_JUMPS) != 0 || scanner->classifier->program->doubtful) {
        extend_trail(
            pass, *thread, at + 1 - thread->token,
            lives ? scanner->classifier->tokens.items[tokens->types[at]].class : CLASS_EMPTY);
    }
    if ((move & MOVE_JUMPS) != 0 && !follow_jumps(pass, *thread, at)) {
        return false;
    }
    *thread = (struct scan_state){at + 1, move >> MOVE_SHIFT};
    return true;
}

static void note_end(struct scan *scan, uint32_t first, uint32_t last)
{
    scan->first_end = scan->found ? scan->first_end : first;
    scan->last_end = last;
    scan->found = true;
}

static bool meets_earlier_scan(const struct pass *pass, struct scan_state thread)
{
    uint64_t key = table_pair(thread.token, thread.configuration);
    uint32_t last_end = table_get(&pass->scanner->outcomes, key);
    if (last_end == NONE) {
        vector_push(&pass->scanner->visited, key);
    } else if (last_end >= thread.token) {
        note_end(pass->scan, thread.token, last_end);
    }
    return last_end != NONE;
}

/* For a scan past LONG_SCAN, which has just moved from `before`. */
static bool may_stop(const struct pass *pass, uint32_t before, struct scan_state thread,
                     bool thorough)
{
    struct scanner *scanner = pass->scanner;
    struct scan *scan = pass->scan;
    scan->far = true;
    scan->trailed = false;
    if (thorough) {
        return !scan->has_states;
    }
    bool stops = (scan->found && scanner->classifier->program->options.policy == MATCH_SHORTEST) ||
                 (before / STRIDE != thread.token / STRIDE && scanner->threads.count == 0 &&
                  meets_earlier_scan(pass, thread));
    scan->has_states &= !stops;
    return stops;
}

bool scanner_scan(struct scanner *scanner, const struct tokens *tokens, uint32_t origin,
                  bool thorough, struct scan *scan, struct error *error)
{
    const struct program *program = scanner->classifier->program;
    /* {^} holds at the first two tokens alone. */
    *scan = (struct scan){.has_states = program->has_wide_states, .trailed = origin > 1};
    struct pass pass = {scanner, tokens, scan, origin, error};
    scanner->scan_states.count = scanner->visited.count = scanner->threads.count = 0;
    scanner->trail.count = 0;
    struct scan_state thread = {origin, recogniser_start_at(scanner->recogniser, origin)};
    if (scanner_accepts_at_once(scanner)) {
        note_end(scan, origin, origin);
    }
    while (thread.configuration != CONFIGURATION_DEAD) {
        const struct configuration *here =
            recogniser_get(scanner->recogniser, thread.configuration);
        if (here->accepts && thread.token > origin) {
            note_end(scan, thread.token, thread.token);
        }
        if (scan->has_states) {
            vector_push(&scanner->scan_states, thread);
            scan->has_states = scanner->scan_states.count < MOST_SCAN_STATES;
        }
        uint32_t before = thread.token;
        scanner->work++;
        if (!here->reads && !program->doubtful) {
            thread.configuration = CONFIGURATION_DEAD;
        } else if (!advance(&pass, &thread)) {
            return false;
        }
        if (scanner->threads.count > 0) {
            add_thread(scanner, thread.token, thread.configuration);
            thread = take_earliest(scanner);
        }
        if (thread.token - origin > LONG_SCAN && may_stop(&pass, before, thread, thorough)) {
            break;
        }
    }
    for (size_t i = 0; i < scanner->visited.count && !scan->needs_text; i++) {
        table_put(&scanner->outcomes, scanner->visited.items[i], scan->found ? scan->last_end : 0);
    }
    if (scan->found && scan->trailed) {
        finish_trail(&pass);
    }
    return true;
}

uint64_t scanner_short_key(const struct scanner *scanner, const struct tokens *tokens,
                           uint32_t origin, uint32_t end)
{
    const struct program *program = scanner->classifier->program;
    const uint32_t *types = tokens->types;
    uint32_t space = scanner->classifier->space;
    if (end - origin > 2 * SHORT_MOVES || origin <= 1 || program->weighted || space == NONE) {
        return 0;
    }
    uint64_t key = 1;
    uint32_t sorts = 0;
    uint32_t moves = 0;
    for (uint32_t at = origin; at < end; at++, moves++) {
        bool spaced = types[at] == space;
        at += spaced;
        uint32_t sort = scanner->sorts.items[types[at]];
        key = (key << SORT_BITS | sort) << 1 | spaced;
        sorts |= sort;
    }
    bool spaced = minds_last_space(program) && types[end] == space;
    bool fits = moves <= SHORT_MOVES && sorts >> SORT_BITS == 0;
    return fits && !(spaced && types[end + 1] == space) ? key << 1 | spaced : 0;
}

bool scanner_may_match(struct scanner *scanner, const struct tokens *tokens, uint32_t at)
{
    if (scanner_accepts_at_once(scanner) || scanner->classifier->program->has_letters) {
        return true;
    }
    scanner_cover_types(scanner);
    uint32_t configuration = scanner->recogniser->start;
    for (uint32_t end = MIN(at + GLANCED_TOKENS, tokens->count - 1); at < end; at++) {
        at += tokens->types[at] == scanner->classifier->space;
        uint32_t move = scanner_move(scanner, configuration, tokens->types[at]);
        if ((move & (MOVE_ACCEPTS | MOVE_JUMPS | MOVE_GOES_ON)) != MOVE_GOES_ON) {
            return (move & (MOVE_ACCEPTS | MOVE_JUMPS)) != 0;
        }
        configuration = move >> MOVE_SHIFT;
    }
    return true;
}

static bool find_opening(struct scanner *scanner, const struct tokens *tokens, uint32_t at)
{
    struct recogniser *recogniser = scanner->recogniser;
    const struct program *program = scanner->classifier->program;
    uint32_t move = scanner_move(scanner, recogniser->start, tokens->types[at]);
    if (tokens->types[at] == scanner->classifier->space) {
        return program->options.start_on_space;
    }
    if (move >> MOVE_SHIFT != CONFIGURATION_DEAD || scanner_accepts_at_once(scanner) ||
        program->has_letters) {
        return true;
    }
    uint32_t blocks = recogniser_get(recogniser, recogniser->start)->blocks;
    if (blocks == SYMBOLS_EMPTY) {
        return (move & MOVE_JUMPS) != 0;
    }
    return recogniser_reads_any(
               recogniser, recogniser->start,
               classifier_token(scanner->classifier, tokens->types[at]).run_class) ||
           !jumps_are_barren(&scanner->jumps, tokens, blocks, at);
}

bool scanner_opens(struct scanner *scanner, const struct tokens *tokens, uint32_t at)
{
    uint8_t *opening = &scanner->openings.items[tokens->types[at]];
    if (*opening == OPENING_UNKNOWN) {
        *opening = find_opening(scanner, tokens, at) ? OPENING_POSSIBLE : OPENING_NEVER;
    }
    return *opening == OPENING_POSSIBLE;
}

uint32_t scanner_skip(struct scanner *scanner, const struct tokens *tokens, uint32_t from,
                      uint32_t to)
{
    scanner_cover_types(scanner);
    while (from < to && (scanner->openings.items[tokens->types[from]] == OPENING_NEVER ||
                         !scanner_opens(scanner, tokens, from))) {
        from++;
    }
    return MIN(from, to);
}

void scanner_cover_types(struct scanner *scanner)
{
    size_t types = vocabulary_count(scanner->classifier->glossary->vocabulary);
    if (scanner->openings.count < types) {
        vector_lengthen(&scanner->openings, types, OPENING_UNKNOWN);
        vector_lengthen(&scanner->sorts, types, UINT8_MAX);
    }
}

void scanner_forget_tokens(struct scanner *scanner)
{
    table_clear(&scanner->outcomes);
    classifier_forget_runs(scanner->classifier);
}

void scanner_start(struct scanner *scanner, struct steps *steps, struct classifier *classifier,
                   struct morphemes *morphemes)
{
    *scanner = (struct scanner){.classifier = classifier, .recogniser = steps->recogniser};
    jumps_start(&scanner->jumps, steps, classifier, morphemes);
}

size_t scanner_bytes(const struct scanner *scanner)
{
    return table_bytes(&scanner->moves);
}

void scanner_free(struct scanner *scanner)
{
    jumps_free(&scanner->jumps);
    vector_free(&scanner->openings);
    vector_free(&scanner->sorts);
    table_free(&scanner->sort_of);
    table_free(&scanner->moves);
    vector_free(&scanner->scan_states);
    vector_free(&scanner->threads);
    table_free(&scanner->outcomes);
    vector_free(&scanner->visited);
}
