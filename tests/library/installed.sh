#!/bin/sh
# Checks the library as it is installed under a prefix: installed.sh PREFIX. It writes there.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
cd "$1"
PKG_CONFIG_PATH=$(dirname "$(find "$PWD" -name intima.pc)")
LD_LIBRARY_PATH=$(dirname "$PKG_CONFIG_PATH")
export PKG_CONFIG_PATH LD_LIBRARY_PATH
library=$LD_LIBRARY_PATH/libintima.so.1
flags=$(pkg-config --define-variable=prefix="$PWD" --cflags --libs intima)

# shellcheck disable=SC2086 # a word for each flag
cc -std=c11 -pedantic -Wall -Werror -o treat "$here/../../docs/examples/treat.c" "$here/released.c" $flags
./treat >ours
bin/intima-cli run --at 20:L_star=1.5 --times 20,30,100 --table summary | sed 1d | cut -d , -f 1,2 | diff - ours

nm -D --defined-only "$library" | cut -d ' ' -f 3 | sort >exported
grep '^INTIMA_API' include/intima.h | sed -E 's/^[^(]*(intima_[a-z_]*)\(.*/\1/' | sort | diff - exported
grep -o '^RELEASED([^,]*, [a-z_]*' "$here/released.c" | sed 's/.* //' | sort | diff - exported

readelf -d "$library" | grep -q 'SONAME.*libintima.so.1]'
if ldd "$library" | grep -E 'gtk|cairo|pango'; then exit 1; fi
# What would print, exit, or change the process.
if nm -D -u "$library" | grep -E ' (_?exit|puts|f?printf|g_print.*|setlocale|.*textdomain.*|signal|sigaction|mallopt|'\
'(g_)?setenv|chdir|umask|gsl_set_error_handler.*|g_random_.*|srand)(@|$)'; then exit 1; fi
