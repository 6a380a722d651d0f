/* Cuts well-formed XML into its pieces, byte for byte. */
#ifndef LACIS_DOCUMENT_XML_LEXER_H
#define LACIS_DOCUMENT_XML_LEXER_H

#include "base/span.h"

enum xml_piece {
    XML_PIECE_TEXT,
    XML_PIECE_REFERENCE,
    XML_PIECE_TAG,
    XML_PIECE_COMMENT, /* or an instruction */
    XML_PIECE_PROLOG,  /* the declaration, or the document type with its own declarations */
    XML_PIECE_CDATA,
    XML_PIECE_CDATA_END,
};

/* The size of the piece that starts `text`, or 0 if it is unfinished. `text` has a NUL after it. */
size_t xml_piece_size(struct span text, bool in_cdata, enum xml_piece *piece);

static inline bool xml_in_cdata_after(enum xml_piece piece, bool in_cdata)
{
    return piece == XML_PIECE_CDATA || (in_cdata && piece != XML_PIECE_CDATA_END);
}

#endif
