// Real VS Code, as code-server runs it, in a headless browser.

import { execFileSync, spawn } from "node:child_process";
import * as fs from "node:fs";
import * as os from "node:os";
import * as path from "node:path";
import * as readline from "node:readline";
import type { TestContext } from "node:test";
import { chromium, type Page } from "playwright-core";
import which from "which";

const USER_SETTINGS = {
  "workbench.startupEditor": "none",
  "workbench.colorTheme": "Default Light Modern",
  "editor.minimap.enabled": false,
  "editor.autoClosingBrackets": "never",
  "editor.autoClosingQuotes": "never",
  "editor.autoSurround": "never",
  "files.autoSave": "off",
  "security.workspace.trust.startupPrompt": "never",
  // Any name that is offered then comes from the server.
  "editor.wordBasedSuggestions": "off",
};

export interface Workbench {
  page: Page;
  folder: string;
}

/** Installs onward.vsix in a new profile, and opens a folder with these files. All is removed after the test. */
export async function open(test: TestContext, files: Record<string, string>, isTrusted = true): Promise<Workbench> {
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "onward-"));
  const folder = path.join(scratch, "project");
  const write = (file: string, text: string): void => {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text, { mode: file.endsWith(".sh") ? 0o755 : 0o644 });
  };
  for (const [name, text] of Object.entries(files)) {
    write(path.join(folder, name), text);
  }
  write(path.join(scratch, "code-server/User/settings.json"), JSON.stringify(USER_SETTINGS));

  const homes = { XDG_DATA_HOME: scratch, XDG_CONFIG_HOME: scratch, XDG_CACHE_HOME: scratch };
  // With VSCODE_CLI it keeps this PATH, and does not ask a login shell for another.
  const env = { ...process.env, ...homes, EXTENSIONS_GALLERY: "{}", VSCODE_CLI: "1" };
  const program = which.sync("code-server");
  execFileSync(program, ["--install-extension", "onward.vsix"], { env, stdio: "pipe" });
  const flags = ["--bind-addr", "127.0.0.1:0", "--auth", "none", "--disable-telemetry", "--disable-update-check"];
  flags.push("--disable-proxy", ...(isTrusted ? ["--disable-workspace-trust"] : []));
  const server = spawn(program, flags, { env, detached: true, stdio: ["ignore", "pipe", "ignore"] });
  const browser = await chromium.launch({ executablePath: which.sync("chromium") });
  test.after(async () => {
    await browser.close();
    process.kill(-Number(server.pid), "SIGKILL");
    fs.rmSync(scratch, { recursive: true, maxRetries: 5 });
  });

  let address = "";
  for await (const line of readline.createInterface(server.stdout)) {
    address = /http:\/\/127\.0\.0\.1:\d+/.exec(line)?.[0] ?? "";
    if (address !== "") {
      break;
    }
  }
  server.stdout.resume();
  const page = await browser.newPage({ viewport: { width: 1000, height: 520 } });
  page.setDefaultTimeout(60_000);
  await page.route((url) => url.protocol.startsWith("http") && url.origin !== address, (route) => route.abort());
  await page.goto(`${address}/?folder=${folder}`);
  return { page, folder };
}

/** Opens a file that the explorer shows, and leaves the cursor at its start. */
export async function edit(page: Page, name: string): Promise<void> {
  await page.getByRole("treeitem", { name, exact: true }).first().dblclick();
  await page.locator(`.monaco-editor[data-uri$="/${name}"] .view-lines`).click();
  await page.keyboard.press("Control+Home");
}

/** Waits until the status bar counts so many errors. */
export async function errors(page: Page, count: number): Promise<void> {
  const label = count === 0 ? "No Problems" : `Errors: ${String(count)}`;
  await page.locator(`[id="status.problems"][aria-label^="${label}"]`).waitFor();
}
