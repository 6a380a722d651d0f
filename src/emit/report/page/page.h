/* The HTML concordance, which the build assembles from the files in this folder. */
#ifndef LACIS_EMIT_REPORT_PAGE_PAGE_H
#define LACIS_EMIT_REPORT_PAGE_PAGE_H

extern const char page_before_data[];
extern const char page_after_data[];

#endif
