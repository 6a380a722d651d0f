/* A grammar from wherever it is kept: a .fst2, a graph with its subgraphs, or an expression. */
#ifndef LACIS_COMPILE_LOAD_H
#define LACIS_COMPILE_LOAD_H

#include "grammar/grammar.h"
#include "text/alphabet.h"

/* A zeroed one gives Unitex's defaults. */
struct compile_options {
    const struct alphabet *alphabet; /* cuts boxes into tokens; NULL for Unicode's letters */
    struct decoding decoding;        /* its warnings also hear of missing and empty subgraphs */
    const char *repository;          /* the folder of "::graph", or NULL */
    const char *named_repositories;  /* "name=folder;…" for "::$name:graph", or NULL */
    bool char_by_char;               /* each character is a token */
    bool respelt;                    /* the labels will be respelt, so "œ" cuts no word */
    bool strict;                     /* a box's spaces, and its lack of them, must be in the text */
    bool debug;                      /* outputs carry the box that each label came from */
    bool check_outputs;              /* a malformed $…$ is an error */
    bool outputs_only;               /* keep calls and outputs, and no input */
    bool allow_empty;                /* no warning for a subgraph that matches nothing */
    bool thorough;                   /* warn of idle boxes and outputs, and accept a pattern */
    struct warnings progress;        /* hears the path of each graph as it is read */
};

/* Reads a .fst2, or compiles a .grf or a .cfg in memory. A .cfg writes its phrases as XML. */
struct grammar *grammar_load(const char *path, const struct compile_options *options,
                             struct error *error);
struct grammar *grammar_compile_graph(const char *path, const struct compile_options *options,
                                      struct error *error);
/* The graph is `text`, in UTF-8. `path` is for messages, and for finding subgraphs. */
struct grammar *grammar_compile_text(struct span text, const char *path,
                                     const struct compile_options *options, struct error *error);
/* Unitex's regular expressions. Subgraphs are looked for in the current folder. */
struct grammar *grammar_compile_expression(struct span expression,
                                           const struct compile_options *options,
                                           struct error *error);

#endif
