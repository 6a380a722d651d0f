#include "emit/tagged/enclosure.h"

/* A new element may take in so much markup after its match. */
enum { MARKUP_AFTER = 1 << 11 };

static bool is_aside(const struct passage *passage, size_t index)
{
    return index < passage->markup.count &&
           (passage->markup.items[index].flags & MARKUP_ASIDE) != 0;
}

static void hold(struct enclosure *enclosure, const struct occurrence *occurrence)
{
    struct match match = *occurrence->outputs[0];
    match.start = occurrence->start.byte;
    match.end = occurrence->end.byte;
    match.pieces =
        arena_clone(&enclosure->arena, match.pieces, match.piece_count * sizeof(struct piece));
    for (uint32_t i = 0; i < match.piece_count; i++) {
        match.pieces[i].text = arena_copy(&enclosure->arena, match.pieces[i].text);
    }
    vector_push(&enclosure->matches, match);
}

bool enclosure_open(struct enclosure *enclosure, const struct occurrence *occurrence,
                    uint64_t written)
{
    const struct passage *passage = occurrence->passage;
    uint64_t end = occurrence->end.byte;
    size_t first = passage_markup_after(passage, occurrence->start.byte);
    size_t index = first;
    while (index < passage->markup.count && passage->markup.items[index].from < end &&
           !is_aside(passage, index)) {
        index++;
    }
    if (!is_aside(passage, index) || passage->markup.items[index].from >= end ||
        passage_flow_at(passage, occurrence->start.byte) == PASSAGE_ASIDES) {
        return false;
    }
    passage_reset(&enclosure->passage, passage_boundary(passage, written));
    passage_extend(&enclosure->passage, passage, passage_boundary(passage, end + MARKUP_AFTER));
    hold(enclosure, occurrence);
    return true;
}

bool enclosure_reaches(const struct enclosure *enclosure, uint64_t offset)
{
    return enclosure->matches.count > 0 && offset < enclosure->matches.items[0].end;
}

void enclosure_add(struct enclosure *enclosure, const struct occurrence *occurrence)
{
    uint64_t start = occurrence->start.byte;
    if (passage_flow_at(&enclosure->passage, start) == PASSAGE_ASIDES &&
        (enclosure->matches.count == 1 || start >= vector_last(&enclosure->matches).end)) {
        hold(enclosure, occurrence);
    }
}

struct destination {
    const struct passage *passage;
    void (*write)(void *context, const struct occurrence *occurrence);
    void *context;
};

static void emit(const struct destination *destination, struct match match)
{
    const struct match *outputs[] = {&match};
    destination->write(destination->context, &(struct occurrence){.start.byte = match.start,
                                                                  .end.byte = match.end,
                                                                  .outputs = outputs,
                                                                  .output_count = 1,
                                                                  .passage = destination->passage});
}

/* The output stands for the text before the first aside, and nothing for the rest. */
static void replace_round(const struct enclosure *enclosure, const struct destination *destination)
{
    const struct passage *passage = &enclosure->passage;
    struct match part = enclosure->matches.items[0];
    uint64_t end = part.end;
    size_t inner = 1;
    for (size_t i = passage_markup_after(passage, part.start);
         i < passage->markup.count && passage->markup.items[i].from < end; i++) {
        const struct markup *markup = &passage->markup.items[i];
        if (!is_aside(passage, i)) {
            continue;
        }
        if (markup->from > part.start) {
            part.end = markup->from;
            emit(destination, part);
        }
        part = (struct match){.start = markup->to};
        for (;
             inner < enclosure->matches.count && enclosure->matches.items[inner].start < markup->to;
             inner++) {
            emit(destination, enclosure->matches.items[inner]);
        }
    }
    part.end = end;
    emit(destination, part);
}

/* Makes each piece one whole tag. */
static void turn_into_tags(struct enclosure *enclosure, struct match *match)
{
    struct fragment *fragment = &enclosure->fragment;
    fragment_take_tags(fragment, match, match->start, match->end);
    match->piece_count = (uint32_t)fragment->tags.count;
    match->pieces = arena_take(&enclosure->arena, match->piece_count * sizeof(struct piece));
    for (uint32_t i = 0; i < match->piece_count; i++) {
        match->pieces[i] =
            (struct piece){.position = fragment->tags.items[i].position,
                           .literal = true,
                           .text = arena_copy(&enclosure->arena, fragment->tags.items[i].text)};
    }
}

static struct match merge(struct enclosure *enclosure)
{
    struct match outer = enclosure->matches.items[0];
    uint32_t next = 0;
    enclosure->pieces.count = 0;
    for (size_t i = 1; i <= enclosure->matches.count; i++) {
        struct match inner = i < enclosure->matches.count ? enclosure->matches.items[i]
                                                          : (struct match){.start = UINT64_MAX};
        for (; next < outer.piece_count && outer.pieces[next].position < inner.start; next++) {
            vector_push(&enclosure->pieces, outer.pieces[next]);
        }
        for (uint32_t j = 0; j < inner.piece_count; j++) {
            vector_push(&enclosure->pieces, inner.pieces[j]);
        }
    }
    outer.pieces = enclosure->pieces.items;
    outer.piece_count = (uint32_t)enclosure->pieces.count;
    return outer;
}

void enclosure_flush(struct enclosure *enclosure, enum enclosure_style style,
                     void (*write)(void *context, const struct occurrence *occurrence),
                     void *context)
{
    if (enclosure->matches.count == 0) {
        return;
    }
    struct destination destination = {&enclosure->passage, write, context};
    for (size_t i = 0; style == ENCLOSURE_TAGS && i < enclosure->matches.count; i++) {
        turn_into_tags(enclosure, &enclosure->matches.items[i]);
    }
    if (style == ENCLOSURE_REPLACE) {
        replace_round(enclosure, &destination);
    } else {
        emit(&destination, merge(enclosure));
    }
    enclosure->matches.count = 0;
    arena_reset(&enclosure->arena);
}

void enclosure_free(struct enclosure *enclosure)
{
    passage_free(&enclosure->passage);
    vector_free(&enclosure->matches);
    vector_free(&enclosure->pieces);
    arena_free(&enclosure->arena);
    fragment_free(&enclosure->fragment);
}
