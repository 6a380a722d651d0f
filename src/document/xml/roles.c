#include "document/xml/roles.h"

#define HTML_PREFIX "html:"

extern const struct span elements_table;

static enum element_role role_named(struct span name)
{
    static const char *const names[] = {[ROLE_PARAGRAPH] = "paragraph",
                                        [ROLE_DIVISION] = "division",
                                        [ROLE_PREFORMATTED] = "preformatted",
                                        [ROLE_PHRASE] = "phrase",
                                        [ROLE_SPACED] = "spaced",
                                        [ROLE_WORD] = "word",
                                        [ROLE_LINE_END] = "line-end",
                                        [ROLE_MILESTONE] = "milestone",
                                        [ROLE_ASIDE] = "aside",
                                        [ROLE_HIDDEN] = "hidden",
                                        [ROLE_CHOICE] = "choice",
                                        [ROLE_EDITED] = "edited",
                                        [ROLE_ORIGINAL] = "original",
                                        [ROLE_ADDED] = "added",
                                        [ROLE_DELETED] = "deleted",
                                        [ROLE_GROUP] = "group"};
    size_t role = COUNT_OF(names) - 1;
    while (role > ROLE_UNKNOWN && !span_is(name, names[role])) {
        role--;
    }
    return (enum element_role)role;
}

/* Takes either the names that are HTML's alone, or the others. */
static void load(struct roles *roles, bool html)
{
    uint8_t families = 0;
    for (struct span rest = elements_table; rest.size > 0;) {
        struct span names = span_take_field(&rest, '\n');
        struct span key = span_take_field(&names, '\t');
        enum element_role role = role_named(key);
        bool siblings = span_is(key, "siblings");
        families = (uint8_t)(families + siblings);
        while (names.size > 0) {
            struct span name = span_take_field(&names, ' ');
            if (span_starts_with(name, HTML_PREFIX) != html) {
                continue;
            }
            uint32_t id =
                interner_add(&roles->names, span_from(name, html ? strlen(HTML_PREFIX) : 0));
            vector_lengthen(&roles->rules, id + 1, 0);
            struct element_rule *rule = &roles->rules.items[id];
            rule->role = role != ROLE_UNKNOWN ? role : rule->role;
            rule->is_void |= span_is(key, "void");
            rule->raw |= span_is(key, "raw");
            rule->siblings = siblings ? families : rule->siblings;
        }
    }
}

void roles_load(struct roles *roles, bool html)
{
    load(roles, false);
    if (html) {
        load(roles, true);
    }
}

struct element_rule roles_find(const struct roles *roles, struct span name)
{
    uint32_t id = interner_find(&roles->names, name);
    return id != NONE ? roles->rules.items[id] : (struct element_rule){0};
}

void roles_free(struct roles *roles)
{
    interner_free(&roles->names);
    vector_free(&roles->rules);
}
