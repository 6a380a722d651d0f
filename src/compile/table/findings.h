/* What could not be used of the tables, row by row. */
#ifndef LACIS_COMPILE_TABLE_FINDINGS_H
#define LACIS_COMPILE_TABLE_FINDINGS_H

#include "grammar/grammar.h"
#include "lexicon/lexicon.h"

enum row_problem {
    ROW_NO_PATH,
    ROW_NOTATION,
    ROW_UNCODED,
    ROW_BLANK_LEMMA,
    ROW_UNKNOWN_LEMMA,
    ROW_MISSES_EXAMPLE,
    ROW_PROBLEM_COUNT,
};

struct row_record {
    const char *table; /* its path */
    uint32_t line;
    unsigned problems; /* a bit for each */
    bool skipped;      /* the recipe has no use for it */
    bool has_path;
    /* A sentence, and what an output of the row holds. Empty unless they were asked for. */
    struct span example, mark;
};

struct row_finding {
    uint32_t row;
    enum row_problem problem;
    struct span detail;
};

/* A zeroed one is empty. */
struct row_findings {
    VECTOR(struct row_record) rows; /* of all the tables */
    id_vector graph_rows;           /* the row that each graph was made from, or NONE */
    VECTOR(struct row_finding) list;
    size_t tested; /* rows that were tried on their example */
    struct arena strings;
};

/* Keeps the first finding of each kind in a row. The detail is copied. */
void findings_add(struct row_findings *findings, uint32_t row, enum row_problem problem,
                  struct span detail);
/* Finds the rows whose every path asks for a lemma that the lexicon lacks. */
void findings_check_lemmas(struct row_findings *findings, const struct grammar *grammar,
                           const struct lexicon *lexicon);
/* One warning for each kind: its first row, and how many there are. */
void findings_summarise(const struct row_findings *findings, const struct warnings *warnings);
/* Writes every finding as a table. A NULL path is standard output. */
bool findings_save(struct row_findings *findings, const char *path, struct error *error);
void findings_free(struct row_findings *findings);

#endif
