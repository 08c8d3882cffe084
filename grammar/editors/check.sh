#!/bin/bash
# Lints, type-checks and tests the editor support. It needs Node.js 20.19 or later.
set -euo pipefail
cd "$(dirname "$0")"

npm ci --no-audit --no-fund
npx eslint --max-warnings 0
npx tsc --checkJs --noEmit
node --test highlighting.test.js
