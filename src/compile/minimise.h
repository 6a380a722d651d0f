/* Makes an acceptor deterministic and minimal, with its arcs in Unitex's order. */
#ifndef LACIS_COMPILE_MINIMISE_H
#define LACIS_COMPILE_MINIMISE_H

#include "compile/acceptor.h"

/* Working memory, kept from one graph to the next. */
struct minimiser;

struct minimiser *minimiser_new(void);
void minimiser_free(struct minimiser *minimiser);

/* Leaves no ε, and arcs and finals in the order of states. An acceptor that accepts nothing is
 * left with no state. */
bool minimise(struct minimiser *minimiser, struct acceptor *acceptor, struct error *error);

#endif
