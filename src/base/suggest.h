/* Finds the name that a mistyped one was meant to be. Start from `{.typed = …}`. */
#ifndef LACIS_BASE_SUGGEST_H
#define LACIS_BASE_SUGGEST_H

#include "base/span.h"

struct suggestion {
    struct span typed;
    struct span best; /* empty until a candidate is offered */
    size_t distance;
};

void suggestion_offer(struct suggestion *suggestion, struct span candidate);
/* Whether the best candidate is near enough to be a slip of the keyboard. */
bool suggestion_is_close(const struct suggestion *suggestion);

#endif
