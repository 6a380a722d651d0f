#include "emit/report/frequencies.h"

#include "emit/report/rows.h"
#include "emit/report/tally.h"
#include "text/respell.h"

struct frequencies {
    struct tally tally;
    struct writer *writer;
    struct rows rows;
    struct buffer figures[MOST_COLUMNS];
};

/* Of the names that differ only in their spelling. */
struct spelling_group {
    uint64_t count;
    uint32_t commonest; /* NONE for a name that is in another's group */
};

static struct span respell_name(struct tally *tally, struct span name, struct layer *layer)
{
    const struct key_list *keys = &tally->options->keys;
    struct span cells[MOST_KEYS];
    tally_split(tally, name, cells);
    tally->name.size = 0;
    for (size_t i = 0; i < keys->count; i++) {
        buffer_add(&tally->name, i > 0 ? SPAN("\0") : SPAN(""));
        buffer_add(&tally->name,
                   key_names_part(&keys->items[i]) ? cells[i] : respell(layer, cells[i]));
    }
    return buffer_span(&tally->name);
}

static bool is_commoner(const struct named_counts *matches, uint32_t name, uint32_t other)
{
    const uint64_t *counts = matches->counts.items;
    return other == NONE || counts[name] > counts[other] ||
           (counts[name] == counts[other] &&
            span_compare(interner_text(&matches->names, name),
                         interner_text(&matches->names, other)) > 0);
}

/* A group has the number of its name as a grammar reads it, which may be a new one. */
static struct spelling_group *group_spellings(struct tally *tally)
{
    struct named_counts *matches = &tally->matches;
    uint32_t count = interner_count(&matches->names);
    /* Each name adds at most one. */
    struct spelling_group *groups = memory_zeroed(2 * (size_t)count + 1, sizeof *groups);
    for (size_t id = 0; id < 2 * (size_t)count; id++) {
        groups[id].commonest = NONE;
    }
    struct layer layer = {0};
    for (uint32_t id = 0; id < count; id++) {
        struct span name = interner_text(&matches->names, id);
        uint32_t plain = respell_may_change(name)
                             ? named_counts_add(matches, respell_name(tally, name, &layer), 0)
                             : id;
        struct spelling_group *group = &groups[plain];
        group->count += matches->counts.items[id];
        group->commonest = is_commoner(matches, id, group->commonest) ? id : group->commonest;
    }
    layer_free(&layer);
    return groups;
}

static struct span spell_count(struct frequencies *frequencies, size_t column, uint64_t count)
{
    frequencies->figures[column].size = 0;
    buffer_add_number(&frequencies->figures[column], count);
    return buffer_span(&frequencies->figures[column]);
}

static struct span spell_figure(struct frequencies *frequencies, size_t column, double figure)
{
    frequencies->figures[column].size = 0;
    buffer_format(&frequencies->figures[column], "%.2f", figure);
    return buffer_span(&frequencies->figures[column]);
}

/* Returns the score that orders the row. */
static double fill_cells(struct frequencies *frequencies, struct spelling_group group,
                         struct span *cells)
{
    struct tally *tally = &frequencies->tally;
    struct span name = interner_text(&tally->matches.names, group.commonest);
    cells[0] = spell_count(frequencies, 0, group.count);
    tally_split(tally, name, cells + 1);
    if (!tally->options->rates) {
        return (double)group.count;
    }
    size_t column = 1 + tally->options->keys.count;
    uint64_t words = tally_words_of(tally, name);
    double rate = words > 0 ? 1e6 * (double)group.count / (double)words : 0;
    cells[column] = spell_count(frequencies, column, words);
    cells[column + 1] = spell_figure(frequencies, column + 1, rate);
    return rate;
}

static bool add_counts(struct frequencies *frequencies, struct error *error)
{
    struct tally *tally = &frequencies->tally;
    struct rows *rows = &frequencies->rows;
    for (size_t i = 0; i < tally->options->keys.count; i++) {
        rows_add_column(rows, tally->options->keys.items[i].name, false);
    }
    if (tally->options->rates) {
        rows_add_column(rows, SPAN("words"), true);
        rows_add_column(rows, SPAN("per_million"), true);
    }
    struct spelling_group *groups = group_spellings(tally);
    size_t count = tally->matches.counts.count;
    struct span cells[MOST_COLUMNS];
    for (size_t id = 0; rows_need_measuring(rows) && id < count; id++) {
        if (groups[id].commonest != NONE) {
            fill_cells(frequencies, groups[id], cells);
            rows_measure(rows, cells);
        }
    }
    bool done = true;
    for (size_t id = 0; done && id < count; id++) {
        done = groups[id].commonest == NONE ||
               rows_add(rows, fill_cells(frequencies, groups[id], cells), cells, error);
    }
    free(groups);
    return done;
}

static bool add_collocates(struct frequencies *frequencies, struct error *error)
{
    const struct collocates *collocates = &frequencies->tally.neighbours.collocates;
    struct rows *rows = &frequencies->rows;
    rows_add_column(rows, SPAN("collocate"), false);
    rows_add_column(rows, SPAN("in_text"), true);
    rows_add_column(rows, SPAN("expected"), true);
    rows_add_column(rows, SPAN("log_likelihood"), true);
    bool done = true;
    for (size_t i = 0; done && i < collocates->met.count; i++) {
        const struct collocate *word = &collocates->counts.items[collocates->met.items[i]];
        double score = collocates_log_likelihood(collocates, word);
        const struct span cells[] = {
            spell_count(frequencies, 0, word->near), word->word,
            spell_count(frequencies, 2, word->in_text),
            spell_figure(frequencies, 3, collocates_expected(collocates, word)),
            spell_figure(frequencies, 4, score)};
        done = rows_add(rows, score, cells, error);
    }
    return done;
}

static bool finish(void *context, struct error *error)
{
    struct frequencies *frequencies = context;
    rows_add_column(&frequencies->rows, SPAN("count"), true);
    return (report_has_collocates(frequencies->tally.options) ? add_collocates
                                                              : add_counts)(frequencies, error) &&
           rows_write(&frequencies->rows, frequencies->writer, error);
}

static void close_frequencies(void *context)
{
    struct frequencies *frequencies = context;
    tally_free(&frequencies->tally);
    collation_free(frequencies->rows.collation);
    rows_free(&frequencies->rows);
    for (size_t i = 0; i < MOST_COLUMNS; i++) {
        buffer_free(&frequencies->figures[i]);
    }
    free(frequencies);
}

bool frequencies_open(struct report *report, const struct report_options *options,
                      struct writer *writer, struct error *error)
{
    if (options->format >= FORMAT_HTML) {
        return error_input(error, "counts are written as text, tsv, csv, jsonl or xml; the page of "
                                  "'lacis find --format html' has a table of them");
    }
    struct collation *collation = collation_new(options->locale, error);
    if (collation == NULL) {
        return false;
    }
    struct frequencies *frequencies = memory_zeroed(1, sizeof *frequencies);
    frequencies->tally.options = options;
    frequencies->writer = writer;
    frequencies->rows = (struct rows){
        .options = options, .collation = collation, .sorter.memory = options->sort_memory};
    *report = (struct report){tally_sink(&frequencies->tally), frequencies, finish,
                              close_frequencies, &frequencies->tally};
    report->sink.writes_at_end = true;
    return true;
}
