/* lacis table: a lexicon-grammar table and a pattern graph to a .fst2. */
#include "cli/source.h"
#include "compile/table/lexicon_grammar.h"

static const struct flag flags[] = {
    {'o', "output", "FILE", "write the .fst2 there instead of on standard output", NULL},
    {0},
};

static enum status run(const struct arguments *arguments, struct error *error)
{
    if (arguments->operands.count != 2) {
        error_describe(error, ERROR_INPUT, "expected a table and a pattern graph; see --help");
        return STATUS_ERROR;
    }
    const char *const *paths = arguments->operands.items;
    struct source source;
    bool done = source_open(&source, arguments, error) &&
                source_save(grammar_compile_table(paths[0], paths[1], &source.options, error),
                            arguments_value(arguments, "output"), error);
    source_close(&source);
    return done ? STATUS_FOUND : STATUS_ERROR;
}

const struct command table_command = {
    {.name = "table",
     .operands = "TABLE PATTERN.grf",
     .summary = "Compile a lexicon-grammar table with a pattern graph",
     .details = "The table has a row of headings and a row for each entry, parted by tabs, "
                "semicolons or commas. The pattern names a column by its letter, as in @C, or by "
                "its heading, as in @{N0 =: Nhum}; @% is the entry's number. A + in the cell keeps "
                "the box, a - removes it, and any other text takes the name's place. !@C swaps + "
                "and -.",
     .tables = {flags, source_alphabet_flags, source_flags, command_flags}},
    run,
};
