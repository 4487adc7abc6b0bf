#!/bin/sh
# Installs into a folder, validates all that arrives, and runs the programs from there.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
root=$(mktemp -d)
trap 'rm -rf "$root"' EXIT
DESTDIR=$root meson install -C "$1" --no-rebuild --quiet
cd "$(dirname "$(find "$root" -name intima-cli -type f)")/.."
id=org.intima.Intima

desktop-file-validate share/applications/$id.desktop
grep -q '^Comment\[de\]' share/applications/$id.desktop
# The project has no home page to name, and that is the one thing the validator may object to.
appstreamcli validate --no-net share/metainfo/$id.metainfo.xml >report || grep -q url-homepage-missing report
if grep -E '^[EW]:' report | grep -v url-homepage-missing; then exit 1; fi
xmllint --noout share/icons/hicolor/scalable/apps/$id.svg
glib-compile-schemas --strict share/glib-2.0/schemas
update-mime-database share/mime 2>/dev/null
grep -q 'application/x-intima-scenario:\*.intima$' share/mime/globs2
for page in intima intima-cli; do
  test -z "$(groff -man -ww -z share/man/man1/$page.1 2>&1)"
done
for command in $(bin/intima-cli --help | sed -n 's/^  \([a-z]*\) .*/\1/p'); do
  grep -qE "^\.B[IR]? $command( |$)" share/man/man1/intima-cli.1
done

"$here/../library/installed.sh" .
bin/intima-cli lesson share/intima/lessons/4-peak.intima-lesson | grep -q global
LC_ALL=de_DE.UTF-8 bin/intima-cli parameters | grep -q "Früher Tod"
# It gets as far as asking for a display, so it has found its settings schema.
env -u DISPLAY -u WAYLAND_DISPLAY GDK_BACKEND=x11 GSETTINGS_BACKEND=memory bin/intima 2>&1 | grep -q 'no display'
