#include "cli/job/reporting.h"

#include "emit/report/concordance.h"
#include "emit/report/frequencies.h"
#include "emit/report/sorter.h"
#include "io/path.h"

#include <sys/ioctl.h>
#include <unistd.h>

enum { USUAL_COLUMNS = 80, MEBIBYTE_BITS = 20, MOST_SORT_MEMORY = 1 << 20 };
enum colour_choice { COLOUR_AUTO, COLOUR_ALWAYS, COLOUR_NEVER };

const struct flag destination_flags[] = {
    {'o', "output", "FILE", "write to FILE, which is complete or absent", NULL},
    {0, "sort-memory", "MIB", "sort on disk, in TMPDIR, beyond this much (default 128)", NULL},
    {0},
};

const struct flag concordance_flags[] = {
    {'f', "format", "text|tsv|csv|jsonl|xml|html", REPORTING_FORMAT_HELP, NULL},
    {0, "color", "auto|always|never",
     "colour the text format; auto does at a terminal, unless NO_COLOR is set", NULL},
    {0},
};

static enum report_format usual_format(const char *path, bool for_people)
{
    static const struct {
        const char *extension;
        enum report_format format;
    } named[] = {{".csv", FORMAT_CSV}, {".jsonl", FORMAT_JSONL}, {".ndjson", FORMAT_JSONL},
                 {".xml", FORMAT_XML}, {".html", FORMAT_HTML},   {".htm", FORMAT_HTML}};
    for (size_t i = 0; path != NULL && i < COUNT_OF(named); i++) {
        if (path_has_extension(path, named[i].extension)) {
            return named[i].format;
        }
    }
    return for_people ? FORMAT_TEXT : FORMAT_TSV;
}

static size_t terminal_columns(int descriptor)
{
    struct winsize size;
    return ioctl(descriptor, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col
                                                                        : USUAL_COLUMNS;
}

static bool wants_colour(const struct arguments *arguments, bool terminal)
{
    int choice = arguments_choice(arguments, "color", COLOUR_AUTO);
    const char *refusal = getenv("NO_COLOR");
    const char *kind = getenv("TERM");
    return choice == COLOUR_ALWAYS ||
           (choice == COLOUR_AUTO && terminal && (refusal == NULL || *refusal == '\0') &&
            (kind == NULL || strcmp(kind, "dumb") != 0));
}

bool reporting_open_writer(struct reporting *reporting, const struct arguments *arguments,
                           struct error *error)
{
    const char *path = arguments_value(arguments, "output");
    return writer_open(&reporting->writer, path != NULL && strcmp(path, "-") != 0 ? path : NULL,
                       (struct text_format){0}, error);
}

bool reporting_prepare(struct reporting *reporting, const struct arguments *arguments,
                       struct error *error)
{
    struct report_options *options = &reporting->options;
    uint64_t mebibytes = SORTER_DEFAULT_MEMORY >> MEBIBYTE_BITS;
    if (!arguments_number(arguments, "sort-memory", 1, MOST_SORT_MEMORY, &mebibytes, error) ||
        !reporting_open_writer(reporting, arguments, error)) {
        return false;
    }
    bool terminal = isatty(reporting->writer.descriptor);
    options->colour = wants_colour(arguments, terminal);
    options->sort_memory = (size_t)MIN(mebibytes << MEBIBYTE_BITS, SIZE_MAX);
    options->format =
        (enum report_format)arguments_choice(arguments, "format", (int)options->format);
    if (options->format == FORMAT_UNCHOSEN) {
        options->format =
            usual_format(arguments_value(arguments, "output"), terminal || options->colour);
    }
    options->columns = terminal ? terminal_columns(reporting->writer.descriptor) : 0;
    const char *path = arguments_value(arguments, "output");
    return path == NULL || !path_has_extension(path, ".json") || options->format == FORMAT_JSONL ||
           error_input(error,
                       "%s: lacis writes JSON Lines, one object a line: end the name in .jsonl, "
                       "or give --format jsonl",
                       path);
}

bool reporting_open(struct reporting *reporting, struct error *error)
{
    const struct report_options *options = &reporting->options;
    return options->kind == REPORT_CONCORDANCE
               ? concordance_open(&reporting->report, options, &reporting->writer, error)
               : frequencies_open(&reporting->report, options, &reporting->writer, error);
}

bool reporting_commit(struct reporting *reporting, struct error *error)
{
    return reporting->report.finish(reporting->report.context, error) &&
           writer_commit(&reporting->writer, error);
}

void reporting_close(struct reporting *reporting)
{
    if (reporting->report.close != NULL) {
        reporting->report.close(reporting->report.context);
    }
    writer_abandon(&reporting->writer);
}
