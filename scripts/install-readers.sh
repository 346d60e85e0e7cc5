#!/usr/bin/env bash
# Outside readers that the tests hold our exports up to, in a Python environment of their own.
set -euo pipefail
cd "$(dirname "$0")/.."
readers=("fhir.resources==6.5.0" "pydantic==1.10.22" "openpyxl==3.1.5")
[ "$(cat .readers/installed 2>/dev/null)" != "${readers[*]}" ] || exit 0
echo "Installing with pip, into .readers/: ${readers[*]}" >&2
python3 -m venv --clear .readers
.readers/bin/pip install --quiet --disable-pip-version-check "${readers[@]}"
echo "${readers[*]}" >.readers/installed
