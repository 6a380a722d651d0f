/* Shard files: what one share of a run found, kept whole so that a report can be made of all the
 * shares just as if one run had fed it.
 *
 * Each line is fields of ESCAPE_TSV, and the first tells its kind:
 *
 *     lacis-shard VERSION INDEX COUNT RUN KIND FORMAT ORDER GROUP LIMIT CONTEXT SEVERAL
 *                 TITLE LOCALE
 *     keys RATES LOWER LEFT RIGHT SENTENCES PAGE COLUMNS {KIND NAME}
 *
 * A concordance then has, for each document that has a match or a part:
 *
 *     file NUMBER NAME
 *     match LINE START END LEFT TEXT RIGHT [BEFORE AFTER] {FIELD} {OUTPUT VARIABLES {NAME VALUE}}
 *     part WORDS {FIELD}
 *     length CHARACTERS FAILED
 *
 * Frequencies have:
 *
 *     count COUNT NAME
 *     words WORDS NAME
 *     collocate NEAR WORD IN_TEXT
 *
 * The last line is "end LINES UNREADABLE", where LINES counts those before it. BEFORE and AFTER
 * come with PAGE, and there is a FIELD for each key.
 *
 * Version 1 has no line of keys: a concordance has none, and GROUP is the kind of the one key of
 * frequencies. A run that needs no more is still written so.
 */
#ifndef LACIS_EMIT_SHARD_SHARD_H
#define LACIS_EMIT_SHARD_SHARD_H

#include "emit/report/report.h"

#define SHARD_MAGIC "lacis-shard"

enum { SHARD_VERSION = 2 };

struct shard {
    uint64_t index, count; /* from 1 */
    uint64_t run;          /* a hash that is equal for the shards of one run */
    uint64_t unreadable;   /* inputs; need not be known until the report is finished */
};

/* A report that writes a shard file. `shard` must outlive it. */
void shard_open(struct report *report, const struct report_options *options,
                const struct shard *shard, struct writer *writer);

struct shard_set;

/* Fails unless the files are all the shards of one run, each once and each complete. Sets the
 * options that the run chose, which last as long as the set. `paths` must outlive the set. */
struct shard_set *shard_set_open(const char *const *paths, size_t count,
                                 struct report_options *options, struct error *error);
void shard_set_free(struct shard_set *set);
/* Feeds a report of the run's kind, and tells whether there was any match. */
bool shard_set_replay(struct shard_set *set, const struct report *report, bool *found,
                      struct error *error);
/* Fails, naming a shard, if the run could not read some of its inputs. */
bool shard_set_check_inputs(const struct shard_set *set, struct error *error);

#endif
