#include "document/draft.h"

#include "base/utf8.h"

#include <unicode/uchar.h>

/* Past so much markup, a word is no longer waited for. */
enum { LONGEST_HOLD = 4 << 20 };
enum { SOFT_HYPHEN = 0xAD, NOT_SIGN = 0xAC, DOUBLE_OBLIQUE_HYPHEN = 0x2E17, TRUE_HYPHEN = 0x2010 };

static uint64_t next_number(const struct draft *draft)
{
    return draft->delivered + draft->held.markup.count;
}

/* NULL for a piece that has been delivered, or that belongs to the other flow. */
static struct markup *piece_at(struct draft *draft, uint64_t number)
{
    if (number < draft->delivered) {
        return NULL;
    }
    struct markup *piece = &draft->held.markup.items[number - draft->delivered];
    return ((piece->flags & MARKUP_ASIDE) != 0) == draft->in_aside ? piece : NULL;
}

static inline struct markup *add_piece(struct draft *draft, size_t size, enum markup_kind kind)
{
    uint64_t from = draft->held.offset + draft->described;
    draft->described += size;
    uint8_t flags = (uint8_t)((draft->in_aside ? MARKUP_ASIDE : 0) |
                              (draft_flow(draft)->amid ? MARKUP_AMID : 0));
    vector_push(&draft->held.markup,
                (struct markup){from, from + size, SPAN(""), kind, false, flags});
    return &vector_last(&draft->held.markup);
}

static void mute_from(struct draft *draft, uint64_t first, uint64_t end)
{
    for (uint64_t number = MAX(first, draft->delivered); number < end; number++) {
        struct markup *piece = piece_at(draft, number);
        if (piece != NULL && (piece->flags & MARKUP_LEXICAL) == 0) {
            piece->flags |= MARKUP_MUTED;
        }
    }
}

static void drop_spaces(struct draft *draft)
{
    struct draft_flow *flow = draft_flow(draft);
    mute_from(draft, MAX(flow->tail, flow->cleared), next_number(draft));
    flow->cleared = next_number(draft);
}

void draft_join(struct draft *draft)
{
    struct draft_flow *flow = draft_flow(draft);
    if (flow->amid && !flow->joining) {
        drop_spaces(draft);
        flow->joining = true;
        flow->spaced = false;
    }
}

/* The word goes on after the end of a line. Returns what that end reads as. */
static struct span join_lines(struct draft *draft)
{
    struct draft_flow *flow = draft_flow(draft);
    enum draft_hyphen hyphen = flow->hyphen;
    draft_join(draft);
    flow->hyphen = HYPHEN_NONE;
    if (hyphen == HYPHEN_WEAK) {
        mute_from(draft, flow->tail - 1, flow->tail);
    }
    return hyphen == HYPHEN_DOUBTFUL ? SPAN(MARKUP_DOUBT) : SPAN("");
}

struct markup *draft_markup(struct draft *draft, size_t size, enum markup_kind kind,
                            enum draft_effect effect)
{
    struct draft_flow *flow = draft_flow(draft);
    struct span reading = SPAN("");
    if (effect == DRAFT_JOIN ||
        (flow->hyphen == HYPHEN_WEAK && (effect == DRAFT_LINE_END || effect == DRAFT_PAGE_END))) {
        reading = join_lines(draft);
    } else if (effect == DRAFT_SPACE || (effect == DRAFT_LINE_END && !flow->joining)) {
        /* After a hyphen it is a line end, which the spelling may yet take away. */
        bool cut = effect == DRAFT_LINE_END && flow->hyphen == HYPHEN_DOUBTFUL;
        if (cut) {
            drop_spaces(draft);
        }
        reading = cut ? SPAN("\n") : SPAN(" ");
        flow->spaced = true;
        flow->joining = false;
    }
    struct markup *piece = add_piece(draft, size, kind);
    piece->reading = reading;
    if (effect == DRAFT_BARRIER || flow->owes_barrier) {
        piece->barrier = !draft->in_aside;
        piece->flags |= draft->in_aside ? MARKUP_ASIDE_BARRIER : 0;
        *flow = (struct draft_flow){.word = flow->word == WORD_OPEN ? WORD_OPEN : WORD_NONE,
                                    .word_edge = flow->word_edge};
    }
    return piece;
}

static bool is_letter(uint32_t character)
{
    return (U_GET_GC_MASK((UChar32)character) & (U_GC_L_MASK | U_GC_M_MASK | U_GC_N_MASK)) != 0;
}

static bool is_among(uint32_t character, const char *ascii)
{
    return character > 0 && character < 0x80 && strchr(ascii, (int)character) != NULL;
}

/* Whether running text has no space between the last word and the one that starts `text`. */
static bool touches(const struct draft_flow *flow, struct span text)
{
    bool apostrophe = flow->last == '\'' || flow->last == U'’' || flow->last == U'ʼ';
    bool clitic =
        text.data[0] == '-' && is_letter(utf8_first(span_from(text, 1))) && is_letter(flow->last);
    return (apostrophe && is_letter(flow->before_last)) || clitic || is_among(flow->last, "([") ||
           is_among(utf8_first(text), ",.)]");
}

/* Settles what stands between the last character and `text`, where a word starts or ended. */
static void part_words(struct draft *draft, struct span text)
{
    struct draft_flow *flow = draft_flow(draft);
    bool opens = flow->word == WORD_OPEN;
    flow->word = opens ? WORD_BEGUN : WORD_NONE;
    flow->word_first = next_number(draft);
    if (!flow->amid || flow->joining) {
        return;
    }
    struct markup *edge = piece_at(draft, flow->word_edge);
    if (opens && touches(flow, text)) {
        draft_join(draft);
    } else if (!flow->spaced && edge != NULL && (edge->flags & MARKUP_LEXICAL) == 0 &&
               (opens ? flow->last != '-' && text.data[0] != '-' && text.data[0] != '\''
                      : is_letter(flow->last) && is_letter(utf8_first(text)))) {
        edge->reading = SPAN(" ");
    }
}

static enum draft_hyphen hyphen_of(const struct draft *draft, uint32_t character)
{
    if (character == '-' || character == TRUE_HYPHEN) {
        return draft->force != HYPHEN_NONE ? draft->force : HYPHEN_DOUBTFUL;
    }
    return character == SOFT_HYPHEN || character == NOT_SIGN || character == DOUBLE_OBLIQUE_HYPHEN
               ? HYPHEN_WEAK
               : HYPHEN_NONE;
}

/* `text` is what the piece reads as, and has no space at either end. */
static struct markup *add_characters(struct draft *draft, size_t size, enum markup_kind kind,
                                     struct span text)
{
    struct draft_flow *flow = draft_flow(draft);
    struct markup *piece = add_piece(draft, size, kind);
    size_t start = utf8_back(text, text.size);
    uint32_t before = flow->spaced ? ' ' : flow->last;
    flow->before_last = start > 0 ? utf8_last(span_slice(text, 0, start)) : before;
    flow->last = utf8_first(span_from(text, start));
    flow->hyphen = start == 0 && is_letter(before) ? hyphen_of(draft, flow->last) : HYPHEN_NONE;
    flow->tail = next_number(draft);
    flow->amid = true;
    flow->spaced = flow->joining = false;
    return piece;
}

static void meet_characters(struct draft *draft, struct span text)
{
    if (draft_flow(draft)->word == WORD_OPEN || draft_flow(draft)->word == WORD_CLOSED) {
        part_words(draft, text);
    }
}

static bool has_line_end(struct span text)
{
    return span_find_unescaped(text, "\n\r") < text.size;
}

static struct markup *add_space(struct draft *draft, size_t size, enum markup_kind kind)
{
    struct draft_flow *flow = draft_flow(draft);
    struct span text = span_slice(draft_rest(draft), 0, size);
    struct markup *piece = add_piece(draft, size, kind);
    bool after_hyphen = flow->hyphen != HYPHEN_NONE && !flow->spaced;
    if (flow->joining) {
        piece->flags |= MARKUP_MUTED;
    } else if (kind == MARKUP_TEXT && (draft->wraps || flow->word == WORD_CLOSED) && flow->amid &&
               !after_hyphen && has_line_end(text)) {
        piece->flags |= MARKUP_WRAP;
        piece->reading = SPAN(" ");
    }
    flow->spaced = !flow->joining;
    return piece;
}

/* The last character is a piece of its own if it is a hyphen, so that it can be dropped. */
static void add_line(struct draft *draft, struct span text)
{
    struct span words = span_trim(text);
    size_t lead = words.size > 0 ? (size_t)(words.data - text.data) : text.size;
    if (lead > 0) {
        add_space(draft, lead, MARKUP_TEXT);
    }
    if (words.size == 0) {
        return;
    }
    meet_characters(draft, words);
    size_t last = utf8_back(words, words.size);
    if (last > 0 && hyphen_of(draft, utf8_last(words)) != HYPHEN_NONE) {
        add_characters(draft, last, MARKUP_TEXT, span_slice(words, 0, last));
        words = span_from(words, last);
        lead += last;
    }
    add_characters(draft, words.size, MARKUP_TEXT, words);
    if (lead + words.size < text.size) {
        add_space(draft, text.size - lead - words.size, MARKUP_TEXT);
    }
}

void draft_text(struct draft *draft, size_t size)
{
    struct span text = span_slice(draft_rest(draft), 0, size);
    while (text.size > 0) {
        size_t end = draft->wraps ? span_find_byte(text, '\n') : text.size;
        while (end < text.size && byte_is_space(text.data[end])) {
            end++;
        }
        add_line(draft, span_slice(text, 0, end));
        text = span_from(text, end);
    }
}

void draft_reference(struct draft *draft, size_t size, struct span reading)
{
    struct span words = span_trim(reading);
    if (reading.size == 0) {
        add_piece(draft, size, MARKUP_REFERENCE);
    } else if (words.size == 0) {
        add_space(draft, size, MARKUP_REFERENCE)->reading = reading;
    } else {
        draft_flow(draft)->spaced |= words.data != reading.data;
        meet_characters(draft, words);
        add_characters(draft, size, MARKUP_REFERENCE, words)->reading = reading;
        draft_flow(draft)->spaced = byte_is_space(reading.data[reading.size - 1]);
    }
}

static struct span keep(struct draft *draft, struct span reading)
{
    return interner_text(&draft->readings, interner_add(&draft->readings, reading));
}

struct span draft_keep_character(struct draft *draft, uint32_t character)
{
    char bytes[UTF8_LONGEST];
    return keep(draft, (struct span){bytes, utf8_encode(character, bytes)});
}

void draft_open_word(struct draft *draft)
{
    draft_flow(draft)->word = WORD_OPEN;
    draft_flow(draft)->word_edge = next_number(draft) - 1;
}

static struct span bytes_of(const struct draft *draft, const struct markup *piece)
{
    return passage_slice(&draft->held, piece->from, piece->to);
}

struct span draft_word_opening(struct draft *draft)
{
    const struct draft_flow *flow = draft_flow(draft);
    const struct markup *edge = flow->word == WORD_BEGUN ? piece_at(draft, flow->word_edge) : NULL;
    return edge != NULL ? bytes_of(draft, edge) : SPAN("");
}

/* A doubtful hyphen stays if the lemma has one. */
static struct span read_form(struct draft *draft, struct span lemma)
{
    const struct draft_flow *flow = draft_flow(draft);
    struct buffer *form = &draft->form;
    form->size = 0;
    for (uint64_t number = flow->word_first; number < flow->tail; number++) {
        const struct markup *piece = piece_at(draft, number);
        if (piece == NULL || (piece->flags & MARKUP_MUTED) != 0) {
            continue;
        }
        if (!span_is(piece->reading, MARKUP_DOUBT)) {
            buffer_add(form, piece->kind == MARKUP_TEXT ? bytes_of(draft, piece) : piece->reading);
        } else if (form->size > 0 && span_find_byte(lemma, '-') == lemma.size) {
            form->size = utf8_back(buffer_span(form), form->size);
        }
    }
    return span_trim(buffer_span(form));
}

static void make_lexical(struct draft *draft, struct markup *piece, struct span reading)
{
    piece->reading = keep(draft, reading);
    piece->flags = (uint8_t)((piece->flags & ~MARKUP_MUTED) | MARKUP_LEXICAL);
}

/* The tag starts in the first piece of the word and ends in the last, so that a match covers them
 * all. A reference keeps its reading, and leaves that to the piece outside. */
static void annotate(struct draft *draft, const struct annotation *annotation)
{
    struct draft_flow *flow = draft_flow(draft);
    uint64_t first = flow->word_first;
    uint64_t last = flow->tail - 1;
    first = piece_at(draft, first)->kind == MARKUP_TEXT ? first : flow->word_edge;
    last = piece_at(draft, last)->kind == MARKUP_TEXT ? last : next_number(draft) - 1;
    if (first < draft->delivered) {
        return;
    }
    struct buffer *tag = &draft->tag;
    tag->size = 0;
    buffer_add(tag, markup_reading(piece_at(draft, first)));
    if (!annotator_add_tag(&draft->annotator, read_form(draft, annotation->lemma), annotation,
                           tag)) {
        return;
    }
    flow->hyphen = HYPHEN_NONE;
    mute_from(draft, first, last + 1);
    make_lexical(draft, piece_at(draft, first),
                 span_slice(buffer_span(tag), 0, tag->size - (first < last)));
    if (first < last) {
        make_lexical(draft, piece_at(draft, last), SPAN("}"));
    }
}

void draft_close_word(struct draft *draft, const struct annotation *annotation)
{
    struct draft_flow *flow = draft_flow(draft);
    if (annotation != NULL && flow->word == WORD_BEGUN && flow->word_first >= draft->delivered) {
        annotate(draft, annotation);
    }
    flow->word = WORD_CLOSED;
    flow->word_edge = next_number(draft) - 1;
}

/* How many of the pieces neither flow may come back to. */
static size_t settled_count(const struct draft *draft)
{
    uint64_t first = next_number(draft);
    for (size_t i = 0; i <= draft->in_aside; i++) {
        const struct draft_flow *flow = &draft->flows[i];
        first = flow->amid ? MIN(first, flow->tail - 1) : first;
        first = flow->word != WORD_NONE ? MIN(first, flow->word_edge) : first;
    }
    return draft->described > LONGEST_HOLD
               ? draft->held.markup.count
               : (size_t)(MAX(first, draft->delivered) - draft->delivered);
}

void draft_deliver(struct draft *draft, struct passage *passage, bool all)
{
    struct passage *held = &draft->held;
    size_t count = all ? held->markup.count : settled_count(draft);
    if (count == 0) {
        return;
    }
    for (size_t i = 0; i < count; i++) {
        const struct markup *piece = &held->markup.items[i];
        if (piece->kind != MARKUP_TEXT || (piece->flags & ~MARKUP_AMID) != 0) {
            vector_push(&passage->markup, *piece);
        }
    }
    uint64_t end = held->markup.items[count - 1].to;
    buffer_add(&passage->text, passage_slice(held, held->offset, end));
    draft->described -= (size_t)(end - held->offset);
    draft->delivered += count;
    passage_drop(held, end);
}

void draft_free(struct draft *draft)
{
    passage_free(&draft->held);
    annotator_free(&draft->annotator);
    interner_free(&draft->readings);
    buffer_free(&draft->form);
    buffer_free(&draft->tag);
}
