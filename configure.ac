AC_PREREQ([2.69])
AC_INIT([mbtap], [1.0.0])
AC_CONFIG_SRCDIR([src/cli/main.c])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_HEADERS([config.h])
dnl GNU make's wildcard lets a dissector be added as a file alone.
AM_INIT_AUTOMAKE([foreign subdir-objects tar-ustar -Wall -Wno-portability])
AM_SILENT_RULES([yes])

AC_PROG_CC
AC_PROG_LN_S
AM_PROG_AR
AC_PROG_RANLIB
AC_SYS_LARGEFILE
AC_CHECK_HEADERS([linux/serial.h])

PKG_CHECK_MODULES([DEPS], [libserialport libpcap ncursesw yaml-0.1 zlib])
AC_CHECK_HEADER([csv.h], [], [AC_MSG_ERROR([libcsv is missing (Debian: libcsv-dev)])])
AC_SEARCH_LIBS([csv_init], [csv], [], [AC_MSG_ERROR([libcsv is missing (Debian: libcsv-dev)])])
AC_SEARCH_LIBS([pow], [m])
PKG_CHECK_MODULES([TEST_DEPS], [cmocka libmodbus], [],
    [AC_MSG_WARN([make check needs cmocka and libmodbus (Debian: libcmocka-dev libmodbus-dev)])])

AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [treat compiler warnings as errors])])
WARNINGS="-Wall -Wextra -Wconversion -Wshadow -Wformat=2 -Wstrict-prototypes -Wmissing-prototypes"
AS_IF([test "$enable_werror" = yes], [WARNINGS="$WARNINGS -Werror"])
AC_SUBST([WARNINGS])

AC_ARG_WITH([extcapdir],
    [AS_HELP_STRING([--with-extcapdir=DIR], [where Wireshark looks for capture programs @<:@see docs/wireshark.md@:>@])],
    [extcapdir=$withval], [extcapdir='${libdir}/wireshark/extcap'])
AC_SUBST([extcapdir])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
