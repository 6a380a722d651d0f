/* Writes what a parser found, sentence after sentence, as one document. */
#ifndef LACIS_PARSE_PRINT_RESULTS_H
#define LACIS_PARSE_PRINT_RESULTS_H

#include "io/writer.h"
#include "parse/parse.h"
#include "parse/print/print.h"

#define RESULT_FORMAT_NAMES "brackets|text|conllu|xml|dot|svg"

enum result_format {
    RESULT_BRACKETS,
    RESULT_TEXT,
    RESULT_CONLLU,
    RESULT_XML,
    RESULT_DOT,
    RESULT_SVG
};

/* Graphviz needs minutes for more. */
enum { RESULT_MOST_DRAWN = 20000 };

struct result_options {
    enum result_format format;
    bool count;     /* write the number of analyses instead */
    bool forest;    /* write the forest instead of its trees */
    bool verdict;   /* the parser only recognises */
    uint64_t limit; /* of analyses for a sentence; 0 for none */
};

struct results {
    struct result_options options;
    struct writer writer;
    struct buffer picture; /* in DOT, until Graphviz has it all */
    struct printer printer;
    size_t sentences;
};

/* What a sentence's results are shown with. */
struct result_source {
    const struct legend *legend;
    size_t line;
    struct span rejection; /* why, if it was rejected */
    struct span conllu;    /* its own lines, if it comes from a treebank */
};

/* A NULL path is standard output. The results must be freed even after a failure. */
bool results_open(struct results *results, const char *path, const struct result_options *options,
                  struct error *error);
bool results_add(struct results *results, const struct parse *parse,
                 const struct result_source *source, struct error *error);
bool results_commit(struct results *results, struct error *error);
void results_free(struct results *results);

#endif
