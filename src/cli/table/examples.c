#include "cli/table/examples.h"

#include "compile/table/sheet.h"
#include "language/view.h"

struct example_run {
    const struct language *language;
    struct program *program;
    struct view *view;
    struct cursor *cursor;
    struct match_list found;
};

static bool has_example(const struct row_record *row)
{
    return row->example.size > 0 && row->mark.size > 0 && !sheet_is_sign(row->example);
}

bool table_examples_exist(const struct row_findings *findings, struct error *error)
{
    for (size_t i = 0; i < findings->rows.count; i++) {
        if (has_example(&findings->rows.items[i])) {
            return true;
        }
    }
    return error_input(error, "--test: no row has text in both the columns Example and Mark; a "
                              "recipe defines them in columns.tsv");
}

static void drop_cursor(struct example_run *run)
{
    if (run->cursor != NULL) {
        cursor_free(run->cursor);
    }
    run->cursor = NULL;
}

static bool try_row(struct example_run *run, const struct row_record *row, bool *passed,
                    struct error *error)
{
    if (language_has_graphs(run->language)) {
        drop_cursor(run);
    }
    if (!view_read(run->view, row->example, error)) {
        return false;
    }
    if (run->cursor == NULL) {
        run->cursor = cursor_new(run->program, view_glossary(run->view));
    }
    struct tokens tokens = view_tokens(run->view);
    struct search search = {.tokens = tokens, .to = tokens.count};
    match_list_clear(&run->found);
    if (cursor_search(run->cursor, &search, &run->found, error) == SEARCH_FAILED) {
        return false;
    }
    for (size_t i = 0; i < run->found.matches.count; i++) {
        struct span output = run->found.matches.items[i].text;
        *passed |= span_contains(output, row->mark);
    }
    return true;
}

bool table_examples_run(struct row_findings *findings, struct grammar *grammar,
                        struct language *language, struct error *error)
{
    struct match_options options = {
        .policy = MATCH_ALL, .outputs = OUTPUTS_REPLACE, .wanted = WANT_TEXT};
    struct example_run run = {.language = language};
    if (!language_adopt(language, grammar, &options, error) ||
        (run.program = program_compile(grammar, &language->lexicon, &options, error)) == NULL) {
        return false;
    }
    run.view = view_new(language);
    bool done = true;
    for (uint32_t i = 0; done && i < findings->rows.count; i++) {
        const struct row_record *row = &findings->rows.items[i];
        if (!has_example(row)) {
            continue;
        }
        bool passed = false;
        done = try_row(&run, row, &passed, error) ||
               error_within(error, "%s:%u", row->table, row->line);
        findings->tested++;
        if (!passed) {
            findings_add(findings, i, ROW_MISSES_EXAMPLE, row->example);
        }
    }
    drop_cursor(&run);
    view_free(run.view);
    match_list_free(&run.found);
    program_free(run.program);
    return done;
}
