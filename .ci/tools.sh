# shellcheck shell=bash
# Sourced by a check: goes to the checkout's root, and puts the Python tools and client on PATH.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

wanted=$(cat .ci/requirements.txt client-python/pyproject.toml | cksum)
if [[ ! -f target/venv/installed || $(<target/venv/installed) != "$wanted" ]]; then
  python3 -m venv target/venv
  target/venv/bin/pip install --quiet --disable-pip-version-check \
    --requirement .ci/requirements.txt --editable client-python
  echo "$wanted" >target/venv/installed
fi
export PATH=$PWD/target/venv/bin:$PWD/target/bin:$PATH
