#include "compile/table/findings.h"

static const struct {
    const char *name, *cause;
} problems[ROW_PROBLEM_COUNT] = {
    {"no-path", "no path through the pattern"},
    {"notation", "a notation that the recipe cannot read"},
    {"uncoded", "'~' means \"not coded\", but is taken for a word to match"},
    {"blank-lemma", "the lemma's cell is blank, so any lemma will match"},
    {"unknown-lemma", "a lemma that no dictionary has"},
    {"example", "no match in the row's own example"},
};

void findings_add(struct row_findings *findings, uint32_t row, enum row_problem problem,
                  struct span detail)
{
    struct row_record *record = &findings->rows.items[row];
    if ((record->problems & 1U << problem) == 0) {
        record->problems |= 1U << problem;
        detail = arena_copy(&findings->strings, detail);
        vector_push(&findings->list, (struct row_finding){row, problem, detail});
    }
}

void findings_summarise(const struct row_findings *findings, const struct warnings *warnings)
{
    size_t wanted = 0;
    for (size_t i = 0; i < findings->rows.count; i++) {
        wanted += !findings->rows.items[i].skipped;
    }
    for (unsigned problem = 0; problem < ROW_PROBLEM_COUNT; problem++) {
        const struct row_finding *first = NULL;
        size_t count = 0;
        for (size_t i = 0; i < findings->list.count; i++) {
            const struct row_finding *finding = &findings->list.items[i];
            if (finding->problem == problem) {
                first = first == NULL || finding->row < first->row ? finding : first;
                count++;
            }
        }
        if (first != NULL) {
            const struct row_record *row = &findings->rows.items[first->row];
            warnings_add(warnings, "%s:%u: %s%s%.*s (%zu of %zu rows)", row->table, row->line,
                         problems[problem].cause, first->detail.size > 0 ? ": " : "",
                         SPAN_ARGUMENTS(first->detail), count,
                         problem == ROW_MISSES_EXAMPLE ? findings->tested : wanted);
        }
    }
}

static int compare_findings(const void *first, const void *second)
{
    const struct row_finding *a = first;
    const struct row_finding *b = second;
    if (a->row != b->row) {
        return a->row < b->row ? -1 : 1;
    }
    return (int)a->problem - (int)b->problem;
}

static void add_field(struct buffer *out, struct span text)
{
    for (size_t at = 0; at < text.size; at++) {
        buffer_add_byte(out, (char)(byte_is_space(text.data[at]) ? ' ' : text.data[at]));
    }
}

bool findings_save(struct row_findings *findings, const char *path, struct error *error)
{
    struct writer writer;
    if (!writer_open(&writer, path, (struct text_format){0}, error)) {
        return false;
    }
    if (findings->list.count > 0) {
        qsort(findings->list.items, findings->list.count, sizeof *findings->list.items,
              compare_findings);
    }
    writer_add_line(&writer, SPAN("table\tline\tproblem\tdetail"));
    for (size_t i = 0; i < findings->list.count; i++) {
        const struct row_finding *finding = &findings->list.items[i];
        const struct row_record *row = &findings->rows.items[finding->row];
        add_field(&writer.pending, span_of(row->table));
        buffer_format(&writer.pending, "\t%u\t%s\t", row->line, problems[finding->problem].name);
        add_field(&writer.pending, finding->detail);
        writer_end_line(&writer);
    }
    return writer_commit(&writer, error);
}

void findings_free(struct row_findings *findings)
{
    vector_free(&findings->rows);
    vector_free(&findings->graph_rows);
    vector_free(&findings->list);
    arena_free(&findings->strings);
}
