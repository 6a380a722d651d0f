/* Concord: from concord.ind to a concordance, or to the text with its outputs. */
#include "io/path.h"
#include "unitex/concord/merge.h"
#include "unitex/concord/rows.h"
#include "unitex/outputs.h"

#include <stdio.h>

/* In the order of enum concord_mode. */
#define MODES                                                                                      \
    "html|glossanet|script|lemmatize|text|diff|export_csv|xalign|index|uima|axis|xml|"             \
    "xml-with-header|merge"

enum { LONGEST_CONTEXT = 1000000 };

static const struct flag flags[] = {
    {'f', "font", "NAME", "the font of an HTML page", NULL},
    {'s', "fontsize", "N", "its size", NULL},
    {'l', "left", "N", "characters of left context; 80s also stops at {S}", NULL},
    {'r', "right", "N", "characters of match and right context; 80s also stops at {S}", NULL},
    {0, "only_matches", NULL, "give no context", NULL},
    {0, "only_ambiguous", NULL, "keep only the matches that have several outputs", NULL},
    {0, "TO", NULL, "keep the order of the text (the default)", NULL},
    {0, "LC", NULL, "sort by left context, then match", NULL},
    {0, "LR", NULL, "sort by left, then right context", NULL},
    {0, "CL", NULL, "sort by match, then left context", NULL},
    {0, "CR", NULL, "sort by match, then right context", NULL},
    {0, "RL", NULL, "sort by right, then left context", NULL},
    {0, "RC", NULL, "sort by right context, then match", NULL},
    {'H', "html", NULL, "write concord.html (the default)", NULL},
    {'t', "text", "[FILE]", "write tab-separated lines, by default to concord.txt", NULL},
    {'g', "glossanet", "SCRIPT", "write concord.html for GlossaNet", NULL},
    {'p', "script", "SCRIPT", "write concord.html, with each match as a link to SCRIPT", NULL},
    {'i', "index", NULL, "write the start of each match to concord.txt", NULL},
    {'u', "uima", "[OFFSETS]", "also its end; in the original text, given Tokenize's offsets",
     NULL},
    {'e', "xml", "[OFFSETS]", "write the same to concord.xml", NULL},
    {'w', "xml-with-header", "[OFFSETS]", "the same, with an XML declaration", NULL},
    {'X', "escape-matches", NULL, "escape the matches in concord.xml", NULL},
    {'A', "axis", NULL, "write the middle of each match to concord.txt", NULL},
    {'x', "xalign", NULL, "write the place of each match in its sentence to concord.txt", NULL},
    {0, "diff", NULL, "write concord.txt for ConcorDiff", NULL},
    {0, "lemmatize", NULL, "write lemmatize.html, with the analyses of each word", NULL},
    {0, "export_csv", NULL, "write export.csv, with a row for each word", NULL},
    {'m', "merge", "FILE", "write the text, with the outputs in the place of the matches", NULL},
    {'L', "no_convert_lf_to_crlf", NULL, "end the lines of that text in LF", NULL},
    {'$', "input_offsets", "FILE", "the offsets that --output_offsets builds on", NULL},
    {'@', "output_offsets", "FILE", "write what --merge changed", NULL},
    {0, "PRLG", "REFERENCES,OFFSETS", "start each line with its reference from Unxmlize", NULL},
    {'d', "directory", "DIR", "the _snt folder, if the index is not in it", NULL},
    {'a', "alphabet", "FILE", "the order of the letters", NULL},
    {'T', "thai", NULL, "measure and sort the text as Thai", NULL},
    {0},
};

struct concord_job {
    const struct tool_call *call;
    struct concord_options options;
    char *folder, *references;
    const char *originals;
    struct snt_text text;
    struct file index_file;
    struct concord_index index;
    struct places places;
};

/* The last value that is not empty. */
static const char *last_path(const struct arguments *arguments, const char *names)
{
    for (struct arguments earlier = *arguments; earlier.settings.count > 0;
         earlier.settings.count--) {
        const char *value = arguments_value(&earlier, names);
        if (value == NULL || value[0] != '\0') {
            return value;
        }
    }
    return NULL;
}

static bool read_context(const struct arguments *arguments, const char *name,
                         struct context_size *size, struct error *error)
{
    const char *value = arguments_value(arguments, name);
    struct span digits = span_trim(span_of(value != NULL ? value : "0"));
    size->stops_at_sentence = span_ends_with(digits, "s");
    digits.size -= size->stops_at_sentence;
    uint64_t characters = 0;
    if (!span_to_number(digits, &characters) || characters > LONGEST_CONTEXT) {
        return error_input(error, "--%s takes a number up to %d, such as 40 or 80s, not '%s'", name,
                           LONGEST_CONTEXT, value);
    }
    size->characters = (size_t)characters;
    return true;
}

static bool read_options(const struct arguments *arguments, struct concord_options *options,
                         struct error *error)
{
    static const char *const orders[] = {NULL, "LCR", "LRC", "CLR", "CRL", "RLC", "RCL"};
    enum concord_mode mode = (enum concord_mode)arguments_last_of(arguments, MODES, CONCORD_HTML);
    *options = (struct concord_options){
        .mode = mode,
        .order = orders[arguments_last_of(arguments, "TO|LC|LR|CL|CR|RL|RC", 0)],
        .font = last_path(arguments, "font"),
        .script = arguments_value(arguments, "glossanet|script"),
        .only_matches = arguments_has(arguments, "only_matches"),
        .only_ambiguous = arguments_has(arguments, "only_ambiguous"),
        .escape = arguments_has(arguments, "escape-matches"),
        .thai = arguments_has(arguments, "thai"),
    };
    if (!read_context(arguments, "left", &options->left, error) ||
        !read_context(arguments, "right", &options->right, error) ||
        !arguments_number(arguments, "fontsize", 0, INT32_MAX, &options->font_size, error)) {
        return false;
    }
    if (options->only_matches || mode >= CONCORD_CSV) {
        options->left = options->right = (struct context_size){0};
    }
    if (mode >= CONCORD_CSV || (options->only_ambiguous && mode != CONCORD_LEMMATIZE)) {
        options->order = NULL;
    }
    return mode > CONCORD_LEMMATIZE || (options->font != NULL && options->font_size > 0) ||
           error_input(error, "an HTML page needs --font and --fontsize");
}

static bool read_paths(struct concord_job *job, struct error *error)
{
    const struct arguments *arguments = &job->call->arguments;
    const char *folder = last_path(arguments, "directory");
    struct span beside = path_folder(arguments->operands.items[0]);
    job->folder = folder != NULL ? memory_format("%s", folder)
                                 : memory_format("%.*s", SPAN_ARGUMENTS(beside));
    job->originals = last_path(arguments, "uima|xml|xml-with-header");
    bool original = job->originals != NULL || arguments_has(arguments, "uima");
    const char *pair = arguments_value(arguments, "PRLG");
    if (pair != NULL) {
        const char *comma = strchr(pair, ',');
        if (comma == NULL || comma == pair || comma[1] == '\0') {
            return error_input(error, "--PRLG takes two paths and a comma, not '%s'", pair);
        }
        job->references = memory_copy(pair, (size_t)(comma - pair));
        job->originals = comma + 1;
        job->options.references = true;
    }
    job->options.original_offsets =
        job->originals != NULL && (original || job->options.only_matches);
    return true;
}

static bool read_files(struct concord_job *job, struct error *error)
{
    const struct decoding *decoding = &job->call->decoding;
    const char *path = job->call->arguments.operands.items[0];
    enum concord_mode mode = job->options.mode;
    bool shifted = mode == CONCORD_HTML || mode == CONCORD_DIFF || mode == CONCORD_LEMMATIZE;
    return file_read_text(&job->index_file, path, decoding, error) &&
           snt_text_read(&job->text, job->folder, decoding, error) &&
           concord_index_start(&job->index, job->index_file.content, path, &job->text, error) &&
           (!shifted || places_read_shifts(&job->places, &job->text, job->folder, error)) &&
           (job->originals == NULL ||
            places_read_originals(&job->places, job->originals, job->text.tokens.count, decoding,
                                  error)) &&
           (job->references == NULL ||
            places_read_references(&job->places, job->references, decoding, error));
}

static bool merge(struct concord_job *job, struct error *error)
{
    const struct tool_call *call = job->call;
    const struct arguments *arguments = &call->arguments;
    struct merge_options options = {&job->places,
                                    !arguments_has(arguments, "no_convert_lf_to_crlf")};
    const char *path = NULL;
    struct writer out = {0};
    struct offset_log log = {0};
    struct writer *const writers[] = {&log.writer, &out};
    bool done = tool_require(call, "merge", &path, error) &&
                places_read_line_ends(&job->places, &job->text, job->folder,
                                      &call->decoding.warnings, error) &&
                offset_log_open(&log, arguments_value(arguments, "input_offsets"),
                                arguments_value(arguments, "output_offsets"), call, error) &&
                writer_open(&out, path, call->format, error) &&
                concord_merge(&job->index, &options, &out, &log, error);
    done = outputs_end(writers, COUNT_OF(writers), done, error);
    offset_log_free(&log);
    return done;
}

static const char *result_name(enum concord_mode mode)
{
    if (mode == CONCORD_LEMMATIZE || mode == CONCORD_CSV) {
        return mode == CONCORD_CSV ? "export.csv" : "lemmatize.html";
    }
    if (mode >= CONCORD_XML) {
        return "concord.xml";
    }
    return mode < CONCORD_LEMMATIZE ? "concord.html" : "concord.txt";
}

static bool write_concordance(struct concord_job *job, struct error *error)
{
    const struct tool_call *call = job->call;
    enum concord_mode mode = job->options.mode;
    struct text_format format = call->format;
    if (mode <= CONCORD_LEMMATIZE || mode == CONCORD_XALIGN) {
        format = (struct text_format){.crlf = true};
    }
    if (arguments_has(&call->arguments, "input_offsets|output_offsets")) {
        warnings_add(&call->decoding.warnings, "only --merge reads and writes offsets");
    }
    const char *named = last_path(&call->arguments, "text|merge");
    char *usual = path_join(span_of(job->folder), result_name(mode));
    struct concord_rows rows = {.options = &job->options, .places = &job->places};
    struct writer out;
    bool done = concord_rows_read(&rows, &job->index, error) &&
                (job->options.order == NULL ||
                 concord_rows_sort(
                     &rows, tool_unless_missing(call, last_path(&call->arguments, "alphabet")),
                     &call->decoding, error)) &&
                writer_open(&out, named != NULL ? named : usual, format, error);
    if (done) {
        concord_rows_write(&rows, &out);
        done = writer_commit(&out, error);
    }
    concord_rows_free(&rows);
    free(usual);
    return done;
}

static bool run(const struct tool_call *call, struct error *error)
{
    struct concord_job job = {.call = call};
    bool done = read_options(&call->arguments, &job.options, error) && read_paths(&job, error) &&
                read_files(&job, error) &&
                (job.options.mode == CONCORD_MERGE ? merge : write_concordance)(&job, error);
    if (done) {
        puts("Done.");
    }
    places_free(&job.places);
    file_close(&job.index_file);
    snt_text_close(&job.text);
    free(job.folder);
    free(job.references);
    return done;
}

const struct tool concord_tool = {
    .syntax = {.name = "Concord",
               .operands = "CONCORD.IND",
               .summary = "Write a concordance, or the text with the outputs of its matches",
               .tables = {flags, tool_flags},
               .abbreviations = true},
    .fewest_operands = 1,
    .most_operands = 1,
    .run = run,
};
