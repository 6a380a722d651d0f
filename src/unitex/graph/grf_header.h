/* The headers that Unitex's programs give to the graphs that they draw. */
#ifndef LACIS_UNITEX_GRAPH_GRF_HEADER_H
#define LACIS_UNITEX_GRAPH_GRF_HEADER_H

#define GRF_HEADER(size, shows_origin, orientation)                                                \
    SPAN("#Unigraph\nSIZE " size "\nFONT Times New Roman:  12\nOFONT Times New Roman:B 12\n"       \
         "BCOLOR 16777215\nFCOLOR 0\nACOLOR 12632256\nSCOLOR 16711680\nCCOLOR 255\n"               \
         "DBOXES y\nDFRAME y\nDDATE " shows_origin "\nDFILE y\nDDIR " shows_origin "\n"            \
         "DRIG n\nDRST n\nFITS 100\nPORIENT " orientation "\n#")

#endif
