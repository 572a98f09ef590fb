// The packaged extension in real VS Code. `.ci/vscode.sh` puts the programs that it needs on the PATH.

import assert from "node:assert/strict";
import * as fs from "node:fs";
import * as path from "node:path";
import { test } from "node:test";
import { edit, errors, open } from "./workbench";

const PROJECT = {
  "onward.toml": '[[language]]\nfiles = ["*.calc"]\ngrammar = "calc.lalrpop"\n',
  "calc.lalrpop": `grammar;
pub Program: () = Statement* => ();
Statement: () = { "let" Name "=" Sum ";" => (), "print" Sum ";" => () };
Sum: () = Value ("+" Value)* => ();
Value: () = { Name => (), r"[0-9]+" => (), "(" Sum ")" };
Name = r"[a-z]+";
`,
  "sums.calc": "let price = 12\nlet count = 3;\nlet total = (price + count;\nprint total;\n",
};

void test("a grammar's owner sees errors, fixes them, completes a name, and breaks and mends the grammar", async (it) => {
  const { page, folder } = await open(it, PROJECT);
  const { keyboard } = page;
  const shows = (text: string): Promise<void> => page.locator(".view-line", { hasText: text }).first().waitFor();
  await edit(page, "sums.calc");
  await errors(page, 2);
  await keyboard.press("Control+Shift+M");
  await page.locator(".markers-panel").getByText("missing `;`").waitFor();

  await edit(page, "sums.calc");
  await keyboard.press("End");
  await keyboard.press("Control+.");
  await page.locator(".action-widget").getByText("insert `;`").waitFor();
  if (process.env.SCREENSHOT) {
    await page.screenshot({ path: process.env.SCREENSHOT });
  }
  await keyboard.press("Enter");
  await shows("12;");
  await errors(page, 1);

  await keyboard.press("Control+End");
  await keyboard.type("print co", { delay: 100 });
  await page.locator(".suggest-widget").getByText("count").waitFor();
  await keyboard.press("Tab");
  await keyboard.type(";");
  await shows("print count;");

  await edit(page, "calc.lalrpop");
  await keyboard.press("Control+End");
  await keyboard.insertText("Other = Nowhere;");
  await keyboard.press("Control+S");
  await page.locator(".markers-panel").getByText("no definition found for `Nowhere`").waitFor();
  await page.locator('.monaco-editor[data-uri$="/calc.lalrpop"] .squiggly-error').waitFor();
  await errors(page, 2);
  assert.equal(await page.locator(".notification-toast", { hasText: "Nowhere" }).count(), 0);
  await keyboard.press("Control+Shift+K");
  await keyboard.press("Control+S");
  await errors(page, 1);
  assert.equal(fs.readFileSync(path.join(folder, "calc.lalrpop"), "utf8").trim(), PROJECT["calc.lalrpop"].trim());
});

void test("a missing command is named, and a setting then points at an owner's own server", async (it) => {
  const files = { ...PROJECT, "sums.calc": "print nothing;\n", ".vscode/settings.json": '{"onward.path": "no/onward"}' };
  const { page } = await open(it, files);
  await edit(page, "sums.calc");
  await page.locator(".notification-toast").getByText('cannot find the program "no/onward"').waitFor();
  await page.getByRole("treeitem", { name: ".vscode" }).click();
  await edit(page, "settings.json");
  await page.keyboard.press("Control+A");
  await page.keyboard.insertText(JSON.stringify({ "onward.server": ["onward-example-interpreter", "lsp"] }));
  await page.keyboard.press("Control+S");
  // That server is to leave the other files alone, since their names do not end in .calc.
  await edit(page, "calc.lalrpop");
  await page.keyboard.press("Control+Shift+M");
  await page.locator(".markers-panel").getByText("`nothing` is not defined").waitFor();
  await errors(page, 1);
});

void test("nothing runs until the workspace is trusted", async (it) => {
  const files = {
    ...PROJECT,
    "server.sh": "#!/bin/sh\ntouch ran\nexec onward lsp\n",
    ".vscode/settings.json": '{"onward.server": ["./server.sh"]}',
  };
  const { page, folder } = await open(it, files, false);
  await edit(page, "sums.calc");
  await page.waitForTimeout(5_000);
  await errors(page, 0);
  assert.ok(!fs.existsSync(path.join(folder, "ran")));

  await page.locator('[id="status.workspaceTrust"]').click();
  await page.getByRole("button", { name: /^Trust\b/ }).first().click();
  await edit(page, "sums.calc");
  await errors(page, 2);
  assert.ok(fs.existsSync(path.join(folder, "ran")));
});
