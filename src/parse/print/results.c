#include "parse/print/results.h"

#include "base/limit.h"
#include "emit/picture/graphviz.h"
#include "text/escape.h"

bool results_open(struct results *results, const char *path, const struct result_options *options,
                  struct error *error)
{
    *results = (struct results){.options = *options};
    if (!writer_open(&results->writer, path, (struct text_format){0}, error)) {
        return false;
    }
    struct buffer *out =
        options->format == RESULT_SVG ? &results->picture : &results->writer.pending;
    results->printer.out = out;
    if (options->format == RESULT_XML) {
        buffer_add_string(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<parses>\n");
    } else if (options->format >= RESULT_DOT) {
        buffer_add_string(out, "digraph parses {\n  ordering=out;\n  ranksep=0.3;\n"
                               "  node [shape=plaintext, width=0, height=0];\n"
                               "  edge [arrowhead=none];\n");
    }
    return true;
}

/* There may be more analyses than could ever be written, so a failed write must end the list. */
static bool wants(struct results *results, uint64_t rank)
{
    writer_spill(&results->writer);
    return (results->options.limit == 0 || rank < results->options.limit) &&
           results->writer.failure == 0 &&
           (results->options.format != RESULT_SVG ||
            limit_allows(results->printer.vertices, RESULT_MOST_DRAWN));
}

static void add_tree(struct results *results, const id_vector *tree, struct span conllu)
{
    struct printer *printer = &results->printer;
    switch (results->options.format) {
    case RESULT_BRACKETS:
        print_brackets(printer, tree);
        break;
    case RESULT_TEXT:
        print_translation(printer, tree);
        break;
    case RESULT_CONLLU:
        print_conllu(printer, tree, conllu);
        break;
    case RESULT_XML:
        print_xml(printer, tree);
        break;
    default:
        print_dot(printer, tree);
    }
}

static bool check_size(const struct parse *parse, const id_vector *order, struct error *error)
{
    uint64_t most = order->count + parse_most_steps(parse);
    return forest_largest_tree(&parse->forest, order) <= most ||
           error_set(error, ERROR_LIMIT,
                     "an analysis has more than %" PRIu64
                     " nodes; --max-steps raises that limit, and --forest writes them shared",
                     parse_most_steps(parse));
}

static bool add_analyses(struct results *results, const struct parse *parse,
                         const struct result_source *source, struct error *error)
{
    struct buffer *out = results->printer.out;
    id_vector order = {0};
    bool good = forest_order(&parse->forest, source->legend, parse->root, &order, error) &&
                check_size(parse, &order, error);
    if (good && results->options.count) {
        forest_add_count(out, &parse->forest, &order);
        buffer_add_byte(out, '\n');
    } else if (good) {
        struct trees trees = trees_start(&parse->forest, source->legend, &order);
        id_vector tree = {0};
        for (uint64_t rank = 0; wants(results, rank) && trees_take(&trees, rank, &tree); rank++) {
            if (results->options.format == RESULT_CONLLU && source->conllu.size == 0) {
                buffer_format(out, "# sent_id = %zu-%llu\n", source->line,
                              (unsigned long long)rank + 1);
            }
            add_tree(results, &tree, source->conllu);
        }
        vector_free(&tree);
        trees_free(&trees);
    }
    vector_free(&order);
    return good;
}

static void add_forest(struct results *results, uint32_t root)
{
    if (results->options.format == RESULT_BRACKETS) {
        print_forest_rules(&results->printer, root);
    } else if (results->options.format == RESULT_XML) {
        print_forest_xml(&results->printer, root);
    } else {
        print_forest_dot(&results->printer, root);
    }
}

/* For a rejected sentence too, which has none. */
static void add_translations(struct results *results, const struct parse *parse)
{
    uint32_t count = interner_count(&parse->translations);
    if (results->options.count) {
        writer_format_line(&results->writer, "%u", count);
    } else if (results->options.verdict) {
        writer_add_line(&results->writer, span_of(parse->accepted ? "accepted" : "rejected"));
    }
    for (uint32_t i = 0; !results->options.count && i < count && wants(results, i); i++) {
        writer_add_line(&results->writer, interner_text(&parse->translations, i));
    }
}

static void open_sentence(struct results *results, const struct parse *parse,
                          const struct result_source *source)
{
    const struct result_options *options = &results->options;
    struct buffer *out = results->printer.out;
    if (options->format == RESULT_XML) {
        buffer_format(out, "<sentence line=\"%zu\" text=\"", source->line);
        escape_add(out, buffer_span(&parse->sentence->text), ESCAPE_XML);
        buffer_add_string(out, parse->accepted ? "" : "\" error=\"");
        escape_add(out, source->rejection, ESCAPE_XML);
        buffer_add_string(out, "\">\n");
    } else if (options->format <= RESULT_TEXT && results->sentences > 0 && !options->count &&
               !options->verdict) {
        buffer_add_byte(out, '\n');
    }
    results->sentences++;
}

bool results_add(struct results *results, const struct parse *parse,
                 const struct result_source *source, struct error *error)
{
    struct printer *printer = &results->printer;
    *printer = (struct printer){printer->out, parse->sentence, &parse->forest, source->legend,
                                printer->vertices};
    open_sentence(results, parse, source);
    if (!parse->has_root) {
        add_translations(results, parse);
    } else if (results->options.forest) {
        add_forest(results, parse->root);
    } else if (!add_analyses(results, parse, source, error)) {
        return false;
    }
    buffer_add_string(printer->out, results->options.format == RESULT_XML ? "</sentence>\n" : "");
    return results->options.format != RESULT_SVG ||
           limit_allows(printer->vertices, RESULT_MOST_DRAWN) ||
           error_set(error, ERROR_LIMIT,
                     "the picture has more than %" PRIu64
                     " nodes, so use --limit, or --format dot" LIMIT_ADVICE,
                     limit_raised(RESULT_MOST_DRAWN));
}

bool results_commit(struct results *results, struct error *error)
{
    enum result_format format = results->options.format;
    if (format >= RESULT_XML) {
        buffer_add_string(results->printer.out, format == RESULT_XML ? "</parses>\n" : "}\n");
    }
    return (format != RESULT_SVG ||
            graphviz_render_svg(buffer_span(&results->picture), &results->writer.pending, error)) &&
           writer_commit(&results->writer, error);
}

void results_free(struct results *results)
{
    writer_abandon(&results->writer);
    buffer_free(&results->picture);
}
