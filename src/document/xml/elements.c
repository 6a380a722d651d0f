#include "document/xml/elements.h"

/* From TEI, XHTML and DocBook. Each list is in the order of span_compare. */
static const char *const paragraphs[] = {
    "ab",       "byline",  "caption", "cell", "closer", "dateline", "dd",   "dt",  "figDesc",
    "footnote", "fw",      "h1",      "h2",   "h3",     "h4",       "h5",   "h6",  "head",
    "item",     "l",       "li",      "note", "opener", "p",        "para", "rdg", "salute",
    "signed",   "speaker", "stage",   "td",   "th",     "trailer",  "u"};
static const char *const divisions[] = {"blockquote", "body",  "div", "figure", "hr",
                                        "lg",         "list",  "ol",  "row",    "section",
                                        "sp",         "table", "tr",  "ul"};
static const char *const phrases[] = {
    "a",       "abbr", "add", "b",    "c",       "corr", "del", "em",       "emph",
    "foreign", "hi",   "i",   "name", "orgName", "pb",   "pc",  "persName", "placeName",
    "rs",      "s",    "sic", "span", "strong",  "sub",  "sup", "w"};
static const char *const breaks[] = {"br", "cb", "lb", "space"};

static int compare_name(const void *name, const void *listed)
{
    return span_compare(*(const struct span *)name, span_of(*(const char *const *)listed));
}

#define IS_AMONG(name, list)                                                                       \
    (bsearch(&(name), list, COUNT_OF(list), sizeof(const char *), compare_name) != NULL)

struct span element_name(struct span tag)
{
    return span_slice(tag, 1, span_find_unescaped(tag, " \t\r\n/>"));
}

static struct span local_name(struct span name)
{
    size_t colon = span_find_byte(name, ':');
    return colon < name.size ? span_from(name, colon + 1) : name;
}

static bool is_named(struct element_names names, struct span name)
{
    for (size_t i = 0; i < names.count; i++) {
        if (span_is(name, names.items[i]) || span_is(local_name(name), names.items[i])) {
            return true;
        }
    }
    return false;
}

static bool breaks_no_word(struct span tag)
{
    return span_find(tag, SPAN("break=\"no\"")) < tag.size ||
           span_find(tag, SPAN("break='no'")) < tag.size;
}

/* A header is searched only when --within names it. */
static void choose(const struct elements *elements, struct span name, struct open_element *element)
{
    bool wanted = is_named(elements->within, name);
    element->skipped |=
        is_named(elements->skip, name) || (!wanted && span_is(local_name(name), "teiHeader"));
    element->searched = !element->skipped && (element->searched || wanted);
}

enum tag_effect elements_open(struct elements *elements, struct span tag)
{
    bool root = elements->open.count == 0;
    struct open_element parent =
        root ? (struct open_element){.searched = elements->within.count == 0}
             : vector_last(&elements->open);
    struct open_element element = parent;
    choose(elements, element_name(tag), &element);
    struct span name = local_name(element_name(tag));
    bool paragraph = IS_AMONG(name, paragraphs);
    bool spaces = !paragraph && IS_AMONG(name, breaks);
    bool inside =
        !paragraph && !root &&
        (spaces || (parent.running ? !IS_AMONG(name, divisions) : IS_AMONG(name, phrases)));
    element.running = paragraph || inside;
    element.barrier = !inside || !parent.searched || !element.searched;
    elements->searched_any |= element.searched;
    vector_push(&elements->open, element);
    if (element.barrier) {
        return TAG_PARTS;
    }
    return spaces && !breaks_no_word(tag) ? TAG_SPACES : TAG_JOINS;
}

enum tag_effect elements_close(struct elements *elements)
{
    return elements->open.count == 0 || vector_pop(&elements->open).barrier ? TAG_PARTS : TAG_JOINS;
}

void elements_note_text(struct elements *elements, struct span text)
{
    if (elements->open.count > 0 && !vector_last(&elements->open).running) {
        vector_last(&elements->open).running = span_trim(text).size > 0;
    }
}

void elements_free(struct elements *elements)
{
    vector_free(&elements->open);
}
