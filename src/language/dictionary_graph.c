#include "language/dictionary_graph.h"

#include "io/path.h"

#include <ctype.h>

enum { BATCH = 1024 };

/* Takes a last letter that is among `letters`, and returns its rank there; or else 0. */
static int take_switch(struct span *stem, const char *letters)
{
    const char *found =
        stem->size > 0 ? strchr(letters, tolower((unsigned char)stem->data[stem->size - 1])) : NULL;
    stem->size -= found != NULL;
    return found != NULL ? (int)(found - letters) + 1 : 0;
}

struct graph_switches dictionary_graph_switches(const char *path)
{
    static const enum match_policy policies[] = {MATCH_LONGEST, MATCH_LONGEST, MATCH_SHORTEST,
                                                 MATCH_ALL};
    struct graph_switches plain = {lexicon_priority_of(path), OUTPUTS_MERGE, MATCH_LONGEST,
                                   EXPORT_NEVER};
    struct span stem = path_name(path);
    stem.size -= path_extension(path).size + (plain.priority != PRIORITY_NORMAL);
    struct graph_switches named = plain;
    named.policy = policies[take_switch(&stem, "lsa")];
    named.export = (enum graph_export)take_switch(&stem, "bz");
    named.outputs = take_switch(&stem, "rm") == 1 ? OUTPUTS_REPLACE : OUTPUTS_MERGE;
    return span_ends_with(stem, "-") ? named : plain;
}

struct match_options dictionary_graph_options(struct graph_switches switches)
{
    return (struct match_options){.policy = switches.policy,
                                  .outputs = switches.outputs,
                                  .wanted = WANT_TEXT,
                                  .protect = true,
                                  .thin_weights = true};
}

bool dictionary_graph_apply(struct cursor *cursor, const struct match_options *options,
                            struct tokens tokens, struct match_sink sink, struct error *error)
{
    tokens.ends_text = true;
    struct search search = {.tokens = tokens, .to = tokens.count, .enough = BATCH};
    struct selector selector = {.options = options, .sink = sink};
    struct match_list found = {0};
    enum search_status status = SEARCH_PAUSED;
    for (bool wanted = true; wanted && status == SEARCH_PAUSED;) {
        match_list_clear(&found);
        status = cursor_search(cursor, &search, &found, error);
        wanted = status != SEARCH_FAILED && selector_add(&selector, &found);
    }
    if (status == SEARCH_DONE) {
        selector_finish(&selector);
    }
    selector_free(&selector);
    match_list_free(&found);
    return status != SEARCH_FAILED;
}
