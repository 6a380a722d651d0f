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
AC_CHECK_TOOL([OBJCOPY], [objcopy], [false])
AS_IF([test "$enable_static" = yes && test "$OBJCOPY" = false],
    [AC_MSG_ERROR([the static library needs objcopy; or give --disable-static])])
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

AC_CONFIG_HEADERS([config.h])
AC_CONFIG_FILES([Makefile])
AC_OUTPUT
