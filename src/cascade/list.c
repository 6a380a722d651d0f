#include "cascade/list.h"

#include "io/path.h"
#include "io/spelt_path.h"

bool cascade_list_parse_mode(struct span word, enum output_policy *outputs)
{
    bool merge = span_is_in_any_case(word, "M") || span_is_in_any_case(word, "Merge");
    *outputs = merge ? OUTPUTS_MERGE : OUTPUTS_REPLACE;
    return merge || span_is_in_any_case(word, "R") || span_is_in_any_case(word, "Replace");
}

void cascade_list_add(struct cascade_list *list, struct span path, struct cascade_step step)
{
    step.path = memory_copy(path.data, path.size);
    for (char *slash = step.path; (slash = strchr(slash, '\\')) != NULL;) {
        *slash = '/';
    }
    vector_push(&list->steps, step);
}

static struct span take_word(struct span *line)
{
    *line = span_trim(*line);
    size_t end = MIN(span_find_byte(*line, ' '), span_find_byte(*line, '\t'));
    struct span word = span_slice(*line, 0, end);
    *line = span_from(*line, end);
    return word;
}

static bool parse_line(struct cascade_list *list, struct span line, struct error *error)
{
    size_t quote = 1 + span_find_byte(span_from(line, 1), '"');
    struct span path = span_slice(line, 1, quote);
    if (line.data[0] != '"' || quote == line.size || path.size == 0 ||
        span_find_byte(path, '\0') < path.size) {
        return error_input(error, "expected the path of a graph, between double quotes");
    }
    line = span_from(line, quote + 1);
    line.size = span_find_byte(line, '#');
    struct cascade_step step = {0};
    if (!cascade_list_parse_mode(take_word(&line), &step.outputs)) {
        return error_input(error, "expected Merge or Replace after the path");
    }
    bool enabled = true;
    for (struct span word; (word = take_word(&line)).size > 0;) {
        if (span_is_in_any_case(word, "Disabled")) {
            enabled = false;
        } else if (span_is(word, "*")) {
            step.repeated = true;
        } else if (span_is(word, "@")) {
            step.generic = true;
        } else if (!span_is_in_any_case(word, "Enabled") && !span_is(word, "1") &&
                   !span_is(word, "0")) {
            return error_input(error, "expected Enabled, Disabled, 1, *, 0 or @, not '%.*s'",
                               SPAN_ARGUMENTS(word));
        }
    }
    if (enabled) {
        cascade_list_add(list, path, step);
    }
    return true;
}

bool cascade_list_parse(struct cascade_list *list, struct span text, const char *name,
                        struct error *error)
{
    struct lines lines = {.rest = text};
    for (struct span line; lines_next(&lines, &line);) {
        line = span_trim(line);
        if (line.size > 0 && line.data[0] != '#' && !parse_line(list, line, error)) {
            return error_within(error, "%s:%zu", name, lines.number);
        }
    }
    return true;
}

bool cascade_list_read(struct cascade_list *list, const char *path, const struct decoding *decoding,
                       struct error *error)
{
    struct file file = {0};
    bool read = file_read_text(&file, path, decoding, error) &&
                cascade_list_parse(list, file.content, path, error);
    file_close(&file);
    if (read && list->steps.count == 0) {
        warnings_add(&decoding->warnings, "%s enables no graph", path);
    }
    return read;
}

/* NULL when neither the graph nor its source is there. */
static char *find_in(const char *folder, const char *name)
{
    char *path = path_join(span_of(folder), name);
    char *source = path_with_extension(path, ".grf");
    char *found = spelt_path_find(path);
    found = found != NULL ? found : spelt_path_find(source);
    free(source);
    free(path);
    return found;
}

static bool find_graph(struct cascade_step *step, char *const *folders, size_t count)
{
    for (const char *end = step->path; end != NULL;) {
        for (size_t i = 0; i < count; i++) {
            char *found = find_in(folders[i], end);
            if (found != NULL) {
                free(step->path);
                step->path = found;
                return true;
            }
        }
        end = strchr(end, '/');
        end = end != NULL && end[1] != '\0' ? end + 1 : NULL;
    }
    return false;
}

bool cascade_list_find_graphs(struct cascade_list *list, const char *list_path,
                              const char *language, struct error *error)
{
    struct span beside = path_folder(list_path);
    char *folders[] = {memory_format("%.*s", SPAN_ARGUMENTS(beside)),
                       path_join(beside, "../Graphs"),
                       path_join(span_of(language != NULL ? language : ""), "Graphs")};
    bool found = true;
    for (size_t i = 0; found && i < list->steps.count; i++) {
        found =
            find_graph(&list->steps.items[i], folders, COUNT_OF(folders) - (language == NULL)) ||
            error_input(error, "%s: the graph %s is neither beside the list nor in %s", list_path,
                        list->steps.items[i].path, folders[1]);
    }
    for (size_t i = 0; i < COUNT_OF(folders); i++) {
        free(folders[i]);
    }
    return found;
}

void cascade_list_free(struct cascade_list *list)
{
    for (size_t i = 0; i < list->steps.count; i++) {
        free(list->steps.items[i].path);
    }
    vector_free(&list->steps);
}
