/* What makes one XML document of a plain text, or of several inputs. */
#ifndef LACIS_EMIT_TAGGED_FRAME_H
#define LACIS_EMIT_TAGGED_FRAME_H

#include "emit/tagged/splicer.h"

/* These write to the splicer's output, in TEI if it is set for that. */
void frame_start_corpus(struct splicer *splicer);
void frame_end_corpus(struct splicer *splicer);
/* After splicer_start. */
void frame_start_document(struct splicer *splicer, const char *name);
/* A document that `failed` part-way never looks complete. */
void frame_end_document(struct splicer *splicer, bool failed);

#endif
