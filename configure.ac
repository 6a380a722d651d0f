AC_INIT([lacis], [0.1.0])
AC_CONFIG_SRCDIR([src/base/span.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIRS([build-aux/m4])
AM_INIT_AUTOMAKE([foreign subdir-objects tar-pax -Wall -Wno-portability])
AM_SILENT_RULES([yes])

: "${CFLAGS=-O2 -g}"
AC_USE_SYSTEM_EXTENSIONS
AC_PROG_CC
: "${AR_FLAGS=cr}" "${ARFLAGS=cr}"
AC_SUBST([ARFLAGS])
AM_PROG_AR
AC_SYS_LARGEFILE
LT_INIT
AC_PROG_AWK
AC_CHECK_DECLS([environ], [], [], [[#include <unistd.h>]])

AC_MSG_CHECKING([whether the linker takes --as-needed])
given_LDFLAGS=$LDFLAGS
AS_NEEDED=-Wl,--as-needed
LDFLAGS="$LDFLAGS $AS_NEEDED"
AC_LINK_IFELSE([AC_LANG_PROGRAM()], [AC_MSG_RESULT([yes])], [AC_MSG_RESULT([no]); AS_NEEDED=])
LDFLAGS=$given_LDFLAGS
AC_SUBST([AS_NEEDED])

# The static library must hide its inner names. Apple's linker does so as it joins the objects.
AS_CASE([$host_os],
    [darwin*], [OBJCOPY=: SYMBOL_PREFIX=_],
    [AC_CHECK_TOOL([OBJCOPY], [objcopy], [false])])
AC_SUBST([SYMBOL_PREFIX])
AS_IF([test "$enable_static" = yes && test "$OBJCOPY" = false],
    [AC_MSG_WARN([objcopy is missing: the static library will not be built]); enable_static=no])
AM_CONDITIONAL([SHARED_LIBRARY], [test "$enable_shared" = yes])
AM_CONDITIONAL([STATIC_LIBRARY], [test "$enable_static" = yes])

AM_CONDITIONAL([LINUX], [case $host_os in linux*) true ;; *) false ;; esac])

PKG_CHECK_MODULES([ICU], [icu-uc icu-i18n])
PKG_CHECK_MODULES([XML], [libxml-2.0])
PKG_CHECK_MODULES([REGEX], [tre libpcre2-8])
PKG_CHECK_MODULES([COMPRESSION], [zlib liblzma libzstd])
PKG_CHECK_MODULES([GMP], [gmp])
PKG_INSTALLDIR
PKG_CHECK_MODULES([CHECK], [check], [],
    [AC_MSG_WARN([Check is missing: 'make check' will not build])])
PKG_CHECK_MODULES([HUNSPELL], [hunspell],
    [HUNSPELL_CFLAGS="$HUNSPELL_CFLAGS -DHAVE_HUNSPELL"],
    [AC_MSG_WARN([libhunspell is missing: 'make check' will not compare lacis import with it])])

# The default French is made from Dicollecte's dictionary. Other French ones have no fields.
AC_ARG_WITH([french], [AS_HELP_STRING([--with-french=FILE],
    [the .dic of Dicollecte's Hunspell dictionary, or "no" for a small French lexicon])])
AC_MSG_CHECKING([for Dicollecte's French dictionary])
AS_CASE([$with_french],
    [no], [set --],
    [yes | ''], [set -- /usr/share/hunspell/fr*.dic /usr/share/myspell/fr*.dic \
        /usr/local/share/hunspell/fr*.dic /opt/homebrew/share/hunspell/fr*.dic \
        /Library/Spelling/fr*.dic "$HOME"/Library/Spelling/fr*.dic],
    [/*], [set -- "$with_french"],
    [set -- "$PWD/$with_french"])
DICOLLECTE=
for candidate in "$[]@"; do
    candidate=${candidate%.dic}
    candidate=${candidate%.aff}
    if test -r "$candidate.dic" && grep -qs -e ' po:ipre' "$candidate.aff"; then
        DICOLLECTE=$candidate
        break
    fi
done
AC_MSG_RESULT([${DICOLLECTE:-no}])
AS_IF([test -z "$DICOLLECTE"], [AS_CASE([$with_french],
    [no], [],
    [''], [AC_MSG_WARN([the default French will have only a small lexicon: install Dicollecte's
dictionary (Debian: hunspell-fr-comprehensive) or give --with-french=FILE])],
    [AC_MSG_ERROR([--with-french=$with_french: found no .dic and .aff with Dicollecte's fields])])])
AC_SUBST([DICOLLECTE])
AM_CONDITIONAL([FULL_FRENCH], [test -n "$DICOLLECTE"])

AC_CONFIG_HEADERS([config.h])
AC_CONFIG_FILES([Makefile])
AC_OUTPUT
