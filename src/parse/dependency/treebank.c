#include "parse/dependency/treebank.h"

#include "parse/lists.h"

enum column { ID, FORM, HEAD = 6, RELATION, MISCELLANY = 9, COLUMNS };

static size_t split_columns(struct span line, struct span *columns)
{
    for (size_t count = 0;; count++) {
        size_t size = span_find_byte(line, '\t');
        if (count < COLUMNS) {
            columns[count] = span_slice(line, 0, size);
        }
        if (size == line.size) {
            return count + 1;
        }
        line = span_from(line, size + 1);
    }
}

static bool read_word(struct treebank *treebank, struct span line, bool *spaced,
                      struct error *error)
{
    struct span columns[COLUMNS];
    size_t count = split_columns(line, columns);
    if (count != COLUMNS) {
        return error_input(error, "expected 10 columns with tabs between them, not %zu", count);
    }
    /* A contraction such as 3-4 and an empty node such as 3.1 are no part of the basic tree. */
    uint64_t id = 0;
    uint64_t head = 0;
    size_t mark = span_find_unescaped(columns[ID], "-.");
    if (mark < columns[ID].size && span_to_number(span_slice(columns[ID], 0, mark), &id)) {
        return true;
    }
    if (!span_to_number(columns[ID], &id) || id != treebank->words.count + 1) {
        return error_input(error, "expected the ID %zu, not '%.*s'", treebank->words.count + 1,
                           SPAN_ARGUMENTS(columns[ID]));
    }
    if (!span_to_number(columns[HEAD], &head) || head >= NONE) {
        return error_input(error, "the HEAD '%.*s' is not a word's number",
                           SPAN_ARGUMENTS(columns[HEAD]));
    }
    uint32_t label = interner_add(&treebank->labels, columns[RELATION]);
    if (label == treebank->legend.names.count) {
        vector_push(&treebank->legend.names, interner_text(&treebank->labels, label));
    }
    vector_push(&treebank->words,
                (struct treebank_word){(uint32_t)head, label, 0, treebank->lines.number});
    sentence_add_word(&treebank->sentence, columns[FORM], *spaced);
    *spaced = span_find(columns[MISCELLANY], SPAN("SpaceAfter=No")) == columns[MISCELLANY].size;
    return true;
}

/* Returns NULL, or what is wrong with `*word`. */
static const char *find_fault(struct treebank *treebank, size_t *word)
{
    struct treebank_word *words = treebank->words.items;
    size_t count = treebank->words.count;
    size_t roots = 0;
    for (*word = 0; *word < count; ++*word) {
        uint32_t head = words[*word].head;
        if (head > count) {
            return "has a HEAD that is past the end of the sentence";
        }
        if (head != 0) {
            words[head - 1].dependents++;
        } else if (++roots > 1) {
            return "is a second root";
        }
    }
    /* Each climb stops where an earlier one passed; to meet its own trail is a cycle. */
    size_t *trail = memory_zeroed(count + 1, sizeof *trail);
    const char *fault = NULL;
    for (size_t from = 1; fault == NULL && from <= count; from++) {
        size_t at = from;
        for (; at != 0 && trail[at] == 0; at = words[at - 1].head) {
            trail[at] = from;
        }
        *word = at - 1;
        fault = trail[at] == from ? "depends on itself, through a cycle of heads" : NULL;
    }
    free(trail);
    return fault;
}

bool treebank_next(struct treebank *treebank, struct error *error)
{
    sentence_clear(&treebank->sentence);
    treebank->words.count = 0;
    treebank->source = SPAN("");
    bool spaced = false;
    for (struct span line; lines_next(&treebank->lines, &line);) {
        if (span_trim(line).size == 0) {
            if (treebank->words.count > 0) {
                break;
            }
            continue;
        }
        const char *first = treebank->source.size > 0 ? treebank->source.data : line.data;
        treebank->source = (struct span){first, (size_t)(line.data - first) + line.size};
        if (line.data[0] != '#' && !read_word(treebank, span_trim(line), &spaced, error)) {
            return error_within(error, "%s:%zu", treebank->name, treebank->lines.number);
        }
    }
    size_t word = 0;
    const char *fault = find_fault(treebank, &word);
    return fault == NULL || error_input(error, "%s:%zu: word %zu %s", treebank->name,
                                        treebank->words.items[word].line, word + 1, fault);
}

/* A word is attached only once it has all its own dependents, as it then leaves the stack. */
static struct decision follow_tree(const void *context, const struct stacked *stack, size_t count)
{
    const struct treebank *treebank = context;
    for (size_t rank = 0; rank < 2; rank++) {
        struct stacked dependent = stack[count - 2 + rank];
        const struct treebank_word *word = &treebank->words.items[dependent.word];
        if (word->head == stack[count - 1 - rank].word + 1 &&
            word->dependents == dependent.dependents) {
            return (struct decision){rank == 0 ? GOVERNOR_TOP : GOVERNOR_BELOW, word->label};
        }
    }
    return (struct decision){GOVERNOR_NEITHER, 0};
}

struct oracle treebank_oracle(const struct treebank *treebank)
{
    struct oracle oracle = {follow_tree, treebank, 0};
    for (size_t i = 0; i < treebank->words.count; i++) {
        if (treebank->words.items[i].head == 0) {
            oracle.root_label = treebank->words.items[i].label;
        }
    }
    return oracle;
}

/* Numbers the words so that those under `word` are from `rank[word]` to `rank[word] + size[word]`,
 * less one. Word 0 stands above the root. */
static void rank_words(const struct treebank *treebank, uint32_t *rank, uint32_t *size)
{
    const struct treebank_word *words = treebank->words.items;
    struct lists dependents = {0};
    for (uint32_t word = 1; word <= treebank->words.count; word++) {
        lists_add(&dependents, words[word - 1].head, word);
    }
    id_vector pending = {0};
    id_vector order = {0};
    for (vector_push(&pending, 0); pending.count > 0;) {
        uint32_t word = vector_pop(&pending);
        rank[word] = (uint32_t)order.count;
        vector_push(&order, word);
        struct list_walk walk = lists_walk(&dependents, word);
        for (uint32_t dependent; walk_next(&walk, &dependent);) {
            vector_push(&pending, dependent);
        }
    }
    while (order.count > 1) {
        uint32_t word = vector_pop(&order);
        size[words[word - 1].head] += ++size[word];
    }
    vector_free(&pending);
    vector_free(&order);
    lists_free(&dependents);
}

static void add_word(struct buffer *out, const char *before, const struct treebank *treebank,
                     uint32_t word)
{
    buffer_format(out, "%s%u '%.*s'", before, word,
                  SPAN_ARGUMENTS(sentence_text(&treebank->sentence, word - 1, word)));
}

size_t treebank_add_crossing(struct buffer *out, const struct treebank *treebank)
{
    size_t count = treebank->words.count;
    uint32_t *rank = memory_zeroed(count + 1, sizeof *rank);
    uint32_t *size = memory_zeroed(count + 1, sizeof *size);
    rank_words(treebank, rank, size);
    size_t line = 0;
    for (uint32_t word = 1; line == 0 && word <= count; word++) {
        const struct treebank_word *arc = &treebank->words.items[word - 1];
        uint32_t head = arc->head;
        for (uint32_t at = MIN(word, head) + 1; head != 0 && at < MAX(word, head); at++) {
            if (rank[at] < rank[head] || rank[at] >= rank[head] + size[head]) {
                buffer_format(out, "the tree is not projective: the arc %s",
                              treebank->legend.names.items[arc->label].data);
                add_word(out, " from ", treebank, head);
                add_word(out, " to ", treebank, word);
                add_word(out, " passes over ", treebank, at);
                add_word(out, ", which does not depend on ", treebank, head);
                line = arc->line;
                break;
            }
        }
    }
    free(rank);
    free(size);
    return line;
}

void treebank_free(struct treebank *treebank)
{
    interner_free(&treebank->labels);
    vector_free(&treebank->legend.names);
    sentence_free(&treebank->sentence);
    vector_free(&treebank->words);
}
