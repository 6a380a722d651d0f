#include "unitex/concord/rows.h"

struct ranked_match {
    struct indexed_match match;
    uint32_t number;
};

typedef VECTOR(struct ranked_match) match_vector;

struct builder {
    struct concord_rows *rows;
    const struct concord_options *options;
    const struct snt_text *text;
    bool has_outputs;
    uint32_t sentence_type, opening_type, closing_type;
    id_vector units;   /* the length of each type */
    uint32_t token;    /* the next three hold for this token */
    uint32_t sentence; /* from 1 */
    uint64_t offset, sentence_offset;
    struct buffer scratch;
};

/* Thai writes some vowels and tones above or below a letter, where they take no room. */
static size_t width_of(uint32_t character, bool thai)
{
    if (thai && (character == 0xE31 || (character >= 0xE34 && character <= 0xE3A) ||
                 (character >= 0xE47 && character <= 0xE4E))) {
        return 0;
    }
    return character > UINT16_MAX ? 2 : 1;
}

static bool ends_context(const struct builder *builder, struct context_size size, uint32_t token)
{
    return size.stops_at_sentence && builder->text->tokens.types[token] == builder->sentence_type;
}

static struct span keep_scratch(struct builder *builder)
{
    struct span kept = arena_copy(&builder->rows->arena, buffer_span(&builder->scratch));
    builder->scratch.size = 0;
    return kept;
}

/* Adds the text from a byte of one token to before a byte of another. */
static void add_stretch(struct builder *builder, struct indexed_match place)
{
    for (uint32_t token = place.first; token <= place.last; token++) {
        struct span text = snt_token(builder->text, token);
        buffer_add(&builder->scratch, span_slice(text, token == place.first ? place.from : 0,
                                                 token == place.last ? place.to : text.size));
    }
}

/* Padded with spaces. What a match leaves of its own tokens is not counted, on either side. */
static struct span left_context(struct builder *builder, const struct indexed_match *match)
{
    struct context_size size = builder->options->left;
    struct indexed_match place = {match->first, match->first, 0, match->from, {0}};
    size_t width = 0;
    while (width < size.characters && place.first > 0) {
        struct span token = snt_token(builder->text, --place.first);
        size_t at = token.size;
        while (at > 0 && width < size.characters) {
            at = utf8_back(token, at);
            width += width_of(utf8_first(span_from(token, at)), builder->options->thai);
        }
        place.from = (uint32_t)at;
        if (ends_context(builder, size, place.first)) {
            break;
        }
    }
    if (match->first == 0) {
        width = utf8_count_units(span_slice(snt_token(builder->text, 0), 0, match->from));
    }
    for (; width < size.characters; width++) {
        buffer_add_byte(&builder->scratch, ' ');
    }
    add_stretch(builder, place);
    return keep_scratch(builder);
}

/* The match itself takes its room out of the right context. */
static struct span right_context(struct builder *builder, const struct indexed_match *match,
                                 struct span centre)
{
    struct context_size size = builder->options->right;
    if (builder->options->mode == CONCORD_LEMMATIZE && centre.size > 0) {
        centre.size = 1 + span_find_byte(span_from(centre, 1), '/');
    }
    size_t width = 0;
    for (size_t at = 0; at < centre.size && width < size.characters;) {
        width += width_of(utf8_next(centre, &at), builder->options->thai);
    }
    if (width >= size.characters) {
        return SPAN("");
    }
    struct indexed_match place = {match->last,
                                  match->last,
                                  match->to,
                                  (uint32_t)snt_token(builder->text, match->last).size,
                                  {0}};
    while (width < size.characters && place.last + 1 < builder->text->tokens.count) {
        struct span token = snt_token(builder->text, ++place.last);
        size_t at = 0;
        while (at < token.size && width < size.characters) {
            width += width_of(utf8_next(token, &at), builder->options->thai);
        }
        place.to = (uint32_t)at;
        if (ends_context(builder, size, place.last)) {
            break;
        }
    }
    add_stretch(builder, place);
    return keep_scratch(builder);
}

static bool is_doubled(const struct builder *builder, uint32_t token, uint32_t type)
{
    const struct tokens *tokens = &builder->text->tokens;
    return token + 1 < tokens->count && tokens->types[token] == type &&
           tokens->types[token + 1] == type;
}

/* A GlossaNet text has "[[address]]" after each article. False for a match inside an address. */
static bool find_address(struct builder *builder, uint32_t token, struct span *address)
{
    uint32_t count = builder->text->tokens.count;
    *address = SPAN("");
    if (builder->opening_type == NONE || builder->closing_type == NONE) {
        return true;
    }
    for (; token < count && !is_doubled(builder, token, builder->opening_type); token++) {
        if (is_doubled(builder, token, builder->closing_type)) {
            return false;
        }
    }
    for (token += 2; token < count && !is_doubled(builder, token, builder->closing_type); token++) {
        buffer_add(&builder->scratch, snt_token(builder->text, token));
    }
    builder->scratch.size = token < count ? builder->scratch.size : 0;
    *address = keep_scratch(builder);
    return true;
}

/* An index is nearly in order, so a step back is rare and short. */
static void move_to(struct builder *builder, uint32_t token)
{
    const uint32_t *types = builder->text->tokens.types;
    bool astray = false;
    while (builder->token > token ||
           (astray && builder->token > 0 && types[builder->token - 1] != builder->sentence_type)) {
        uint32_t type = types[--builder->token];
        builder->offset -= builder->units.items[type];
        builder->sentence -= type == builder->sentence_type;
        astray = astray || type == builder->sentence_type;
    }
    builder->sentence_offset = astray ? builder->offset : builder->sentence_offset;
    for (; builder->token < token; builder->token++) {
        builder->offset += builder->units.items[types[builder->token]];
        if (types[builder->token] == builder->sentence_type) {
            builder->sentence++;
            builder->sentence_offset = builder->offset;
        }
    }
}

static void place_row(struct builder *builder, const struct indexed_match *match,
                      struct concord_row *row)
{
    const struct places *places = builder->rows->places;
    move_to(builder, match->first);
    row->sentence = builder->sentence;
    row->start = builder->offset;
    row->end = builder->offset +
               utf8_count_units(span_slice(snt_token(builder->text, match->last), 0, match->to));
    for (uint32_t token = match->first; token < match->last; token++) {
        row->end += builder->units.items[builder->text->tokens.types[token]];
    }
    if (builder->options->mode == CONCORD_XALIGN) {
        row->start -= builder->sentence_offset;
        row->end -= builder->sentence_offset;
    } else if (builder->options->original_offsets) {
        row->start = places->originals.items[match->first].start;
        row->end = places->originals.items[match->last].end;
    } else {
        row->start +=
            utf8_count_units(span_slice(snt_token(builder->text, match->first), 0, match->from)) +
            places_shift(places, match->first);
        row->end += places_shift(places, match->last + 1);
    }
}

static void add_row(struct builder *builder, const struct ranked_match *ranked)
{
    const struct indexed_match *match = &ranked->match;
    struct concord_row row = {
        .centre = match->output, .number = ranked->number, .first = match->first};
    if (builder->options->mode == CONCORD_GLOSSANET &&
        !find_address(builder, match->last + 1, &row.address)) {
        return;
    }
    if (!builder->has_outputs) {
        /* For an empty match, Unitex shows the token before it. */
        struct indexed_match shown = *match;
        shown.first = MIN(match->first, match->last);
        add_stretch(builder, shown);
        row.centre = keep_scratch(builder);
    }
    row.left = left_context(builder, match);
    row.right = right_context(builder, match, row.centre);
    place_row(builder, match, &row);
    vector_push(&builder->rows->rows, row);
}

/* An output reads "form/analysis". The analyses of a span make one row. */
static void add_analysed_row(struct builder *builder, const struct ranked_match *group,
                             size_t count)
{
    struct ranked_match joined = {group[0].match, group[0].match.first};
    for (size_t i = 0; i < count; i++) {
        struct span output = group[i].match.output;
        size_t slash = output.size > 0 ? 1 + span_find_byte(span_from(output, 1), '/') : 0;
        if (builder->options->mode == CONCORD_CSV && count > 1) {
            buffer_add(&builder->scratch, span_slice(output, 0, slash));
            break;
        }
        if (i > 0) {
            buffer_add_byte(&builder->scratch, CONCORD_ANALYSIS_MARK);
        }
        buffer_add(&builder->scratch, span_from(output, i > 0 ? MIN(slash + 1, output.size) : 0));
    }
    joined.match.output = keep_scratch(builder);
    add_row(builder, &joined);
}

static bool same_span(const struct indexed_match *a, const struct indexed_match *b)
{
    return a->first == b->first && a->last == b->last && a->from == b->from && a->to == b->to;
}

static void add_rows(struct builder *builder, const match_vector *matches)
{
    enum concord_mode mode = builder->options->mode;
    uint32_t previous = NONE;
    for (size_t first = 0, end = 0; first < matches->count; first = end) {
        const struct ranked_match *group = &matches->items[first];
        while (end < matches->count && same_span(&group->match, &matches->items[end].match)) {
            end++;
        }
        if (builder->options->only_ambiguous && end - first == 1) {
            continue;
        }
        if (mode == CONCORD_CSV && previous != NONE && previous + 1 != group->match.first) {
            vector_push(&builder->rows->rows, (struct concord_row){.centre = SPAN(" ")});
        }
        previous = group->match.last;
        if (mode == CONCORD_CSV || mode == CONCORD_LEMMATIZE) {
            add_analysed_row(builder, group, end - first);
            continue;
        }
        for (size_t i = first; i < end; i++) {
            add_row(builder, &matches->items[i]);
        }
    }
}

static bool read_matches(struct concord_index *index, enum concord_mode mode, match_vector *matches,
                         struct error *error)
{
    if ((mode == CONCORD_LEMMATIZE && index->mode != 'M') ||
        (mode == CONCORD_CSV && !concord_index_has_outputs(index))) {
        return error_input(error, "%s:1: this format needs an index with merged outputs (#M)",
                           index->name);
    }
    for (struct indexed_match match; concord_index_next(index, &match, error);) {
        if (mode == CONCORD_LEMMATIZE &&
            (match.output.size < 2 || !memchr(match.output.data + 1, '/', match.output.size - 1))) {
            return error_input(error, "%s:%zu: expected an output such as form/lemma.codes",
                               index->name, index->lines.number);
        }
        vector_push(matches, (struct ranked_match){match, (uint32_t)matches->count});
    }
    return !index->failed;
}

bool concord_rows_read(struct concord_rows *rows, struct concord_index *index, struct error *error)
{
    const struct snt_text *text = index->text;
    struct builder builder = {.rows = rows,
                              .options = rows->options,
                              .text = text,
                              .has_outputs = concord_index_has_outputs(index),
                              .sentence_type = snt_find_type(text, "{S}"),
                              .opening_type = snt_find_type(text, "["),
                              .closing_type = snt_find_type(text, "]"),
                              .sentence = 1};
    vector_lengthen(&builder.units, vocabulary_count(&text->vocabulary), 0);
    for (uint32_t type = 0; type < builder.units.count; type++) {
        builder.units.items[type] =
            (uint32_t)utf8_count_units(vocabulary_text(&text->vocabulary, type));
    }
    match_vector matches = {0};
    bool read = read_matches(index, rows->options->mode, &matches, error);
    if (read) {
        add_rows(&builder, &matches);
    }
    vector_free(&matches);
    vector_free(&builder.units);
    buffer_free(&builder.scratch);
    return read;
}

void concord_rows_free(struct concord_rows *rows)
{
    vector_free(&rows->rows);
    arena_free(&rows->arena);
}

void concord_row_add_numbers(struct buffer *out, const struct concord_row *row)
{
    const uint64_t numbers[] = {row->start, row->end, row->sentence, row->number};
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        buffer_add_string(out, i > 0 ? " " : "");
        buffer_add_number(out, numbers[i]);
    }
}
