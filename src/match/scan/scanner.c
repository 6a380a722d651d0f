#include "match/scan/scanner.h"

/* Past LONG_SCAN tokens a scan notes where it is every STRIDE tokens. A later scan that comes to
 * the same place in the same configuration has the same future, so <TOKEN>* stays linear. */
enum { LONG_SCAN = 64, STRIDE = 16, MOST_SCAN_STATES = 4096, LONGEST_TRAIL = 32 };

struct pass {
    struct scanner *scanner;
    const struct tokens *tokens;
    struct scan *scan;
    uint32_t origin;
};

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

/* Asks the probe where each of `blocks` ends, and returns the last token that it looked at. */
static uint32_t cross(struct scanner *scanner, const struct tokens *tokens, uint32_t blocks,
                      uint32_t at, struct crossing *crossing)
{
    struct chart *probe = &scanner->probe;
    struct subsets *subsets = &scanner->recogniser->subsets;
    struct id_list symbols = subsets_symbols(subsets, blocks);
    uint32_t furthest = at;
    *crossing = (struct crossing){.first_run = (uint32_t)scanner->crossed.count};
    for (size_t i = 0; i < symbols.count && !scanner->failed; i++) {
        struct chart_request request = {.tokens = tokens,
                                        .origin = {at, 0},
                                        .limit = NONE,
                                        .block = symbols.items[i] -
                                                 program_block_symbol(probe->program, 0)};
        scanner->failed = !chart_build(probe, &request, scanner->error);
        furthest = MAX(furthest, probe->furthest);
        for (uint32_t result = probe->calls.items[0].first_result; result != NONE;
             result = probe->nodes.items[result].next) {
            uint32_t length = probe->nodes.items[result].place.token - at;
            if (length > 0) {
                vector_push(&scanner->symbols, symbols.items[i]);
                vector_push(&scanner->crossed,
                            (struct run){length, subsets_list(subsets, &scanner->symbols)});
            }
        }
    }
    crossing->run_count = (uint32_t)scanner->crossed.count - crossing->first_run;
    return furthest;
}

/* The first crossing stands for all those that find nothing. */
enum { CROSSING_BARREN };

static struct crossing find_crossing(struct scanner *scanner, const struct tokens *tokens,
                                     uint32_t blocks, uint32_t at, uint32_t *furthest)
{
    uint32_t parent = blocks;
    for (*furthest = at; *furthest < tokens->count; ++*furthest) {
        uint32_t child =
            table_get(&scanner->crossing_index, table_pair(parent, tokens->types[*furthest]));
        if (child == NONE) {
            break;
        }
        if (!scanner->crossings.items[child].looks_further) {
            return scanner->crossings.items[child];
        }
        parent = child;
    }
    uint32_t known = *furthest;
    struct crossing crossing;
    *furthest = cross(scanner, tokens, blocks, at, &crossing);
    for (uint32_t token = known; *furthest < tokens->count && token <= *furthest; token++) {
        uint32_t child = CROSSING_BARREN;
        if (token < *furthest || crossing.run_count > 0) {
            child = (uint32_t)scanner->crossings.count;
            vector_push(&scanner->crossings,
                        token < *furthest ? (struct crossing){.looks_further = true} : crossing);
        }
        table_put(&scanner->crossing_index, table_pair(parent, tokens->types[token]), child);
        parent = child;
    }
    return crossing;
}

static void follow_blocks(const struct pass *pass, uint32_t configuration, uint32_t at)
{
    struct scanner *scanner = pass->scanner;
    uint32_t furthest = 0;
    struct crossing crossing =
        find_crossing(scanner, pass->tokens,
                      recogniser_get(scanner->recogniser, configuration)->blocks, at, &furthest);
    pass->scan->needs_text |= furthest == pass->tokens->count && !pass->tokens->ends_text;
    for (uint32_t i = 0; i < crossing.run_count; i++) {
        struct run run = scanner->crossed.items[crossing.first_run + i];
        add_thread(scanner, at + run.end,
                   recogniser_step(scanner->recogniser, configuration, run.class));
    }
}

/* A move that the scan could make, as its place and length, and its class. */
static inline void extend_trail(const struct pass *pass, uint32_t from, uint32_t to, uint32_t class)
{
    if (pass->scan->trailed) {
        id_vector *trail = &pass->scanner->trail;
        vector_push(trail, (from - pass->origin) << 16 | (to - from));
        vector_push(trail, class);
        pass->scan->trailed = trail->count < LONGEST_TRAIL && to - pass->origin < LONG_SCAN;
    }
}

static void follow_runs(const struct pass *pass, uint32_t configuration, uint32_t at)
{
    struct scanner *scanner = pass->scanner;
    scanner->runs.count = 0;
    pass->scan->needs_text |=
        !classifier_runs(scanner->classifier, pass->tokens, at, &scanner->runs);
    for (size_t i = 0; i < scanner->runs.count; i++) {
        struct run run = scanner->runs.items[i];
        uint32_t next = recogniser_step(scanner->recogniser, configuration, run.class);
        if (next != CONFIGURATION_DEAD) {
            extend_trail(pass, at, run.end, run.class | SYMBOLS_LISTED);
            add_thread(scanner, run.end, next);
        }
    }
}

/* Returns the thread after one token. Those that read more at once are added to the others. */
static inline struct scan_state advance(const struct pass *pass, struct scan_state thread)
{
    struct scanner *scanner = pass->scanner;
    struct recogniser *recogniser = scanner->recogniser;
    const struct tokens *tokens = pass->tokens;
    uint32_t at = thread.token;
    if (at < tokens->count && classifier_is_space(scanner->classifier, tokens->types[at])) {
        at++;
    }
    if (at == tokens->count) {
        pass->scan->needs_text |= !tokens->ends_text;
        pass->scan->trailed = false;
        return (struct scan_state){at, CONFIGURATION_DEAD};
    }
    struct token_class known = classifier_token(scanner->classifier, tokens->types[at]);
    if (tokens->types[at] == scanner->classifier->space &&
        scanner->classifier->program->takes_spaces) {
        add_thread(scanner, at, thread.configuration); /* " " may have read the first of two */
    }
    if (recogniser_step(recogniser, thread.configuration, known.run_class) != CONFIGURATION_DEAD) {
        follow_runs(pass, thread.configuration, at);
    }
    if (recogniser_get(recogniser, thread.configuration)->blocks != SYMBOLS_EMPTY) {
        follow_blocks(pass, thread.configuration, at);
    }
    uint32_t next = recogniser_step(recogniser, thread.configuration, known.class);
    if (next != CONFIGURATION_DEAD) {
        extend_trail(pass, thread.token, at + 1, known.class);
    } else if (scanner->classifier->program->doubtful) {
        extend_trail(pass, thread.token, at + 1, CLASS_EMPTY); /* " " and # see the space */
    }
    return (struct scan_state){at + 1, next};
}

static bool accepts_at_once(const struct program *program)
{
    return program->options.empty_matches || program->takes_spaces;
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
    pass->scan->has_states &= last_end == NONE;
    return last_end != NONE;
}

bool scanner_scan(struct scanner *scanner, const struct tokens *tokens, uint32_t origin,
                  bool thorough, struct scan *scan, struct error *error)
{
    const struct program *program = scanner->classifier->program;
    *scan = (struct scan){.has_states = program->has_wide_states, .trailed = program->replayable};
    struct pass pass = {scanner, tokens, scan, origin};
    scanner->error = error;
    scanner->scan_states.count = scanner->visited.count = scanner->trail.count = 0;
    struct scan_state thread = {origin, scanner->recogniser->start};
    while (thread.configuration != CONFIGURATION_DEAD) {
        if (recogniser_get(scanner->recogniser, thread.configuration)->accepts &&
            (thread.token > origin || accepts_at_once(program))) {
            note_end(scan, thread.token, thread.token);
        }
        if (scan->has_states) {
            vector_push(&scanner->scan_states, thread);
            scan->has_states = scanner->scan_states.count < MOST_SCAN_STATES;
        }
        uint32_t before = thread.token;
        thread = advance(&pass, thread);
        if (scanner->threads.count > 0) {
            add_thread(scanner, thread.token, thread.configuration);
            thread = take_earliest(scanner);
        }
        if (before - origin > LONG_SCAN && before / STRIDE != thread.token / STRIDE && !thorough &&
            scanner->threads.count == 0 && meets_earlier_scan(&pass, thread)) {
            break;
        }
    }
    for (size_t i = 0; i < scanner->visited.count && !scan->needs_text; i++) {
        table_put(&scanner->outcomes, scanner->visited.items[i], scan->found ? scan->last_end : 0);
    }
    bool failed = scanner->failed;
    scanner->failed = false;
    return !failed;
}

static enum opening find_opening(struct scanner *scanner, const struct tokens *tokens, uint32_t at)
{
    struct recogniser *recogniser = scanner->recogniser;
    const struct program *program = scanner->classifier->program;
    struct token_class known = classifier_token(scanner->classifier, tokens->types[at]);
    if (tokens->types[at] == scanner->classifier->space) {
        return program->options.start_on_space ? OPENING_POSSIBLE : OPENING_NEVER;
    }
    if ((recogniser_get(recogniser, recogniser->start)->accepts && accepts_at_once(program)) ||
        program->has_letters ||
        recogniser_step(recogniser, recogniser->start, known.class) != CONFIGURATION_DEAD ||
        recogniser_step(recogniser, recogniser->start, known.run_class) != CONFIGURATION_DEAD) {
        return OPENING_POSSIBLE;
    }
    uint32_t blocks = recogniser_get(recogniser, recogniser->start)->blocks;
    if (blocks == SYMBOLS_EMPTY) {
        return OPENING_NEVER;
    }
    /* An error is left for the scan to meet again, and report. */
    struct error ignored;
    scanner->error = &ignored;
    struct crossing crossing;
    bool barren = cross(scanner, tokens, blocks, at, &crossing) == at && crossing.run_count == 0 &&
                  !scanner->failed;
    scanner->crossed.count = crossing.first_run;
    scanner->error = NULL;
    scanner->failed = false;
    return barren ? OPENING_NEVER : OPENING_POSSIBLE;
}

uint32_t scanner_skip(struct scanner *scanner, const struct tokens *tokens, uint32_t from,
                      uint32_t to)
{
    size_t types = vocabulary_count(scanner->classifier->glossary->vocabulary);
    if (scanner->openings.count < types) {
        vector_lengthen(&scanner->openings, types, OPENING_UNKNOWN);
    }
    uint8_t *openings = scanner->openings.items;
    const uint32_t *text = tokens->types;
    for (;; from++) {
        while (from < to && openings[text[from]] == OPENING_NEVER) {
            from++;
        }
        if (from >= to) {
            return to;
        }
        if (openings[text[from]] == OPENING_UNKNOWN) {
            openings[text[from]] = (uint8_t)find_opening(scanner, tokens, from);
        }
        if (openings[text[from]] == OPENING_POSSIBLE) {
            return from;
        }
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
    chart_start(&scanner->probe, steps, classifier, morphemes);
    vector_push(&scanner->crossings, (struct crossing){0});
}

size_t scanner_bytes(const struct scanner *scanner)
{
    return table_bytes(&scanner->moves) + table_bytes(&scanner->crossing_index) +
           vector_bytes(&scanner->crossings) + vector_bytes(&scanner->crossed);
}

void scanner_free(struct scanner *scanner)
{
    chart_free(&scanner->probe);
    vector_free(&scanner->openings);
    vector_free(&scanner->scan_states);
    vector_free(&scanner->threads);
    vector_free(&scanner->runs);
    table_free(&scanner->crossing_index);
    vector_free(&scanner->crossings);
    vector_free(&scanner->crossed);
    table_free(&scanner->outcomes);
    table_free(&scanner->moves);
    vector_free(&scanner->visited);
    vector_free(&scanner->trail);
    vector_free(&scanner->symbols);
}
