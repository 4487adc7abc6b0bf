#!/bin/sh
# Each folder of src/ may include only the layers below it, and only the libraries meant for it.
set -eu
cd "$(dirname "$0")/../../src"
status=0
forbid() {
  if grep -rnE "#include [<\"]($2)" "$1"; then
    echo "src/$1 must not include that" >&2
    status=1
  fi
}
gtk='gtk/|adwaita'
forbid model "solver/|files/|plot/|app/|cli/|gsl/|cairo|pango|$gtk"
forbid solver "files/|plot/|app/|cli/|cairo|pango|$gtk"
forbid files "plot/|app/|cli/|cairo|pango|$gtk"
forbid plot "app/|cli/|$gtk"
forbid cli "app/|$gtk"
forbid app "cli/"
exit $status
