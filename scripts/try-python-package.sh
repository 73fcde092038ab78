#!/bin/sh
# Installs the Python package into a new environment, as a user would, and runs its example there.
set -eu
checkout=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
unset PYTHONPATH MINT_LIBRARY

cd "$scratch"
python3 -m venv environment
environment/bin/python -m pip install --quiet "$checkout"
cp "$checkout/examples/solve.py" .
environment/bin/python solve.py
