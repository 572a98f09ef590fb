#!/bin/bash
# Headless Neovim, set up as docs/editors.md says, shows errors, applies a fix and sees them go.
set -euo pipefail
source .ci/common

need neovim
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
use_programs

# Prints the first block of that page in this language.
block() { awk -v fence="\`\`\`$1" '$0 == fence { on = 1; next } on && /^```/ { exit } on' docs/editors.md; }
block lua >"$scratch/init.lua"
block toml >"$scratch/onward.toml"
cat >"$scratch/calc.lalrpop" <<'END'
grammar;
pub Program: () = Statement* => ();
Statement: () = { "let" Name "=" Value ";" => (), "print" Value ";" => () };
Value = { Name, r"[0-9]+" };
Name = r"[a-z]+";
END
cd "$scratch"
printf 'class A {\n    int a = 1;\n    String b = "😀"\n    int c = 3;\n}\n' >A.java
printf 'let a = 1;\nlet b = 2\nlet c = 3;\nprint a;\n' >sums.calc

cat >test.lua <<'END'
local function shown(count)
  return vim.wait(60000, function() return #vim.diagnostic.get(0) == count end, 20)
end
local ok, cause = pcall(function()
  assert(shown(1), "no diagnostic came")
  local found = vim.diagnostic.get(0)[1]
  io.stdout:write(("%s:%d: %s\n"):format(vim.fn.expand("%"), found.lnum + 1, found.message))
  vim.ui.select = function(actions, _, choose) choose(actions[1]) end
  vim.api.nvim_win_set_cursor(0, { found.lnum + 1, 0 })
  vim.lsp.buf.code_action()
  assert(shown(0), "the diagnostic did not go")
  vim.cmd("silent write")
end)
if not ok then io.stderr:write(cause, "\n") end
vim.cmd(ok and "qall!" or "cquit")
END
for file in A.java sums.calc; do
    XDG_CACHE_HOME=$scratch XDG_STATE_HOME=$scratch nvim --headless -n -i NONE -u init.lua "$file" -c 'luafile test.lua' </dev/null
done
grep -qF '"😀";' A.java
grep -qx 'let b = 2;' sums.calc
onward check

echo "The same editor works with an owner's own server"
sed -i 's/cmd = { "onward"/cmd = { "onward-example-interpreter"/' init.lua
printf 'let a = 1;\nlet b = 2\nlet c = 3;\nprint a;\n' >sums.calc
XDG_CACHE_HOME=$scratch XDG_STATE_HOME=$scratch nvim --headless -n -i NONE -u init.lua sums.calc -c 'luafile test.lua' </dev/null
grep -qx 'let b = 2;' sums.calc
