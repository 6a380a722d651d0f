#include "emit/tagged/frame.h"

#include "emit/tagged/xml_text.h"

#define DECLARATION "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
#define TEI_XMLNS " xmlns=\"" TEI_NAMESPACE "\""
/* The least that TEI asks for. It has no text, so that the document's text is the input's. */
#define TEI_HEADER                                                                                 \
    "<teiHeader><fileDesc><titleStmt><title/></titleStmt><publicationStmt><p/></publicationStmt>"  \
    "<sourceDesc><p/></sourceDesc></fileDesc></teiHeader>"

static bool is_tei(const struct splicer *splicer)
{
    return splicer->nesting.tei != NULL;
}

void frame_start_corpus(struct splicer *splicer)
{
    buffer_add_string(splicer->out, is_tei(splicer) ? DECLARATION "<teiCorpus" TEI_XMLNS
                                                                  ">" TEI_HEADER "\n"
                                                    : DECLARATION "<corpus>\n");
}

void frame_end_corpus(struct splicer *splicer)
{
    buffer_add_string(splicer->out, is_tei(splicer) ? "</teiCorpus>\n" : "</corpus>\n");
}

static void add_named(struct buffer *out, const char *before, const char *name, const char *after)
{
    buffer_add_string(out, before);
    xml_add_value(out, span_of(name));
    buffer_add_string(out, after);
}

void frame_start_document(struct splicer *splicer, const char *name)
{
    struct buffer *out = splicer->out;
    if (splicer->plain_text && !splicer->embedded) {
        buffer_add(out, SPAN(DECLARATION));
    }
    if (is_tei(splicer) && splicer->plain_text) {
        add_named(out, "<TEI" TEI_XMLNS " n=\"", name,
                  "\">" TEI_HEADER "<text><body><ab xml:space=\"preserve\">");
        struct xml_tag block = xml_tag_read(SPAN("<ab" TEI_XMLNS ">"));
        nesting_enter(&splicer->nesting, &block);
    } else if (!is_tei(splicer) && splicer->embedded) {
        add_named(out, "<text file=\"", name, "\">");
    } else if (splicer->plain_text) {
        buffer_add(out, SPAN("<text>"));
    }
}

void frame_end_document(struct splicer *splicer, bool failed)
{
    if (!splicer->embedded && (failed || !splicer->plain_text)) {
        return;
    }
    splicer_close_all(splicer);
    buffer_add_string(splicer->out, failed ? "<cut-short/>" : "");
    if (!is_tei(splicer)) {
        buffer_add(splicer->out, SPAN("</text>"));
    } else if (splicer->plain_text) {
        buffer_add(splicer->out, SPAN("</body></text></TEI>"));
    }
    buffer_add_byte(splicer->out, '\n');
}
