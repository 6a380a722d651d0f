#include "support.h"

#include "parse/print/print.h"

const char *short_input(size_t rank)
{
    char letters[sizeof rank * 8];
    size_t size = 0;
    for (rank++; rank > 1; rank /= 2) {
        letters[size++] = rank % 2 == 0 ? 'a' : 'b';
    }
    return harness_keep((struct span){letters, size});
}

size_t short_input_rank(struct span input)
{
    size_t rank = 1;
    for (size_t at = input.size; at-- > 0;) {
        rank = rank * 2 + (input.data[at] == 'b');
    }
    return rank - 1;
}

uint32_t random_below(uint64_t *seed, uint32_t bound)
{
    *seed += HASH_MULTIPLIER;
    return (uint32_t)(hash_combine(hash_combine(0, *seed), 1) >> 32) % bound;
}

static int compare_lines(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

const char *sorted_lines(line_vector *lines)
{
    vector_reserve(lines, 1);
    qsort(lines->items, lines->count, sizeof *lines->items, compare_lines);
    struct buffer text = {0};
    for (size_t i = 0; i < lines->count; i++) {
        buffer_add_string(&text, lines->items[i]);
        buffer_add_byte(&text, '\n');
    }
    const char *kept = harness_keep(buffer_span(&text));
    buffer_free(&text);
    vector_free(lines);
    return kept;
}

void open_rules(struct parser *parser, const char *text, enum formalism formalism,
                enum algorithm algorithm)
{
    struct parser_options options = {
        .formalism = formalism, .algorithm = algorithm, .store = STORE_FOREST};
    struct error error = {0};
    if (!parser_open_rules(parser, span_of(text), "rules", &options, &error)) {
        ck_abort_msg("%s\n%s", error.message, text);
    }
}

static void read_letters(const struct parser *parser, const char *letters,
                         struct sentence *sentence)
{
    for (uint32_t at = 0; letters[at] != '\0'; at++) {
        struct span letter = {letters + at, 1};
        sentence_add_word(sentence, letter, true);
        for (uint32_t id = 0; id < parser->grammar->labels.count; id++) {
            const struct label *label = &parser->grammar->labels.items[id];
            if (label->kind == LABEL_WORD || span_equals(label_input(label), letter)) {
                sentence_add_reading(sentence, (struct reading){id, at, at + 1});
            }
        }
    }
    parser_read_terminals(parser, sentence);
}

static void read_forest(const struct parser *parser, struct parse *parse, struct answer *answer)
{
    id_vector order = {0};
    struct error error = {0};
    struct buffer text = {0};
    bool finite = forest_order(&parse->forest, parser->legend, parse->root, &order, &error);
    if (finite) {
        forest_add_count(&text, &parse->forest, &order);
    }
    answer->count = finite ? harness_keep(buffer_span(&text)) : "infinite";
    answer->trees = NULL;
    if (finite && strtod(answer->count, NULL) <= MOST_LISTED) {
        struct trees trees = trees_start(&parse->forest, parser->legend, &order);
        struct printer printer = {&text, parse->sentence, &parse->forest, parser->legend, 0};
        line_vector lines = {0};
        for (uint64_t rank = 0; trees_take(&trees, rank, &order); rank++) {
            text.size = 0;
            print_brackets(&printer, &order);
            vector_push(&lines, harness_keep(span_trim(buffer_span(&text))));
            text.size = 0;
            print_translation(&printer, &order);
            interner_add(&parse->translations, span_trim(buffer_span(&text)));
        }
        answer->trees = sorted_lines(&lines);
        trees_free(&trees);
    }
    buffer_free(&text);
    vector_free(&order);
}

struct answer answer_of(const struct parser *parser, const char *letters)
{
    struct sentence sentence = {0};
    read_letters(parser, letters, &sentence);
    struct parse parse;
    struct error error = {0};
    struct answer answer = {.answered = parser_run(parser, &sentence, &parse, &error), .trees = ""};
    answer.accepted = parse.accepted;
    answer.steps = parse.steps + parse.forest.work;
    answer.count = harness_format("%u", interner_count(&parse.translations));
    struct buffer why = {0};
    if (!answer.answered) {
        buffer_add_string(&why, error.message);
    } else if (!parse.accepted) {
        parse_add_rejection(&why, &parse);
    } else if (parse.has_root) {
        read_forest(parser, &parse, &answer);
    }
    answer.message = harness_keep(buffer_span(&why));
    uint32_t count = interner_count(&parse.translations);
    if (answer.answered && answer.trees != NULL && count <= MOST_LISTED) {
        line_vector lines = {0};
        for (uint32_t i = 0; i < count; i++) {
            vector_push(&lines, interner_text(&parse.translations, i).data);
        }
        answer.translations = sorted_lines(&lines);
    }
    buffer_free(&why);
    parse_free(&parse);
    sentence_free(&sentence);
    return answer;
}

struct grammar *random_network(uint64_t seed)
{
    static const char *const lines[] = {"%<E>", "%a",    "%b",     "%a/1",
                                        "%b/2", "%a/12", "%<E>/3", "%<MOT>/4"};
    struct grammar *grammar = grammar_new("random");
    uint32_t labels = (uint32_t)COUNT_OF(lines);
    for (size_t i = 0; i < labels; i++) {
        grammar_add_label(grammar, span_of(lines[i]));
    }
    uint32_t graphs = 1 + random_below(&seed, 4);
    for (uint32_t graph = 0; graph < graphs; graph++) {
        grammar_add_graph(grammar, span_of(harness_format("G%u", graph)));
        uint32_t first = (uint32_t)grammar->states.count;
        uint32_t states = 2 + random_below(&seed, 3);
        for (uint32_t state = 0; state < states; state++) {
            bool last = state + 1 == states;
            grammar_add_state(grammar, last || random_below(&seed, 5) == 0);
            for (uint32_t left = last ? random_below(&seed, 4) / 3 : 1 + random_below(&seed, 3);
                 left > 0; left--) {
                uint32_t label = random_below(&seed, 3) == 0
                                     ? random_below(&seed, graphs) | TRANSITION_CALL
                                     : random_below(&seed, labels);
                /* Mostly forwards, or nearly every grammar would have a loop that writes. */
                uint32_t lowest = last || random_below(&seed, 5) == 0 ? 0 : state + 1;
                grammar_add_transition(grammar, label,
                                       first + lowest + random_below(&seed, states - lowest));
            }
        }
    }
    return grammar;
}

const char *network_text(const struct grammar *grammar)
{
    struct buffer text = {0};
    for (uint32_t id = 0; id < grammar->states.count; id++) {
        struct state state = grammar->states.items[id];
        uint32_t first = grammar->graphs.items[state.graph].initial;
        buffer_format(&text, "G%u:%u%s", state.graph, id - first, state.final ? " final" : "");
        struct transition_range range = grammar_transitions(grammar, id);
        for (const struct transition *step = range.first; step < range.end; step++) {
            const char *label = transition_calls(step)
                                    ? harness_format("G%u", transition_callee(step))
                                    : grammar->labels.items[step->label].line.data + 1;
            buffer_format(&text, "  %s>%u", label, step->target - first);
        }
        buffer_add_byte(&text, '\n');
    }
    const char *kept = harness_keep(buffer_span(&text));
    buffer_free(&text);
    return kept;
}
