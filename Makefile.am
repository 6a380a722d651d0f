# One non-recursive build. Each file in mk/ adds one area's sources, tests and data.
ACLOCAL_AMFLAGS = -I build-aux/m4

AM_CPPFLAGS = -include config.h -I$(srcdir)/src -I$(srcdir)/tests $(ICU_CFLAGS) $(XML_CFLAGS) $(REGEX_CFLAGS) \
	$(COMPRESSION_CFLAGS) $(GMP_CFLAGS) $(CHECK_CFLAGS) -DPKGDATADIR='"$(pkgdatadir)"'
AM_CFLAGS = -std=c11 -pthread -fvisibility=hidden -Wall -Wextra -Wconversion -Wshadow \
	-Wstrict-prototypes -Wmissing-prototypes -Wformat=2 -Wvla
AM_LDFLAGS = -pthread -Wl,--as-needed
DEPENDENCY_LIBS = $(ICU_LIBS) $(XML_LIBS) $(REGEX_LIBS) $(COMPRESSION_LIBS) $(GMP_LIBS) -lm

# Everything but the two programs' own files. It is compiled once, and linked into each of them,
# so that they run from the build folder as they are.
noinst_LTLIBRARIES = libcore.la
libcore_la_SOURCES =
libcore_la_LIBTOOLFLAGS = --tag=disable-static
libcore_la_LIBADD = $(DEPENDENCY_LIBS)

# The tools of lacis-unitex, apart from its main(), for the tests to link with too.
noinst_LIBRARIES = libtools.a
libtools_a_SOURCES =

bin_PROGRAMS = lacis lacis-unitex
lacis_SOURCES =
lacis_unitex_SOURCES = src/unitex/main.c
lacis_unitex_LDADD = $(libtools_a_OBJECTS) libcore.la
LDADD = libcore.la

# Every command and tool, for a program that has a main() of its own.
ALL_BUT_MAIN = $(filter-out src/cli/main.$(OBJEXT),$(lacis_OBJECTS)) $(lacis_unitex_LDADD)

check_LIBRARIES = tests/libharness.a
tests_libharness_a_SOURCES = tests/harness.c tests/harness.h
TEST_LIBS = tests/libharness.a libtools.a libcore.la $(CHECK_LIBS)
check_PROGRAMS =
dist_check_SCRIPTS =
TESTS = $(check_PROGRAMS) $(dist_check_SCRIPTS)
AM_TESTS_ENVIRONMENT = export LACIS_SOURCE='$(abs_srcdir)' LACIS_BUILD='$(abs_builddir)';

BUILT_SOURCES =
EXTRA_PROGRAMS =
CLEANFILES =
EXTRA_DIST = LICENSE README.md bootstrap docs/architecture.md docs/performance.md docs/unitex.md \
	tests/known-differences.txt

include mk/foundation.am
include mk/compile.am
include mk/prepare.am
include mk/concord.am
include mk/corpus.am
include mk/report.am
include mk/parse.am
include mk/data.am
include mk/release.am
include mk/fuzz.am
