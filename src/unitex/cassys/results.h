/* The files that Cassys leaves: TEXT_csc.raw, with lexical tags; TEXT_csc.txt, with those tags as
 * XML; the offsets of each; and concord.ind. */
#ifndef LACIS_UNITEX_CASSYS_RESULTS_H
#define LACIS_UNITEX_CASSYS_RESULTS_H

#include "match/match.h"
#include "unitex/concord/merge.h"

struct cassys_results {
    const struct tool_call *call;
    const char *text_path;
    const char *index_path; /* NULL not to write concord.ind */
    const struct snt_text *text;
    struct merge_options merge;
    bool offsets;
    const char *input_offsets;
};

/* `changes` come from cascade_rewrite. The files appear together or not at all. */
bool cassys_write_results(const struct cassys_results *results, const struct match_list *changes,
                          struct error *error);

#endif
