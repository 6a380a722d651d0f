/* What a document says of itself and of the place where its reader is: its author, the division,
 * the speaker, the fields of a record. It is learnt from the markup of the passages as they go by.
 * docs/concordances.md lists the names. */
#ifndef LACIS_DOCUMENT_METADATA_H
#define LACIS_DOCUMENT_METADATA_H

#include "document/options.h"
#include "document/passage.h"
#include "document/xml/outline.h"

struct metadata_field {
    struct span name;
    struct buffer value; /* in the current record, or in the last empty element that gave one */
};

/* A zeroed one has no field. */
struct metadata {
    VECTOR(struct metadata_field) fields;
    enum source_format format;
    uint64_t at; /* all before it has been read */
    bool in_record;
    struct outline outline;
};

/* Whether the name means something in any document, rather than only in a record that has it. */
bool metadata_is_standard(struct span name);

/* Returns the field's number. `name` must outlive the metadata. */
size_t metadata_add_field(struct metadata *metadata, struct span name);
void metadata_begin(struct metadata *metadata, enum source_format format);
/* Where the values may change next, or `to` if that is sooner. */
uint64_t metadata_next_change(const struct metadata *metadata, const struct passage *passage,
                              uint64_t to);
/* Reads up to that place and, if it is before `to`, the change too; tells whether it did. The
 * passage must hold the whole of a record that starts there. */
bool metadata_step(struct metadata *metadata, const struct passage *passage, uint64_t to);
/* Adds nothing if the field has no value here. */
void metadata_add_value(const struct metadata *metadata, size_t field, struct buffer *out);
void metadata_free(struct metadata *metadata);

#endif
