/* lacis table: lexicon-grammar tables, with a pattern graph or a recipe, to a .fst2. */
#include "cli/job/language_flags.h"
#include "cli/source.h"
#include "cli/table/examples.h"
#include "compile/table/lexicon_grammar.h"
#include "corpus/inputs.h"
#include "io/path.h"
#include "io/stream.h"

#define SHIPPED_RECIPES "fst2/ladl"

static const struct flag flags[] = {
    {'o', "output", "FILE", "write the .fst2 there instead of on standard output", NULL},
    {0, "recipe", "NAME",
     "expressions or clauses, for the published French tables; or the folder of another recipe",
     NULL},
    {0, "classes", "FILE",
     "a table of classes, for the properties that a table leaves out; may be repeated", NULL},
    {0, "report", "FILE", "list there each row that could not be used, and why", NULL},
    {0, "test", NULL, "try each row on its own example, and exit with 1 if any fails", NULL},
    {0},
};

struct table_job {
    const struct arguments *arguments;
    struct source source;
    struct inputs files;
    VECTOR(struct table_input) tables;
    VECTOR(const char *) classes;
    char *recipe;
    struct table_request request;
    struct row_findings findings;
    struct grammar *grammar;
    struct language *language; /* whose dictionaries the rows are checked against */
};

/* A folder that only shares its name with a shipped recipe does not hide it. */
static char *locate_recipe(const char *name, struct error *error)
{
    char *steps = path_join(span_of(name), "recipe.tsv");
    char *shipped = memory_format(SHIPPED_RECIPES "/%s", name);
    bool plain = name[0] != '\0' && name[0] != '.' && strchr(name, '/') == NULL;
    char *folder = file_exists(steps) ? memory_format("%s", name)
                   : plain            ? language_locate_data(shipped)
                                      : NULL;
    if (folder == NULL) {
        error_describe(error, ERROR_INPUT,
                       "--recipe %s: neither a recipe that comes with lacis (expressions, clauses) "
                       "nor a folder with a recipe.tsv",
                       name);
    }
    free(shipped);
    free(steps);
    return folder;
}

/* Published folders also hold licences, notes and workbooks. */
static bool looks_like_table(const char *path)
{
    char *plain = memory_format("%.*s", SPAN_ARGUMENTS(stream_plain_name(path)));
    bool table = path_has_extension(plain, ".csv") || path_has_extension(plain, ".tsv");
    free(plain);
    return table;
}

static bool add_tables(struct table_job *job, const char *path, struct error *error)
{
    bool named = !file_is_folder(path);
    if (named && strcmp(path, "-") != 0 && !file_exists(path)) {
        return error_system(error, path);
    }
    if (job->recipe != NULL && path_has_extension(path, ".grf")) {
        return error_input(error, "%s: give either a pattern graph or --recipe", path);
    }
    size_t next = job->files.list.count;
    inputs_add(&job->files, path, NULL);
    for (; next < job->files.list.count; next++) {
        const char *name = job->files.list.items[next].name;
        if (named || looks_like_table(name)) {
            vector_push(&job->tables, (struct table_input){name, named});
        }
    }
    return true;
}

static bool check_result(const struct table_job *job, const char *flag, struct error *error)
{
    const char *path = arguments_value(job->arguments, flag);
    const char *pattern = job->request.pattern;
    bool replaces = path != NULL && pattern != NULL && file_is_same(path, pattern);
    for (size_t i = 0; path != NULL && i < job->tables.count; i++) {
        replaces |= (job->tables.items[i].named || pattern != NULL) &&
                    file_is_same(path, job->tables.items[i].path);
    }
    for (size_t i = 0; path != NULL && i < job->classes.count; i++) {
        replaces |= file_is_same(path, job->classes.items[i]);
    }
    return !replaces ||
           error_input(error, "%s: the result would replace this input; give --%s another place",
                       path, flag);
}

static bool read_request(struct table_job *job, struct error *error)
{
    const struct arguments *arguments = job->arguments;
    const char *recipe = arguments_value(arguments, "recipe");
    size_t count = arguments->operands.count;
    if (count < (recipe != NULL ? 1 : 2)) {
        return error_input(error, "expected a table and a pattern graph, or tables and --recipe; "
                                  "see --help");
    }
    if (recipe != NULL && (job->recipe = locate_recipe(recipe, error)) == NULL) {
        return false;
    }
    const char *pattern = recipe == NULL ? arguments->operands.items[--count] : NULL;
    for (size_t i = 0; i < count; i++) {
        if (!add_tables(job, arguments->operands.items[i], error)) {
            return false;
        }
    }
    size_t index = 0;
    for (const char *path; (path = arguments_next(arguments, "classes", &index)) != NULL;) {
        vector_push(&job->classes, path);
    }
    job->request = (struct table_request){.inputs = job->tables.items,
                                          .input_count = job->tables.count,
                                          .recipe = job->recipe,
                                          .pattern = pattern,
                                          .classes = job->classes.items,
                                          .class_count = job->classes.count,
                                          .examples = arguments_has(arguments, "test"),
                                          .options = job->source.options};
    return check_result(job, "output", error) && check_result(job, "report", error);
}

/* A table with a lone pattern may be of any language, so it is not checked against the default one.
 * Nor does compiling need a language's dictionaries to be there. */
static bool check_lemmas(struct table_job *job, struct error *error)
{
    bool needed = job->request.examples || arguments_has(job->arguments, "dict");
    bool wanted = job->recipe != NULL || job->source.language != NULL;
    if (!needed && !(wanted && grammar_uses_dictionaries(job->grammar))) {
        return true;
    }
    job->language = job_open_language(job->arguments, error);
    if (job->language == NULL || !language_load_dictionaries(job->language, error)) {
        if (needed) {
            return false;
        }
        if (job->recipe != NULL) {
            warnings_add(&command_warnings, "the lemmas were not checked: %s", error->message);
        }
        *error = (struct error){0};
        return true;
    }
    struct match_options options = {0};
    if (!language_adopt(job->language, job->grammar, &options, error)) {
        return false;
    }
    if (job->language->lexicon.sources.count > 0) {
        findings_check_lemmas(&job->findings, job->grammar, &job->language->lexicon);
    }
    return true;
}

static bool report(struct table_job *job, struct error *error)
{
    const char *path = arguments_value(job->arguments, "report");
    findings_summarise(&job->findings, &command_warnings);
    if (path == NULL && job->findings.list.count > 1) {
        warnings_add(&command_warnings, "--report FILE lists these rows");
    }
    return path == NULL || findings_save(&job->findings, path, error);
}

/* The grammar is written first, since adopting it respells its labels. */
static enum status build(struct table_job *job, struct error *error)
{
    const char *output = arguments_value(job->arguments, "output");
    job->grammar = lexicon_grammar_compile(&job->request, &job->findings, error);
    if (job->grammar == NULL) {
        findings_summarise(&job->findings, &command_warnings);
        return STATUS_ERROR;
    }
    if ((job->request.examples && !table_examples_exist(&job->findings, error)) ||
        !grammar_write_fst2(job->grammar, output, (struct text_format){0}, error) ||
        !check_lemmas(job, error) ||
        (job->request.examples &&
         !table_examples_run(&job->findings, job->grammar, job->language, error)) ||
        !report(job, error)) {
        return STATUS_ERROR;
    }
    for (size_t i = 0; i < job->findings.list.count; i++) {
        if (job->findings.list.items[i].problem == ROW_MISSES_EXAMPLE) {
            return STATUS_NOT_FOUND;
        }
    }
    return STATUS_FOUND;
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    struct table_job job = {.arguments = arguments};
    enum status status = source_open(&job.source, arguments, error) && read_request(&job, error)
                             ? build(&job, error)
                             : STATUS_ERROR;
    grammar_free(job.grammar);
    language_free(job.language);
    findings_free(&job.findings);
    free(job.recipe);
    vector_free(&job.classes);
    vector_free(&job.tables);
    inputs_free(&job.files);
    source_close(&job.source);
    return status;
}

const struct command table_command = {
    {.name = "table",
     .operands = "{TABLE | FOLDER}... {PATTERN.grf | --recipe NAME}",
     .summary = "Compile lexicon-grammar tables with a pattern graph or a recipe",
     .details = "A table has a row of headings and a row for each entry, parted by tabs, "
                "semicolons or commas. The pattern names a column by its letter, as in @C, or by "
                "its heading, as in @{N0 =: Nhum}; @% is the entry's number. A + in the cell keeps "
                "the box, a - removes it, and any other text takes the name's place. !@C swaps + "
                "and -.\n\n"
                "A recipe is a folder of patterns, with lists that say which tables use which and "
                "how their cells are written. Warnings count the rows that cannot be used. Lemmas "
                "are looked up in the language's dictionaries if there is a recipe or a language "
                "is named.",
     .tables = {flags, language_flags, source_flags, command_flags}},
    run,
};
