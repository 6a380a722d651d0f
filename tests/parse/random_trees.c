/* Random tree-adjoining grammars, against substitution and adjunction done on the trees' text.
 *
 * In that text a node is "(", its label, a mark and its children, then ")". The mark is ? if a tree
 * may be adjoined, ! if one must be, and . if none may. The foot is *, and s and t are places for
 * substitution. Each elementary tree has a terminal, so a short input has finitely many trees. */
#include "support.h"

enum { ELEMENTARY_TREES = 5 };

static const char *random_tree(uint64_t *seed, char root, bool auxiliary)
{
    const char *tree = harness_format("(%c?)", root);
    uint32_t leaves = auxiliary + 1 + random_below(seed, 3);
    for (uint32_t i = 0; i < leaves; i++) {
        static const char *const growths[] = {"a", "b", "s", "t", "(S?)", "(T?)", "(S.)", "(T!)"};
        const char *growth = growths[random_below(seed, COUNT_OF(growths))];
        if (i + 1 + auxiliary >= leaves) {
            growth = auxiliary && i + 1 == leaves ? "*" : growths[random_below(seed, 2)];
        }
        size_t at = 0;
        while (at < 3 || tree[at - 1] == '(' || tree[at - 2] == '(') {
            at = random_below(seed, (uint32_t)strlen(tree));
        }
        tree = harness_format("%.*s%s%s", (int)at, tree, growth, tree + at);
    }
    return tree;
}

static void add_notation(struct buffer *text, const char *tree)
{
    static const char signs[] = "(?.!abst*";
    const char *spellings[] = {
        " (", "", "@NA", "@OA", " 'a'", " 'b'", " S", " T↓", tree[1] == 'S' ? " S*" : " T*"};
    for (; *tree != '\0'; tree++) {
        const char *sign = strchr(signs, *tree);
        buffer_add(text, sign != NULL ? span_of(spellings[sign - signs]) : (struct span){tree, 1});
    }
    buffer_add_byte(text, '\n');
}

static const char *keeping(const char *text, const char *letters)
{
    struct buffer kept = {0};
    for (; *text != '\0'; text++) {
        buffer_add(&kept, (struct span){text, strchr(letters, *text) != NULL});
    }
    const char *result = harness_keep(buffer_span(&kept));
    buffer_free(&kept);
    return result;
}

/* Adds every tree that settling the first open place of `tree` gives. */
static void settle(const char *tree, const char *const *elementary, line_vector *pending)
{
    int at = (int)strcspn(tree, "?!st");
    bool substitutes = tree[at] == 's' || tree[at] == 't';
    if (tree[at] == '?') {
        vector_push(pending, harness_format("%.*s.%s", at, tree, tree + at + 1));
    }
    int end = at + 1;
    for (int depth = 1; !substitutes && depth > 0; end++) {
        depth += (tree[end] == '(') - (tree[end] == ')');
    }
    for (size_t i = 0; i < ELEMENTARY_TREES; i++) {
        const char *other = elementary[i];
        const char *foot = strchr(other, '*');
        if (substitutes && foot == NULL && other[1] == tree[at] - 'a' + 'A') {
            vector_push(pending, harness_format("%.*s%s%s", at, tree, other, tree + end));
        } else if (!substitutes && foot != NULL && other[1] == tree[at - 1]) {
            vector_push(pending, harness_format("%.*s%.*s(%c.%.*s%s%s", at - 2, tree,
                                                (int)(foot - other), other, other[1], end - at - 1,
                                                tree + at + 1, foot + 1, tree + end));
        }
    }
}

static void derive(const char *const *elementary, line_vector *by_input)
{
    line_vector pending = {0};
    for (vector_push(&pending, "s"); pending.count > 0;) {
        const char *tree = vector_pop(&pending);
        const char *yield = keeping(tree, "abst");
        if (strlen(yield) > SHORT_INPUT) {
            continue;
        }
        if (strpbrk(tree, "?!st") != NULL) {
            settle(tree, elementary, &pending);
        } else {
            vector_push(&by_input[short_input_rank(span_of(yield))], keeping(tree, "()STab"));
        }
    }
    vector_free(&pending);
}

static const char *without_spaces(const char *trees)
{
    line_vector lines = {0};
    struct lines rest = {.rest = span_of(keeping(trees, "()STab\n"))};
    for (struct span line; lines_next(&rest, &line);) {
        vector_push(&lines, harness_keep(line));
    }
    return sorted_lines(&lines);
}

TEST(tree_adjoining_grammars_give_the_trees_of_brute_force)
{
    size_t compared = 0;
    for (uint64_t round = 0; round < 100; round++) {
        uint64_t seed = round;
        const char *elementary[ELEMENTARY_TREES];
        struct buffer text = {0};
        for (size_t i = 0; i < ELEMENTARY_TREES; i++) {
            elementary[i] = random_tree(&seed, "ST"[i % 2], i >= 2);
            add_notation(&text, elementary[i]);
        }
        line_vector wanted[SHORT_INPUT_COUNT] = {0};
        derive(elementary, wanted);
        struct parser parser;
        open_rules(&parser, buffer_string(&text), FORMALISM_TAG, ALGORITHM_THREADS);
        for (size_t rank = 0; rank < SHORT_INPUT_COUNT; rank++) {
            struct answer answer = answer_of(&parser, short_input(rank));
            const char *count = harness_format("%zu", wanted[rank].count);
            const char *trees = sorted_lines(&wanted[rank]);
            if (strcmp(answer.count, count) != 0 ||
                (answer.trees != NULL && strcmp(without_spaces(answer.trees), trees) != 0)) {
                ck_abort_msg("'%s' has %s trees, and not these %s:\n%.500swith\n%s",
                             short_input(rank), answer.count, count, trees, buffer_string(&text));
            }
            compared += answer.accepted;
        }
        parser_free(&parser);
        buffer_free(&text);
    }
    ck_assert_uint_gt(compared, 300);
}
