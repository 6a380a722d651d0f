/* lacis tag. */
#include "cli/job/resume.h"
#include "document/format.h"
#include "emit/tagged/tagger.h"
#include "io/path.h"
#include "io/stream.h"

#include <sys/stat.h>

enum { FORMAT_XML, FORMAT_TEXT };

static const struct flag flags[] = {
    {'o', "output", "PATH", "a file for the result, or a folder for one file for each input", NULL},
    {'f', "format", "xml|text",
     "tagged XML, or plain text with the outputs in it (default: xml, or the input's own format)",
     NULL},
    {0, "replace", NULL, "write each output in place of its match", NULL},
    {0, "tei", NULL, "write only what TEI allows, so that a valid document stays valid", NULL},
    {0},
};

/* The result of each input, numbered as the inputs are. */
struct tag_results {
    const struct job *job;
    struct interner known;
    name_vector paths;
    VECTOR(struct provenance) provenances;
};

static bool names_folder(const struct job *job)
{
    struct stat status;
    if (job->output == NULL) {
        return false;
    }
    if (stat(job->output, &status) == 0) {
        return S_ISDIR(status.st_mode);
    }
    bool piped = !job->several && strcmp(job->all.list.items[0].name, "-") == 0;
    return path_name(job->output).size == 0 || (!piped && path_extension(job->output).size == 0);
}

/* HTML, CoNLL-U and JSON Lines keep the extension that told their format. */
static struct span result_extension(const struct tagger_options *options, const struct input *input)
{
    static const char *const extensions[] = {
        [SOURCE_HTML] = ".html", [SOURCE_CONLLU] = ".conllu", [SOURCE_JSONL] = ".jsonl"};
    enum source_format format =
        options->source != NULL ? format_expected(input->name, options->source) : SOURCE_TEXT;
    if (options->plain || format <= SOURCE_XML) {
        return options->plain ? SPAN(".txt") : SPAN(".xml");
    }
    if (format_expected(input->name, &(struct source_options){0}) != format) {
        return span_of(extensions[format]);
    }
    struct span name = stream_plain_name(input->name);
    size_t dot = name.size - 1;
    while (name.data[dot] != '.') {
        dot--;
    }
    return span_from(name, dot);
}

/* "a.txt.gz" gives "a.xml". Any other extension is kept before a new one, so that "a.1" and "a.2"
 * stay apart. */
static char *result_path(const char *folder, const struct input *input, const char *extension)
{
    struct span stem = stream_plain_name(strcmp(input->name, "-") == 0 ? "stdin" : input->relative);
    const char *last = strrchr(extension, '.');
    if (span_ends_with(stem, ".txt") || span_ends_with(stem, ".xml")) {
        stem.size -= strlen(".txt");
    } else if (span_ends_with(stem, last)) {
        stem.size -= strlen(last);
    }
    char *name = memory_format("%.*s%s", SPAN_ARGUMENTS(stem), extension);
    char *path = path_join(span_of(folder), name);
    free(name);
    return path;
}

/* Inputs that would share a result are told apart by a number, the same in every shard. */
static bool name_results(const struct job *job, const struct tagger_options *options,
                         struct tag_results *results, struct error *error)
{
    struct buffer extension = {0};
    bool named = true;
    for (size_t i = 0; named && i < job->all.list.count; i++) {
        for (size_t attempt = 0; interner_count(&results->known) == i; attempt++) {
            extension.size = 0;
            if (attempt > 0) {
                buffer_format(&extension, ".%zu", i + attempt);
            }
            buffer_add(&extension, result_extension(options, &job->all.list.items[i]));
            char *path =
                result_path(job->output, &job->all.list.items[i], buffer_string(&extension));
            interner_add(&results->known, span_of(path));
            free(path);
        }
        vector_push(&results->paths, interner_text(&results->known, (uint32_t)i).data);
        named = job_check_output(job, vector_last(&results->paths), error);
    }
    buffer_free(&extension);
    return named;
}

/* Under --resume, this drops the inputs whose results stand. */
static void plan_results(struct job *job, struct tag_results *results)
{
    struct resumption resumption = {0};
    vector_lengthen(&results->provenances, job->all.list.count, 0);
    size_t left = 0;
    for (size_t i = 0; i < job->inputs.count; i++) {
        struct input input = job->inputs.items[i];
        struct provenance provenance = resume_provenance_of(job, &input);
        results->provenances.items[input.number] = provenance;
        if (!job->resume ||
            !resume_keeps(&resumption, results->paths.items[input.number], provenance)) {
            job->inputs.items[left++] = input;
        }
    }
    job->inputs.count = left;
    resume_warn(&resumption);
}

static void record_result(void *context, uint64_t number)
{
    const struct tag_results *results = context;
    resume_record(results->job, results->paths.items[number], results->provenances.items[number],
                  true);
}

static enum status write_results(struct job *job, const struct tagger_options *options,
                                 struct error *error)
{
    struct tagger tagger;
    enum status status = STATUS_ERROR;
    if (tagger_open(&tagger, options, error)) {
        struct sink sink = tagger_sink(&tagger);
        status = job_run(job, &sink, error);
        if (error->kind == ERROR_NONE && !tagger_commit(&tagger, error)) {
            status = STATUS_ERROR;
        }
    }
    tagger_free(&tagger);
    /* A share of the work is not the place to say that nothing matched: schedulers would retry. */
    bool share = job->resume || job->shard_count > 1;
    return status == STATUS_NOT_FOUND && share ? STATUS_FOUND : status;
}

static enum status write_one_result(struct job *job, const struct arguments *arguments,
                                    const struct tagger_options *options, struct error *error)
{
    struct provenance provenance = resume_provenance(job, arguments);
    if (resume_finds_done(job, provenance)) {
        return STATUS_FOUND;
    }
    enum status status = write_results(job, options, error);
    /* A lone document that fails leaves the last result in place. */
    if (status != STATUS_ERROR || (error->kind == ERROR_NONE && options->several)) {
        resume_record(job, job->output, provenance, status != STATUS_ERROR);
    }
    return status;
}

static bool can_join(const struct job *job)
{
    enum source_format shared = SOURCE_DETECT;
    for (size_t i = 0; i < job->all.list.count; i++) {
        enum source_format format =
            format_expected(job->all.list.items[i].name, &job->options.source);
        if ((format != SOURCE_CONLLU && format != SOURCE_JSONL) || (i > 0 && format != shared)) {
            return false;
        }
        shared = format;
    }
    return shared != SOURCE_DETECT;
}

static enum status tag(struct job *job, const struct arguments *arguments,
                       struct tagger_options options, struct error *error)
{
    options.source = arguments_has(arguments, "format") ? NULL : &job->options.source;
    options.joined = options.source != NULL && can_join(job);
    options.path = job->output;
    options.several = job->several || job->inputs.count == 0;
    if (!names_folder(job)) {
        return write_one_result(job, arguments, &options, error);
    }
    struct tag_results results = {.job = job};
    enum status status = STATUS_ERROR;
    vector_reserve(&results.paths, job->all.list.count);
    if (name_results(job, &options, &results, error)) {
        options.paths = results.paths.items;
        options.on_result = record_result;
        options.context = &results;
        plan_results(job, &results);
        status = write_results(job, &options, error);
    }
    interner_free(&results.known);
    vector_free(&results.paths);
    vector_free(&results.provenances);
    return status;
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    struct tagger_options options = {.plain = arguments_choice(arguments, "format", FORMAT_XML) ==
                                              FORMAT_TEXT,
                                     .replace = arguments_has(arguments, "replace"),
                                     .tei = arguments_has(arguments, "tei"),
                                     .warnings = command_warnings};
    if (options.tei && options.plain) {
        error_describe(error, ERROR_INPUT, "--tei writes XML, so it cannot go with --format text");
        return STATUS_ERROR;
    }
    struct match_options match = {.outputs = options.replace ? OUTPUTS_REPLACE : OUTPUTS_MERGE,
                                  .wanted = WANT_PIECES,
                                  .one_output = true};
    struct job job;
    enum status status = STATUS_ERROR;
    if (job_open(&job, arguments, match, error)) {
        status = tag(&job, arguments, options, error);
    }
    job_close(&job);
    return status;
}

const struct command tag_command = {
    .syntax =
        {.name = "tag",
         .operands = JOB_OPERANDS,
         .summary = "Write texts back, with a grammar's matches tagged",
         .details =
             "GRAMMAR is a .fst2, a .grf or a .csc cascade, which further cascades may follow. The "
             "inputs are plain text, XML, HTML, CoNLL-U or JSON Lines, packed or not; with none, "
             "standard input is read. Plain text comes back as XML, and the others as they were, "
             "with the matches in the MISC column of CoNLL-U or in a field added to JSON.\n\n"
             "An output made of balanced XML tags is written as it is. Any other match becomes "
             "a <match> element, with its output in an attribute. Taking the added tags away "
             "gives the input back. Under --tei, an element that TEI does not allow in its place "
             "becomes a <seg>, and plain text gets a TEI frame.\n\n"
             "The PATH of -o is a folder if it is one already, ends in a slash or has no "
             "extension. The exit status is 0 if something matched, 1 if nothing did, and 2 "
             "after an error.",
         .tables = {flags, grammar_flags, language_flags, corpus_flags, command_flags}},
    .run = run,
};
