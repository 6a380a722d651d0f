#include "corpus/indexing/indexed.h"

#include "io/path.h"
#include "language/describe.h"

bool indexed_is_unchanged(const char *path, struct stamp now, struct stamp then, uint64_t digest)
{
    uint64_t found = 0;
    return stamp_equals(now, then) ||
           (now.size == then.size && digest_add_file(&found, path) && found == digest);
}

static bool refuse_old(const struct index *index, const char *name, const char *news,
                       struct error *error)
{
    return error_input(error, "%s: out of date, since %s %s; run 'lacis index' again", index->path,
                       name, news);
}

static bool is_file(struct stamp stamp)
{
    return !stamp_equals(stamp, (struct stamp){0});
}

/* Where the names of the documents start from, as seen from the current folder. */
static char *find_base(const struct index *index)
{
    char *real = realpath(index->path, NULL);
    char *base = path_join(path_folder(real != NULL ? real : index->path), index->contents.base);
    free(real);
    return base;
}

/* Both lists are in the order of the operands. What came through a pipe cannot be checked. */
static bool compare_documents(const struct index *index, struct span base, const struct inputs *now,
                              struct error *error)
{
    const struct input *input = now->list.items;
    const struct input *end = input + now->list.count;
    bool same = true;
    for (size_t i = 0; same; i++) {
        while (input < end && !is_file(input->stamp)) {
            input++;
        }
        if (i == index->contents.documents.count) {
            return input == end || refuse_old(index, input->relative, "is new", error);
        }
        const struct stored_document *document = &index->contents.documents.items[i];
        if (!is_file(document->stamp)) {
            continue;
        }
        char *path = path_join(base, document->name);
        if (input < end && strcmp(input->name, path) == 0) {
            same = indexed_is_unchanged(path, input++->stamp, document->stamp, document->digest) ||
                   refuse_old(index, document->name, "has changed", error);
        } else {
            same = input < end && file_is_regular(path)
                       ? refuse_old(index, input->relative, "is new", error)
                       : refuse_old(index, document->name, "is gone", error);
        }
        free(path);
    }
    return false;
}

/* A result must not replace a document, even one that is read from the index. */
static bool check_documents(struct inputs *inputs, const struct index *index, size_t first,
                            const struct warnings *warnings, struct error *error)
{
    const struct index_contents *contents = &index->contents;
    char *base = find_base(index);
    struct inputs now = {0};
    for (size_t i = 0; i < contents->operands.count; i++) {
        char *path = path_join(span_of(base), contents->operands.items[i]);
        inputs_add(&now, path, index->path);
        free(path);
    }
    bool fresh = true;
    if (now.by_identity.count > 0) {
        fresh = compare_documents(index, span_of(base), &now, error);
    } else if (contents->operands.count > 0 && contents->documents.count > 0) {
        warnings_add(warnings, "%s: its documents are no longer at %s, so it cannot be checked",
                     index->path, contents->operands.items[0]);
    }
    if (fresh && first < inputs->list.count) {
        inputs_guard_all(inputs, &now, first);
        inputs_guard(inputs, index->path, first);
    }
    inputs_free(&now);
    free(base);
    return fresh;
}

bool indexed_add(struct inputs *inputs, const char *path, const struct warnings *warnings,
                 struct error *error)
{
    struct index *index = index_open(path, error);
    if (index == NULL) {
        return false;
    }
    vector_push(&inputs->indexes, index);
    size_t first = inputs->list.count;
    inputs->has_folder |= index->contents.has_folder != 0;
    for (size_t i = 0; i < index->contents.documents.count; i++) {
        const struct stored_document *document = &index->contents.documents.items[i];
        vector_push(&inputs->list, (struct input){.name = document->name,
                                                  .relative = document->relative,
                                                  .number = inputs->list.count,
                                                  .size = document->bytes,
                                                  .stored = document});
    }
    return check_documents(inputs, index, first, warnings, error);
}

static bool check_language(const struct index *index, struct error *error)
{
    const struct dependencies *read = &index->contents.dependencies;
    for (size_t i = 0; i < read->files.count; i++) {
        const struct dependency *file = &read->files.items[i];
        struct stamp now;
        if (!stamp_take(&now, file->path)) {
            return refuse_old(index, file->path, "is gone", error);
        }
        if (!indexed_is_unchanged(file->path, now, file->stamp, file->digest)) {
            return refuse_old(index, file->path, "has changed", error);
        }
    }
    return true;
}

bool indexed_adopt(struct inputs *inputs, const struct language *language, struct error *error)
{
    struct buffer description = {0};
    bool fresh = true;
    for (size_t i = 0; fresh && i < inputs->indexes.count; i++) {
        struct index *index = inputs->indexes.items[i];
        if (i == 0) {
            language_describe(language, &description);
        }
        index->afresh = !span_equals(index->contents.language, buffer_span(&description));
        if (index->afresh) {
            warnings_add(&language->decoding.warnings,
                         "%s: made with another language or other dictionaries, so its text is "
                         "prepared again; run 'lacis index' with these for speed",
                         index->path);
        }
        fresh = index->afresh || check_language(index, error);
    }
    buffer_free(&description);
    return fresh;
}
