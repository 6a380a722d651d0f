/* A dictionary graph: a grammar whose outputs are DELA lines for the words that it matches. An
 * output that starts with "/" is instead a sequence of tags for the text automaton. */
#ifndef LACIS_LANGUAGE_DICTIONARY_GRAPH_H
#define LACIS_LANGUAGE_DICTIONARY_GRAPH_H

#include "match/selector.h"

/* Whether the graph's entries also serve morphological mode, and from when. */
enum graph_export { EXPORT_NEVER, EXPORT_AT_END, EXPORT_AT_ONCE };

struct graph_switches {
    enum priority priority;
    enum output_policy outputs;
    enum match_policy policy;
    enum graph_export export;
};

/* A name may end in "-", then r or m (replace, merge), b or z (export), and a, l or s (all,
 * longest, shortest), each optional; and then in the mark of a priority: "nouns-rz+.fst2". */
struct graph_switches dictionary_graph_switches(const char *path);
/* For program_compile. The caller adds the morphological dictionaries and the warnings. */
struct match_options dictionary_graph_options(struct graph_switches switches);

/* Hands every output of every chosen match to the sink, as the match's `text`. The cursor's program
 * has those options. No match runs past the end of the tokens. */
bool dictionary_graph_apply(struct cursor *cursor, const struct match_options *options,
                            struct tokens tokens, struct match_sink sink, struct error *error);

#endif
