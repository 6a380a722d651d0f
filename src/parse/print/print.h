/* Writes one tree, or a whole forest, in each format. */
#ifndef LACIS_PARSE_PRINT_PRINT_H
#define LACIS_PARSE_PRINT_PRINT_H

#include "parse/sentence.h"
#include "parse/tree.h"

struct printer {
    struct buffer *out;
    const struct sentence *sentence;
    const struct forest *forest;
    const struct legend *legend;
    uint64_t vertices; /* how many the picture has so far */
};

/* Each of these writes whole lines. Those for DOT write statements, without the digraph. */
void print_brackets(struct printer *printer, const id_vector *tree);
/* What the tree's leaves write. */
void print_translation(struct printer *printer, const id_vector *tree);
void print_xml(struct printer *printer, const id_vector *tree);
void print_dot(struct printer *printer, const id_vector *tree);
/* For a dependency tree. If `source` is not empty it is the sentence in CoNLL-U, and the labels are
 * relations: only its heads and relations are replaced. */
void print_conllu(struct printer *printer, const id_vector *tree, struct span source);

/* These take a forest with cycles too. */
void print_forest_rules(struct printer *printer, uint32_t root);
void print_forest_xml(struct printer *printer, uint32_t root);
void print_forest_dot(struct printer *printer, uint32_t root);

enum caption_style { CAPTION_BRACKETS, CAPTION_RULE, CAPTION_DOT };

/* A phrase's name, or a leaf's text with any output after a slash. */
void print_caption(struct printer *printer, const struct forest_node *node,
                   enum caption_style style);
/* The attributes of a node's element; and for a leaf, the rest of that element too. */
void print_xml_node(struct printer *printer, const struct forest_node *node);
void print_dot_vertex(struct printer *printer, uint64_t vertex, const struct forest_node *node);

#endif
