/* What elements.tsv says of each element. */
#ifndef LACIS_DOCUMENT_XML_ROLES_H
#define LACIS_DOCUMENT_XML_ROLES_H

#include "base/interner.h"

enum element_role {
    ROLE_UNKNOWN,
    ROLE_PARAGRAPH,
    ROLE_DIVISION,
    ROLE_PREFORMATTED,
    ROLE_PHRASE,
    ROLE_SPACED,
    ROLE_WORD,
    ROLE_LINE_END,
    ROLE_MILESTONE,
    ROLE_ASIDE,
    ROLE_HIDDEN,
    ROLE_CHOICE,
    ROLE_EDITED,
    ROLE_ORIGINAL,
    ROLE_ADDED,
    ROLE_DELETED,
    ROLE_GROUP,
};

struct element_rule {
    enum element_role role;
    bool is_void, raw;
    uint8_t siblings; /* the number of its row of those, or 0 */
};

struct roles {
    struct interner names;
    VECTOR(struct element_rule) rules; /* of each name */
};

/* Fills zeroed roles. */
void roles_load(struct roles *roles, bool html);
/* `name` has no prefix. */
struct element_rule roles_find(const struct roles *roles, struct span name);
void roles_free(struct roles *roles);

static inline bool role_is_block(enum element_role role)
{
    return role == ROLE_PARAGRAPH || role == ROLE_DIVISION || role == ROLE_PREFORMATTED;
}

#endif
