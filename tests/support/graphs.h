/* Graphs in few words: boxes are parted by newlines, and each is "content -> targets". */
#ifndef LACIS_TESTS_SUPPORT_GRAPHS_H
#define LACIS_TESTS_SUPPORT_GRAPHS_H

#include "compile/load.h"
#include "harness.h"

/* `boxes` are numbered from 2, and the initial box leads to the first. */
const char *graphs_text(const char *boxes);
void graphs_write(const char *path, const char *boxes);
/* Compiles `boxes` as g.grf. Warnings are added to `graphs_warnings`. */
struct grammar *graphs_compile(const char *boxes, struct compile_options options,
                               struct error *error);
/* The paths of up to `longest` transitions, sorted and parted by " | ", with calls as ":name". */
const char *graphs_paths(const struct grammar *grammar, uint32_t graph, size_t longest);

/* Collects messages, one a line. */
struct warnings graphs_listener(void);
const char *graphs_warnings(void);

#endif
