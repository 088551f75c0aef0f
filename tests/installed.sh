#!/usr/bin/env bash
# Builds a wheel and uses it as a stranger would: in a clean environment outside the checkout, with no extras.
set -euo pipefail
project=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'chmod -R u+w "$scratch"; rm -rf "$scratch"' EXIT

# From a copy, since a stale build/ folder would hide a file that the wheel lacks.
mkdir "$scratch/source"
cp -r "$project"/{pyproject.toml,README.md,LICENSE,plans,criteria,operators,improver} "$scratch/source"
cd "$scratch"
"${PYTHON:-python3}" -m venv env
pip() { env/bin/pip --quiet --disable-pip-version-check "$@"; }
pip wheel --no-deps --wheel-dir dist ./source
pip install --no-compile -c "$project/constraints.txt" dist/*.whl
site=$(echo env/lib/python*/site-packages)
for package in plans criteria operators improver; do
    diff --recursive --brief --exclude __pycache__ "source/$package" "$site/$package"
done
rm -r source
chmod -R a-w env

export HOME=$scratch/home PYTHONDONTWRITEBYTECODE=1
unset XDG_CACHE_HOME IMPROVER_CACHE PYTHONPATH
mkdir home
env/bin/improver convert sample:flat flat.dxf
env/bin/improver improve flat.dxf --profile wheelchair --moves 100000 -o mended.dxf --picture mended.png --report report.pdf
test -s mended.dxf -a -s mended.png -a -s report.pdf

for command in "convert sample:flat flat.ifc" "serve --no-browser" "synthesize sample:cottage -o out" "facade sample:facade -o out"; do
    status=0
    told=$(env/bin/improver $command 2>&1) || status=$?
    [[ $status == 2 && $told == *"pip install"* ]] || { echo "improver $command: exit $status: $told"; exit 1; }
done
# Root can write whatever the permissions say, so look.
test -z "$(find env -type f -newer flat.dxf)"
echo "The wheel works."
