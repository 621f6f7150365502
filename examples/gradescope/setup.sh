#!/usr/bin/env bash
# Gradescope runs this once, when it builds the autograder. The package of pl0 must lie beside it.
set -euo pipefail
cd "$(dirname "$0")"

if ! command -v cc >/dev/null || ! command -v make >/dev/null; then
  apt-get update
  apt-get install -y build-essential
fi

# Ubuntu 22.04 has a Node that is too old.
mkdir -p bin
if node -e 'process.exit(parseInt(process.versions.node) < 20 ? 1 : 0)' 2>/dev/null; then
  cp -L "$(command -v node)" bin/node
else
  command -v curl >/dev/null || { apt-get update && apt-get install -y curl; }
  name=node-v22.12.0-linux-x64
  curl -fsSL "https://nodejs.org/dist/v22.12.0/$name.tar.gz" | tar xz --strip-components=1 "$name/bin/node"
fi

tar xzf pl0-*.tgz
chmod -R a+rX .
bin/node package/dist/pl0.js --version
