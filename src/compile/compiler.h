/* Compiles a graph and all that it calls, one graph at a time, in the order of their first calls.
 */
#ifndef LACIS_COMPILE_COMPILER_H
#define LACIS_COMPILE_COMPILER_H

#include "compile/grf.h"
#include "compile/load.h"

struct compiler;

/* `path` names the main graph, and its folder is where subgraphs are looked for. It and what
 * `options` points to must outlive the compiler. */
struct compiler *compiler_new(const char *path, const struct compile_options *options);
/* Gives the main graph, then any of the next ones that are in no file. `place` is for messages. */
bool compiler_add(struct compiler *compiler, const struct grf *grf, const char *place,
                  struct error *error);
/* Makes "parts:..:Name" the same graph as "Name", which Unitex does not. */
void compiler_simplify_names(struct compiler *compiler);
/* The number that the next graph will have in the grammar. */
uint32_t compiler_graph_count(const struct compiler *compiler);
/* The graph that is wanted next, if any is. Either compiler_add gives it, or compiler_read_next
 * takes it from its file. */
bool compiler_next_name(const struct compiler *compiler, struct span *name);
bool compiler_read_next(struct compiler *compiler, struct error *error);
/* Reads the graphs that are still wanted. The caller owns the grammar. */
struct grammar *compiler_finish(struct compiler *compiler, struct error *error);
void compiler_free(struct compiler *compiler);

/* All of the above, for a main graph whose subgraphs are in files. */
struct grammar *compiler_run(const struct grf *grf, const char *path,
                             const struct compile_options *options, struct error *error);

#endif
