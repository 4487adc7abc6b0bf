#!/bin/sh
# Tests the package as users get it: built into a wheel, and installed outside the checkout.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
"$here/../../build-aux/make-wheel" "$work"
cd "$work"
LC_ALL=C.UTF-8 venv/bin/python -B -m pytest -q -p no:cacheprovider --basetemp "$work/scratch" -W error::UserWarning "$here"
