#include "cli/job/resume.h"

#include "io/file.h"
#include "io/path.h"
#include "io/receipt.h"
#include "io/writer.h"

/* Beyond this, reading the whole corpus in every shard would undo the point of sharding. */
enum { LARGEST_DIGESTED_CORPUS = 256 << 20 };

/* The flags that may differ among the shards of one run. */
static bool is_incidental(const struct flag *flag)
{
    static const char *const names[] = {"shard",   "output",        "resume",
                                        "threads", "memory",        "sort-memory",
                                        "color",   "max-expansion", "raise-limits"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (strcmp(flag->name, names[i]) == 0) {
            return true;
        }
    }
    return false;
}

static bool takes(const struct flag *flag, const char *value)
{
    return flag->value != NULL && strcmp(flag->value, value) == 0;
}

/* A path counts by what it leads to: a folder, by the files that were read from it. */
static void add_setting(uint64_t *digest, const struct flag *flag, const char *value)
{
    if (takes(flag, "DIR")) {
        return;
    }
    digest_add(digest, span_of(flag->name));
    bool read = takes(flag, "FILE") && digest_add_file(digest, value);
    digest_add(digest, read ? path_name(value) : span_of(value));
}

uint64_t resume_digest_settings(const struct arguments *arguments, const struct dependencies *read)
{
    uint64_t digest = 0;
    digest_add(&digest, SPAN(PACKAGE_VERSION));
    digest_add(&digest, span_of(arguments->syntax->name));
    size_t rank = 0;
    for (const struct flag *flag; (flag = syntax_next_flag(arguments->syntax, &rank)) != NULL;) {
        size_t index = is_incidental(flag) ? arguments->settings.count : 0;
        for (const char *value; (value = arguments_next(arguments, flag->name, &index)) != NULL;) {
            add_setting(&digest, flag, value);
        }
    }
    digest_add_dependencies(&digest, read);
    return digest;
}

static bool is_piped(const struct input *input)
{
    return strcmp(input->name, "-") == 0;
}

static void digest_add_stored(uint64_t *digest, const struct stored_document *document)
{
    digest_add(digest, document->index->contents.settings);
    digest_add_number(digest, document->digest);
}

uint64_t resume_digest_shards(const struct job *job)
{
    uint64_t digest = job->settings;
    uint64_t total = 0;
    for (size_t i = 0; i < job->all.list.count; i++) {
        digest_add(&digest, span_of(job->all.list.items[i].name));
        digest_add_number(&digest, job->all.list.items[i].size);
        total += job->all.list.items[i].size;
    }
    for (size_t i = 0; total <= LARGEST_DIGESTED_CORPUS && i < job->all.list.count; i++) {
        if (job->all.list.items[i].stored != NULL) {
            digest_add_stored(&digest, job->all.list.items[i].stored);
        } else if (!is_piped(&job->all.list.items[i])) {
            /* The shard that searches an unreadable input reports it. */
            (void)digest_add_file(&digest, job->all.list.items[i].name);
        }
    }
    return digest;
}

static void add_input(struct provenance *provenance, const struct input *input)
{
    if (input->stored != NULL) {
        digest_add_stored(&provenance->digest, input->stored);
        provenance->known &= input->stored->digest != 0;
    } else {
        provenance->known &=
            !is_piped(input) && digest_add_version(&provenance->digest, input->name);
    }
}

/* What a pipe held cannot be looked at again. */
static bool has_piped_setting(const struct arguments *arguments)
{
    for (size_t i = 0; i < arguments->settings.count; i++) {
        const struct setting *setting = &arguments->settings.items[i];
        if (takes(setting->flag, "FILE") && file_exists(setting->value) &&
            !file_is_regular(setting->value)) {
            return true;
        }
    }
    return false;
}

struct provenance resume_provenance(const struct job *job, const struct arguments *arguments)
{
    if (job->output == NULL) {
        return (struct provenance){0};
    }
    struct provenance provenance = {.known = !has_piped_setting(arguments),
                                    .editable = job->shards == 0};
    digest_add_number(&provenance.digest, job->settings);
    digest_add_number(&provenance.digest, job->shards);
    digest_add_number(&provenance.digest, job->shard);
    digest_add_number(&provenance.digest, job->shard_count);
    digest_add_number(&provenance.digest, job->several);
    const char *colour = job->shards == 0 ? arguments_value(arguments, "color") : NULL;
    digest_add(&provenance.digest, span_of(colour != NULL ? colour : ""));
    for (size_t i = 0; i < job->inputs.count; i++) {
        digest_add(&provenance.digest, span_of(job->inputs.items[i].name));
        add_input(&provenance, &job->inputs.items[i]);
    }
    return provenance;
}

struct provenance resume_provenance_of(const struct job *job, const struct input *input)
{
    struct provenance provenance = {.digest = job->settings, .known = true, .editable = true};
    digest_add(&provenance.digest, path_name(input->name));
    add_input(&provenance, input);
    return provenance;
}

bool resume_keeps(struct resumption *resumption, const char *result, struct provenance provenance)
{
    enum receipt_verdict verdict =
        writer_replaces(result) ? receipt_check(result, provenance.digest) : RECEIPT_NO_RESULT;
    bool kept = provenance.known &&
                (verdict == RECEIPT_FITS || (verdict == RECEIPT_EDITED && provenance.editable));
    if (kept && verdict == RECEIPT_EDITED && resumption->edited.count++ == 0) {
        resumption->edited.first = result;
    }
    if (!kept && verdict != RECEIPT_NO_RESULT && resumption->stale.count++ == 0) {
        resumption->stale.first = result;
    }
    return kept;
}

static void warn_of(const char *first, size_t count, const char *news)
{
    if (count == 1) {
        warnings_add(&command_warnings, "%s: %s", first, news);
    } else if (count > 1) {
        warnings_add(&command_warnings, "%s and %zu more: %s", first, count - 1, news);
    }
}

void resume_warn(const struct resumption *resumption)
{
    warn_of(resumption->stale.first, resumption->stale.count,
            "made again: not known to be the whole result of this grammar, language, flags and "
            "input");
    warn_of(resumption->edited.first, resumption->edited.count,
            "kept, though changed since lacis wrote it; delete a result to have it made again");
}

bool resume_finds_done(const struct job *job, struct provenance provenance)
{
    struct resumption resumption = {0};
    bool done = job->resume && resume_keeps(&resumption, job->output, provenance);
    resume_warn(&resumption);
    return done;
}

void resume_record(const struct job *job, const char *result, struct provenance provenance,
                   bool whole)
{
    if (result == NULL || !writer_replaces(result)) {
        return;
    }
    if (whole && provenance.known) {
        receipt_issue(result, provenance.digest, job->resume);
    } else {
        receipt_withdraw(result);
    }
}
