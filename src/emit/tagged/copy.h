/* The half of the splicer that copies the document, and follows its elements as it goes. */
#ifndef LACIS_EMIT_TAGGED_COPY_H
#define LACIS_EMIT_TAGGED_COPY_H

#include "emit/tagged/splicer.h"

/* From what is written up to an offset, with no markup between. */
void copy_text(struct splicer *splicer, const struct passage *passage, uint64_t to);
void copy_markup(struct splicer *splicer, const struct passage *passage,
                 const struct markup *markup);
/* Whether the markup is a start tag, an empty element, or a whole element that is not searched. */
bool copy_starts_element(const struct splicer *splicer, const struct markup *markup,
                         struct span text);

#endif
