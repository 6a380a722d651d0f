/* Runs a cascade with the dictionaries and the options that a call of Cassys gives. */
#ifndef LACIS_UNITEX_CASSYS_APPLY_H
#define LACIS_UNITEX_CASSYS_APPLY_H

#include "cascade/cascade.h"
#include "unitex/files/snt.h"
#include "unitex/tool.h"

struct cassys_input {
    const struct tool_call *call;
    const struct cascade_list *list;
    const char *folder;
    const struct snt_text *text;
    bool by_character; /* what --tokenize_argument says */
};

/* Parses the values of a flag that passes flags on to another tool. `passed` must be freed even
 * after a failure. */
bool cassys_parse_passed(struct arguments *passed, const struct tool_call *call, const char *flag,
                         const struct syntax *syntax, struct error *error);

/* See cascade_rewrite. */
bool cassys_apply(const struct cassys_input *input, struct match_list *changes,
                  struct error *error);

#endif
