/* Stats: how often each match stands in each context, or each word near a match. */
#include "emit/report/collocates.h"
#include "io/path.h"
#include "unitex/concord/index.h"
#include "unitex/tool.h"

#include <inttypes.h>

static const struct flag flags[] = {
    {'m', "mode", "0|1|2",
     "count the matches with their contexts (0), their collocates (1), or those with z-scores (2)",
     NULL},
    {'l', "left", "N", "tokens of left context, spaces and {S} aside", NULL},
    {'r', "right", "N", "tokens of right context", NULL},
    {'c', "case", "0|1", "count capitals apart from small letters (1, the default) or not (0)",
     NULL},
    {'a', "alphabet", "FILE", "the capitals of each letter; without it, Unicode's", NULL},
    {'o', "output", "FILE", "where to write the tab-separated lines", NULL},
    {0},
};

enum stats_mode { STATS_CONTEXTS, STATS_COLLOCATES, STATS_Z_SCORES };

struct match_bytes {
    size_t start, end;
};

struct stats {
    const struct tool_call *call;
    enum stats_mode mode;
    uint64_t left, right;
    struct snt_text text;
    struct collocates counts;
    VECTOR(struct match_bytes) matches; /* under STATS_CONTEXTS, one for each of the counts */
    struct buffer line;
};

static size_t add_tokens(struct stats *stats, uint32_t start, uint32_t end)
{
    for (uint32_t token = start; token < end; token++) {
        buffer_add(&stats->line, snt_token(&stats->text, token));
    }
    return stats->line.size;
}

/* As in Unitex, equal windows count as one wherever their matches start, and show the first. */
static void add_context(struct stats *stats, struct collocate_window window)
{
    struct match_bytes match;
    stats->line.size = 0;
    match.start = add_tokens(stats, window.start, window.match_start);
    match.end = add_tokens(stats, window.match_start, window.match_end);
    add_tokens(stats, window.match_end, window.end);
    collocates_add_near(&stats->counts, buffer_span(&stats->line));
    if (stats->matches.count < stats->counts.counts.count) {
        vector_push(&stats->matches, match);
    }
}

static void add_fields(const struct stats *stats, struct span window, struct buffer *out)
{
    struct match_bytes match = stats->matches.items[interner_find(&stats->counts.words, window)];
    buffer_format(out, "%.*s\t%.*s\t%.*s", SPAN_ARGUMENTS(span_slice(window, 0, match.start)),
                  SPAN_ARGUMENTS(span_slice(window, match.start, match.end)),
                  SPAN_ARGUMENTS(span_from(window, match.end)));
}

static bool count_matches(struct stats *stats, const char *path, struct error *error)
{
    const struct snt_text *text = &stats->text;
    struct file file = {0};
    struct concord_index index = {0};
    bool read = file_read_text(&file, path, &stats->call->decoding, error) &&
                concord_index_start(&index, file.content, path, text, error);
    for (struct indexed_match match; read && concord_index_next(&index, &match, error);) {
        struct collocate_window window =
            collocate_window_around(&text->vocabulary, &text->tokens, match.first, match.last + 1,
                                    stats->left, stats->right);
        if (stats->mode == STATS_CONTEXTS) {
            add_context(stats, window);
        } else {
            collocates_add_window(&stats->counts, &text->vocabulary, &text->tokens, window);
        }
    }
    if (read && stats->mode == STATS_Z_SCORES) {
        collocates_add_text(&stats->counts, &text->vocabulary, &text->tokens);
    }
    file_close(&file);
    return read && !index.failed;
}

static bool write_counts(const struct stats *stats, const struct alphabet *any_case,
                         const char *path, struct error *error)
{
    struct writer out;
    if (!writer_open(&out, path, stats->call->format, error)) {
        return false;
    }
    bool scored = stats->mode == STATS_Z_SCORES;
    collocate_vector rows = {0};
    collocates_rank(&stats->counts, any_case, scored ? COLLOCATES_BY_Z_SCORE : COLLOCATES_BY_COUNT,
                    &rows);
    for (size_t i = 0; i < rows.count; i++) {
        const struct collocate *row = &rows.items[i];
        if (stats->mode == STATS_CONTEXTS) {
            add_fields(stats, row->word, &out.pending);
        } else {
            buffer_add(&out.pending, row->word);
        }
        if (scored) {
            writer_format_line(&out, "\t%" PRIu64 "\t%" PRIu64 "\t%f", row->in_text, row->near,
                               row->z_score);
        } else {
            writer_format_line(&out, "\t%" PRIu64, row->near);
        }
    }
    vector_free(&rows);
    return writer_commit(&out, error);
}

static bool run(const struct tool_call *call, struct error *error)
{
    const struct arguments *arguments = &call->arguments;
    const char *index = arguments->operands.items[0];
    const char *mode = NULL;
    const char *output = NULL;
    struct stats stats = {call, (enum stats_mode)arguments_choice(arguments, "mode", 0), .left = 0};
    if (!tool_require(call, "mode", &mode, error) ||
        !tool_require(call, "output", &output, error) ||
        !arguments_number(arguments, "left", 0, INT32_MAX, &stats.left, error) ||
        !arguments_number(arguments, "right", 0, INT32_MAX, &stats.right, error)) {
        return false;
    }
    char *folder = path_join(path_folder(index), "");
    struct alphabet *alphabet =
        alphabet_read(arguments_value(arguments, "alphabet"), &call->decoding, error);
    bool any_case = arguments_choice(arguments, "case", 1) == 0;
    bool done = alphabet != NULL && snt_text_read(&stats.text, folder, &call->decoding, error) &&
                count_matches(&stats, index, error) &&
                write_counts(&stats, any_case ? alphabet : NULL, output, error);
    buffer_free(&stats.line);
    vector_free(&stats.matches);
    collocates_free(&stats.counts);
    snt_text_close(&stats.text);
    alphabet_free(alphabet);
    free(folder);
    return done;
}

const struct tool stats_tool = {
    .syntax = {.name = "Stats",
               .operands = "CONCORD.IND",
               .summary = "Count the matches in their contexts, or the words near them",
               .details = "With z-scores, a line has the word, its count in the text, its count "
                          "near the matches and the score.",
               .tables = {flags, tool_flags}},
    .fewest_operands = 1,
    .most_operands = 1,
    .run = run,
};
