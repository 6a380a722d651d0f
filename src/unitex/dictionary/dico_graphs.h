/* Dictionary graphs as Dico applies them, and the morpho.bin that they may leave. */
#ifndef LACIS_UNITEX_DICTIONARY_DICO_GRAPHS_H
#define LACIS_UNITEX_DICTIONARY_DICO_GRAPHS_H

#include "lexicon/bin_files.h"
#include "unitex/files/text_dictionary.h"

struct dico_graphs;

/* Both must outlive the result. Nothing is loaded before the first graph. */
struct dico_graphs *dico_graphs_new(const struct tool_call *call, struct text_dictionary *text);
void dico_graphs_free(struct dico_graphs *graphs);

/* The graph sees the entries that the text has so far, and adds its own. */
bool dico_graphs_apply(struct dico_graphs *graphs, const char *path, struct error *error);

/* Opens and fills morpho.dic if a graph was to export its entries, and the other two if any did. */
bool dico_graphs_write(struct dico_graphs *graphs, const char *folder, struct writer *entries,
                       struct bin_files *files, struct error *error);

#endif
