/* Graphs for the tests of cascades. */
#ifndef LACIS_TESTS_SUPPORT_CASCADE_GRAPHS_H
#define LACIS_TESTS_SUPPORT_CASCADE_GRAPHS_H

/* Writes the .grf files that the tests' lists name. */
void write_graphs(void);

#endif
