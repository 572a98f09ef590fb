#!/bin/bash
# The extension for VS Code is linted and packaged, and works in real VS Code, driven through a browser.
# With SCREENSHOT=FILE it also saves the picture that the README shows.
set -euo pipefail
source .ci/common

need chromium g++ make
use_programs

# VS Code's native modules for terminals and the like are not needed, so only one package is built.
server=$target/vscode/code-server-4.100.3
if [[ ! -f $server/ready ]]; then
    mkdir -p "$server"
    npm install --silent --ignore-scripts --prefix "$server" code-server@4.100.3
    for part in lib/vscode lib/vscode/extensions; do
        npm install --silent --ignore-scripts --omit=dev --prefix "$server/node_modules/code-server/$part"
    done
    npm_config_nodedir=$(dirname "$(dirname "$(realpath "$(command -v node)")")") \
        npm_config_build_from_source=true npm rebuild --silent --prefix "$server" argon2
    touch "$server/ready"
fi
PATH=$server/node_modules/.bin:$PATH

cd tools/vscode
npm ci --silent --ignore-scripts
npm run --silent lint
npm run --silent package
npm test --silent
