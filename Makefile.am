# One non-recursive build. The files in mk/ say what is built.
ACLOCAL_AMFLAGS = -I build-aux/m4

AM_CPPFLAGS = -include config.h -I$(srcdir)/src -I$(srcdir)/tests $(ICU_CFLAGS) $(XML_CFLAGS) $(REGEX_CFLAGS) \
	$(COMPRESSION_CFLAGS) $(GMP_CFLAGS) $(CHECK_CFLAGS) -DPKGDATADIR='"$(pkgdatadir)"'
AM_CFLAGS = -std=c11 -pthread -fvisibility=hidden -Wall -Wextra -Wconversion -Wshadow \
	-Wstrict-prototypes -Wmissing-prototypes -Wformat=2 -Wvla
AM_LDFLAGS = -pthread $(AS_NEEDED)
DEPENDENCY_LIBS = $(ICU_LIBS) $(XML_LIBS) $(REGEX_LIBS) $(COMPRESSION_LIBS) $(GMP_LIBS) -lm

CLEANFILES =
EXTRA_PROGRAMS =
EXTRA_DIST = LICENSE README.md bootstrap

include mk/library.am
include mk/programs.am
include mk/data.am
include mk/recipes.am
include mk/install.am
include mk/tests.am
include mk/sources.am
