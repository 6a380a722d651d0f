/* The flags of a job, and the query that they ask for. */
#include "cli/job/document_flags.h"
#include "cli/job/job.h"
#include "io/file.h"

const struct flag grammar_flags[] = {
    {'e', "expression", "EXPRESSION", "search for a Unitex regular expression, not a grammar",
     NULL},
    {0, "match", "longest|shortest|all", "which of nested matches to keep (default: longest)",
     NULL},
    {0, "memory", "SIZE", "what one thread may use on one match, as 500M or 4G (default: 2G)",
     NULL},
    {0},
};

const struct flag corpus_flags[] = {
    DOCUMENT_FLAGS,
    {'j', "threads", "N", "how many threads (default: $LACIS_THREADS, or one for each core)", NULL},
    {0, "shard", "I/N", "take only every Nth input, from the Ith", NULL},
    {0, "resume", NULL, "skip what -o already has a complete result for", NULL},
    {0},
};

static bool read_memory(const struct arguments *arguments, size_t *memory, struct error *error)
{
    const char *value = arguments_value(arguments, "memory");
    if (value == NULL) {
        return true;
    }
    static const char units[] = "KkMmGg";
    size_t digits = strspn(value, "0123456789");
    const char *unit = strlen(value) == digits + 1 ? strchr(units, value[digits]) : NULL;
    unsigned shift = unit != NULL ? 10 * (1 + (unsigned)(unit - units) / 2) : 0;
    uint64_t number = 0;
    if (unit == NULL || !span_to_number((struct span){value, digits}, &number) || number == 0 ||
        number > (SIZE_MAX / 2) >> shift) {
        return error_input(error, "--memory takes a size such as 500M or 4G, not '%s'", value);
    }
    *memory = (size_t)number << shift;
    return true;
}

size_t job_grammar_operands(const struct arguments *arguments)
{
    if (arguments_has(arguments, "expression")) {
        return 0;
    }
    size_t count = 0;
    while (count < arguments->operands.count &&
           query_names_cascade(arguments->operands.items[count])) {
        count++;
    }
    return MAX(count, 1);
}

/* As with grep, where the pattern comes first and needs no flag. */
static bool is_expression_without_flag(const char *operand)
{
    return strcmp(operand, "-") != 0 && !file_exists(operand) &&
           (strchr(operand, '<') != NULL || strpbrk(operand, "./") == NULL);
}

struct query *job_load_query(struct language *language, const struct arguments *arguments,
                             struct match_options options, size_t *used, struct error *error)
{
    struct query_options query = {.match = options};
    size_t index = 0;
    query.expression = arguments_next(arguments, "expression", &index);
    *used = job_grammar_operands(arguments);
    if (query.expression != NULL && arguments_next(arguments, "expression", &index) != NULL) {
        error_describe(error, ERROR_INPUT, "give -e once, with + between the alternatives");
        return NULL;
    }
    if (*used > arguments->operands.count) {
        error_describe(error, ERROR_INPUT, "give a grammar, or an expression with -e");
        return NULL;
    }
    if (*used > 0) {
        query.path = arguments->operands.items[0];
        if (is_expression_without_flag(query.path)) {
            error_describe(error, ERROR_INPUT,
                           "%s: no such grammar file; if this is an expression, put -e before it",
                           query.path);
            return NULL;
        }
        query.further = arguments->operands.items + 1;
        query.further_count = *used - 1;
    }
    query.match.policy = (enum match_policy)arguments_choice(arguments, "match", MATCH_LONGEST);
    query.match.warnings = command_warnings;
    return read_memory(arguments, &query.match.memory, error) ? query_load(language, &query, error)
                                                              : NULL;
}
