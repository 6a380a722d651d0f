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
};

/* See cascade_rewrite. */
bool cassys_apply(const struct cassys_input *input, struct match_list *changes,
                  struct error *error);

#endif
