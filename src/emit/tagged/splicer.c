#include "emit/tagged/splicer.h"

#include "emit/tagged/copy.h"

void splicer_start(struct splicer *splicer, uint64_t document, bool plain_text)
{
    splicer->document = document;
    splicer->plain_text = plain_text;
    splicer->written = splicer->unplaced = 0;
    splicer->in_cdata = false;
    nesting_clear(&splicer->nesting);
}

static void leave_cdata(struct splicer *splicer)
{
    buffer_add_string(splicer->out, splicer->in_cdata ? "]]>" : "");
}

static void resume_cdata(struct splicer *splicer)
{
    buffer_add_string(splicer->out, splicer->in_cdata ? "<![CDATA[" : "");
}

static bool is_leaf(const struct fragment *fragment, uint32_t tag)
{
    return fragment->tags.items[tag].kind == FRAGMENT_EMPTY ||
           fragment->tags.items[tag].partner == tag + 1;
}

static void note_part(struct splicer *splicer, uint32_t tag, size_t start, size_t bracket)
{
    struct tei_schema *tei = splicer->nesting.tei;
    struct span name = xml_local_name(nesting_innermost(&splicer->nesting));
    bool divisible = tei_schema_allows(tei, tei_schema_element(tei, name), SPAN("part"), SPAN("I"));
    vector_push(&splicer->links.parts,
                (struct linked_part){tag, start, bracket, splicer->out->size, divisible});
}

/* Writes a start tag or an empty one, unless this place allows none. */
static bool add_tag(struct splicer *splicer, const struct fragment *fragment, uint32_t tag)
{
    const struct fragment_tag *added = &fragment->tags.items[tag];
    size_t start = splicer->out->size;
    leave_cdata(splicer);
    if (!nesting_add(&splicer->nesting, added->text, is_leaf(fragment, tag), splicer->out)) {
        splicer->out->size = start;
        return false;
    }
    size_t bracket = splicer->out->size - 1;
    resume_cdata(splicer);
    if (splicer->nesting.tei != NULL && added->kind == FRAGMENT_START) {
        note_part(splicer, tag, start, bracket);
    }
    return true;
}

/* Closes the innermost new element. Unless this is its `end`, a part with nothing in it goes. */
static void hide(struct splicer *splicer, bool end)
{
    struct links *links = &splicer->links;
    splicer->shown--;
    if (!end && links->parts.count > 0 &&
        vector_last(&links->parts).content == splicer->out->size) {
        splicer->out->size = vector_pop(&links->parts).start;
        nesting_leave(&splicer->nesting, NULL);
        return;
    }
    leave_cdata(splicer);
    nesting_leave(&splicer->nesting, splicer->out);
    resume_cdata(splicer);
}

/* Pairs the document's tags between two offsets. One whose partner lies outside has NONE. Returns
 * how many such end tags there are, and leaves such start tags in `open`. */
static size_t pair_tags(struct splicer *splicer, const struct passage *passage, uint64_t from,
                        uint64_t to)
{
    size_t lone_ends = 0;
    splicer->first_markup = passage_markup_after(passage, from);
    splicer->partners.count = splicer->open.count = 0;
    for (size_t i = splicer->first_markup;
         i < passage->markup.count && passage->markup.items[i].to <= to; i++) {
        enum markup_kind kind = passage->markup.items[i].kind;
        uint32_t own = (uint32_t)splicer->partners.count;
        uint32_t partner = NONE;
        if (kind == MARKUP_START) {
            vector_push(&splicer->open, own);
        } else if (kind == MARKUP_END && splicer->open.count > 0) {
            partner = vector_pop(&splicer->open);
            splicer->partners.items[partner] = own;
        } else {
            lone_ends += kind == MARKUP_END;
        }
        vector_push(&splicer->partners, partner);
    }
    return lone_ends;
}

/* Whether the markup starts an element, such as a TEI word, that a name goes round and not into. */
static bool starts_word(const struct splicer *splicer, const struct passage *passage,
                        const struct markup *markup)
{
    if (markup->kind != MARKUP_START) {
        return false;
    }
    struct xml_tag tag = xml_tag_read(passage_slice(passage, markup->from, markup->to));
    struct tei_element element = tei_schema_element(splicer->nesting.tei, xml_local_name(tag.name));
    return element.belongs != 0 && element.has_text && (element.holds & TEI_NAME) == 0;
}

/* Widens the element that starts with tag `first` over the tags of the document that touch it and
 * whose partners it holds. It stays between the new tags before and after it. */
static void widen(struct splicer *splicer, const struct passage *passage, struct fragment *fragment,
                  uint32_t first)
{
    struct fragment_tag *start = &fragment->tags.items[first];
    struct fragment_tag *end = &fragment->tags.items[start->partner];
    uint64_t lowest = first > 0 ? start[-1].position : splicer->written;
    uint64_t highest = start->partner + 1 < fragment->tags.count ? end[1].position : UINT64_MAX;
    const struct markup *markup = passage->markup.items;
    size_t lone_ends = pair_tags(splicer, passage, start->position, end->position);
    for (size_t i = splicer->first_markup;
         lone_ends > 0 && i-- > 0 && markup[i].kind == MARKUP_START &&
         markup[i].to == start->position && markup[i].from >= lowest;
         lone_ends--) {
        start->position = markup[i].from;
    }
    size_t lone_starts = splicer->open.count;
    for (size_t i = splicer->first_markup + splicer->partners.count;
         lone_starts > 0 && i < passage->markup.count && markup[i].kind == MARKUP_END &&
         markup[i].from == end->position && markup[i].to <= highest;
         lone_starts--, i++) {
        end->position = markup[i].to;
    }
    while (splicer->nesting.tei != NULL &&
           pair_tags(splicer, passage, start->position, end->position) + splicer->open.count == 0) {
        size_t after = splicer->first_markup + splicer->partners.count;
        if (splicer->first_markup == 0 || after == passage->markup.count) {
            return;
        }
        const struct markup *before = &markup[splicer->first_markup - 1];
        if (before->to != start->position || before->from < lowest ||
            markup[after].kind != MARKUP_END || markup[after].from != end->position ||
            markup[after].to > highest || !starts_word(splicer, passage, before)) {
            return;
        }
        start->position = before->from;
        end->position = markup[after].to;
    }
}

static void show_to(struct splicer *splicer, const struct fragment *fragment, size_t depth)
{
    while (splicer->shown < depth &&
           add_tag(splicer, fragment, splicer->open.items[splicer->shown])) {
        splicer->shown++;
    }
}

/* How many of the open new elements hold both the markup `index` and its partner. */
static size_t depth_around(const struct splicer *splicer, const struct passage *passage,
                           const struct fragment *fragment, size_t index)
{
    enum markup_kind kind = passage->markup.items[index].kind;
    if (kind != MARKUP_START) {
        return splicer->open.count;
    }
    uint32_t partner = splicer->partners.items[index - splicer->first_markup];
    size_t depth = 0;
    for (; partner != NONE && depth < splicer->open.count; depth++) {
        const struct markup *other = &passage->markup.items[splicer->first_markup + partner];
        const struct fragment_tag *start = &fragment->tags.items[splicer->open.items[depth]];
        if (other->from < start->position ||
            other->to > fragment->tags.items[start->partner].position) {
            break;
        }
    }
    return depth;
}

/* Leaves open just the new elements that are to hold the markup `index`. */
static void make_way(struct splicer *splicer, const struct passage *passage,
                     const struct fragment *fragment, size_t index)
{
    const struct markup *markup = &passage->markup.items[index];
    struct nesting *nesting = &splicer->nesting;
    if (markup->kind == MARKUP_END) {
        while (nesting_in_added(nesting)) {
            hide(splicer, false);
        }
        return;
    }
    size_t depth = depth_around(splicer, passage, fragment, index);
    while (splicer->shown > depth) {
        hide(splicer, false);
    }
    show_to(splicer, fragment, depth);
    struct span text = passage_slice(passage, markup->from, markup->to);
    if (nesting->tei != NULL && copy_starts_element(splicer, markup, text)) {
        struct xml_tag tag = xml_tag_read(span_slice(text, 0, xml_tag_size(text)));
        while (nesting_in_added(nesting) && !nesting_allows(nesting, &tag)) {
            hide(splicer, false);
        }
    }
}

static void copy_inside(struct splicer *splicer, const struct passage *passage,
                        const struct fragment *fragment, uint64_t to)
{
    for (size_t i = passage_markup_after(passage, splicer->written); splicer->written < to; i++) {
        bool more = i < passage->markup.count && passage->markup.items[i].to <= to;
        if (more && passage->markup.items[i].kind == MARKUP_TEXT) {
            continue;
        }
        uint64_t next = more ? passage->markup.items[i].from : to;
        if (next > splicer->written) {
            show_to(splicer, fragment, splicer->open.count);
            copy_text(splicer, passage, next);
        }
        if (more) {
            make_way(splicer, passage, fragment, i);
            copy_markup(splicer, passage, &passage->markup.items[i]);
        }
    }
}

static void write_tag(struct splicer *splicer, const struct fragment *fragment, uint32_t tag)
{
    enum fragment_kind kind = fragment->tags.items[tag].kind;
    if (kind == FRAGMENT_END) {
        if (splicer->shown == splicer->open.count) {
            hide(splicer, true);
        }
        splicer->open.count--;
        return;
    }
    if (kind == FRAGMENT_START) {
        vector_push(&splicer->open, tag);
    }
    show_to(splicer, fragment, splicer->open.count);
    if (kind == FRAGMENT_EMPTY && !add_tag(splicer, fragment, tag)) {
        splicer->unplaced++;
    }
}

/* The text goes into the identifiers, so that tagging a result again gives new ones. */
static void link_parts(struct splicer *splicer, const struct passage *passage,
                       const struct fragment *fragment)
{
    const struct fragment_tag *tags = fragment->tags.items;
    uint32_t count = (uint32_t)fragment->tags.count;
    if (links_count(&splicer->links, count)) {
        uint64_t seed = span_hash(passage_slice(passage, tags[0].position, splicer->written));
        seed = hash_combine(hash_combine(seed, tags[0].position), splicer->document);
        links_write(&splicer->links, seed, splicer->out);
    }
    for (uint32_t i = 0; i < count; i++) {
        splicer->unplaced += tags[i].kind == FRAGMENT_START && splicer->links.totals.items[i] == 0;
    }
}

void splicer_tags(struct splicer *splicer, const struct passage *passage, struct fragment *fragment)
{
    const struct fragment_tag *tags = fragment->tags.items;
    uint32_t count = (uint32_t)fragment->tags.count;
    pair_tags(splicer, passage, tags[0].position, tags[count - 1].position);
    bool plain = splicer->partners.count == 0 && splicer->nesting.tei == NULL;
    for (uint32_t i = 0; i < count && !plain; i++) {
        if (tags[i].kind == FRAGMENT_START) {
            widen(splicer, passage, fragment, i);
        }
    }
    splicer_copy(splicer, passage, tags[0].position);
    pair_tags(splicer, passage, tags[0].position, tags[count - 1].position);
    splicer->open.count = splicer->shown = splicer->links.parts.count = 0;
    for (uint32_t i = 0; i < count; i++) {
        copy_inside(splicer, passage, fragment, tags[i].position);
        write_tag(splicer, fragment, i);
    }
    if (splicer->nesting.tei != NULL) {
        link_parts(splicer, passage, fragment);
    }
}

static void write_whole(struct splicer *splicer, const struct fragment *fragment)
{
    struct span xml = buffer_span(&fragment->xml);
    size_t copied = 0;
    splicer->open.count = 0;
    for (uint32_t i = 0; i < fragment->tags.count; i++) {
        const struct fragment_tag *tag = &fragment->tags.items[i];
        size_t start = (size_t)(tag->text.data - xml.data);
        buffer_add(splicer->out, span_slice(xml, copied, start));
        copied = start + tag->text.size;
        if (tag->kind == FRAGMENT_END) {
            if (splicer->open.count > 0 && vector_last(&splicer->open) == tag->partner) {
                splicer->open.count--;
                nesting_leave(&splicer->nesting, splicer->out);
            }
        } else if (!nesting_add(&splicer->nesting, tag->text, is_leaf(fragment, i), splicer->out)) {
            splicer->unplaced++;
        } else if (tag->kind == FRAGMENT_START) {
            vector_push(&splicer->open, i);
        }
    }
    buffer_add(splicer->out, span_from(xml, copied));
}

void splicer_replace(struct splicer *splicer, const struct passage *passage, uint64_t to,
                     const struct fragment *fragment)
{
    leave_cdata(splicer);
    write_whole(splicer, fragment);
    resume_cdata(splicer);
    for (size_t i = passage_markup_after(passage, splicer->written);
         i < passage->markup.count && passage->markup.items[i].to <= to; i++) {
        const struct markup *markup = &passage->markup.items[i];
        bool text = markup->kind == MARKUP_REFERENCE || markup->kind == MARKUP_TEXT;
        if (!text || ((markup->flags & MARKUP_ASIDE) != 0 && markup->from >= splicer->written)) {
            copy_markup(splicer, passage, markup);
        }
    }
    splicer->written = to;
}

void splicer_close_all(struct splicer *splicer)
{
    leave_cdata(splicer);
    while (splicer->nesting.levels.count > 0) {
        nesting_leave(&splicer->nesting, splicer->out);
    }
}

void splicer_free(struct splicer *splicer)
{
    nesting_free(&splicer->nesting);
    links_free(&splicer->links);
    interner_free(&splicer->ids);
    vector_free(&splicer->partners);
    vector_free(&splicer->open);
}
