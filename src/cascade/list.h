/* A .csc file: the graphs of a cascade, one a line, as in
 *
 *     "Names\person.fst2" Merge Enabled * @
 *
 * where "*" repeats the graph until it finds nothing, and "@" makes it generic. */
#ifndef LACIS_CASCADE_LIST_H
#define LACIS_CASCADE_LIST_H

#include "match/match.h"

struct cascade_step {
    char *path;
    enum output_policy outputs;
    bool repeated, generic;
    /* It starts a further cascade, which reads the tags so far as the markup that Cassys writes. */
    bool reads_markup;
};

/* A zeroed list is empty. It owns the paths. */
struct cascade_list {
    VECTOR(struct cascade_step) steps;
};

/* These append the enabled graphs, with each backslash of a path turned into a slash. The list
 * must be freed even after a failure. */
bool cascade_list_read(struct cascade_list *list, const char *path, const struct decoding *decoding,
                       struct error *error);
bool cascade_list_parse(struct cascade_list *list, struct span text, const char *name,
                        struct error *error);
void cascade_list_add(struct cascade_list *list, struct span path, struct cascade_step step);
/* "M", "Merge", "R" or "Replace", in any case. */
bool cascade_list_parse_mode(struct span word, enum output_policy *outputs);
/* Makes each path lead to a file. Lists travel from one machine to another, so a graph is sought
 * beside the list, in ../Graphs and in `language`/Graphs (NULL for none), by ever shorter ends of
 * its path; and a .grf stands in for a missing .fst2. */
bool cascade_list_find_graphs(struct cascade_list *list, const char *list_path,
                              const char *language, struct error *error);
void cascade_list_free(struct cascade_list *list);

#endif
