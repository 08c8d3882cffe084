#!/bin/bash
# Runs the Neovim set-up from docs/editors.md in a headless Neovim, against this tree's `lcdc lsp`.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
check=$root/grammar/editors/neovim.lua

"$root/.ci/install" neovim lua-check
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

cd "$root"
lcdc=$(cargo build --quiet -p lcdc --bin lcdc --message-format json-render-diagnostics |
  sed -n 's/.*"executable":"\([^"]*\)".*/\1/p')
test -x "$lcdc"

awk '/^```/ { inside = $0 == "```lua"; next } inside' docs/editors.md >"$work/init.lua"
luacheck --quiet --no-color --std luajit --globals vim -- "$work/init.lua" "$check"

cd "$work"
PATH=$(dirname "$lcdc"):$PATH XDG_CACHE_HOME=$work XDG_DATA_HOME=$work XDG_STATE_HOME=$work \
  timeout 120 nvim --headless -n -i NONE -u init.lua -S "$check" </dev/null
