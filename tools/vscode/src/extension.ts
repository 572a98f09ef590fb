// Starts the language server once there is work for it, and again when its settings change.

import * as vscode from "vscode";
import { LanguageClient, type DocumentFilter } from "vscode-languageclient/node";
import { findProgram } from "./program";

/** VS Code checks JSON by itself, so that alone starts no server. */
const BUILT_IN_EXTENSIONS = /\.(java|pas)$/i;
const SERVER_SETTINGS = ["onward.path", "onward.server", "onward.files"];

let client: LanguageClient | undefined;
/** The last start or stop. Each waits for the one before. */
let latest: Promise<void> | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const output = vscode.window.createOutputChannel("Onward");
  const restart = (): Promise<void> => (latest = Promise.resolve(latest).then(() => start(output)));
  const ensure = (): Promise<void> => latest ?? restart();
  const isBuiltIn = (it: vscode.TextDocument): boolean =>
    it.languageId === "java" || BUILT_IN_EXTENSIONS.test(it.fileName);
  const settingsFiles = vscode.workspace.createFileSystemWatcher("**/onward.toml");
  context.subscriptions.push(
    output,
    settingsFiles,
    settingsFiles.onDidCreate(ensure),
    vscode.workspace.onDidOpenTextDocument((it) => isBuiltIn(it) && ensure()),
    vscode.workspace.onDidChangeConfiguration(
      (change) => SERVER_SETTINGS.some((it) => change.affectsConfiguration(it)) && restart(),
    ),
    vscode.commands.registerCommand("onward.restart", restart),
  );
  const hasWork =
    setting("server").length > 0 ||
    vscode.workspace.textDocuments.some(isBuiltIn) ||
    (await vscode.workspace.findFiles("**/onward.toml", null, 1)).length > 0;
  if (hasWork) {
    await ensure();
  }
}

export async function deactivate(): Promise<void> {
  await latest;
  await stop();
}

function setting(name: "server" | "files"): string[] {
  const value = vscode.workspace.getConfiguration("onward").get(name);
  return [value].flat().filter((it): it is string => typeof it === "string" && it !== "");
}

async function stop(): Promise<void> {
  // A server that has failed cannot be stopped, and need not be.
  await client?.dispose().catch(() => undefined);
  client = undefined;
}

async function start(output: vscode.OutputChannel): Promise<void> {
  await stop();
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri.fsPath;
  const [own, ...ownArguments] = setting("server");
  const name = own ?? (vscode.workspace.getConfiguration("onward").get<string>("path") || "onward");
  const command = await findProgram(name, folder);
  if (command === null) {
    void tellMissing(name, own === undefined ? "onward.path" : "onward.server");
    return;
  }
  const patterns = setting("files");
  const documentSelector: DocumentFilter[] =
    patterns.length > 0 ? patterns.map((pattern) => ({ pattern })) : [{ scheme: "file" }, { scheme: "untitled" }];
  client = new LanguageClient(
    "onward",
    "Onward",
    { command, args: own === undefined ? ["lsp"] : ownArguments, options: { cwd: folder } },
    { documentSelector, outputChannel: output, initializationOptions: { allDocuments: patterns.length === 0 } },
  );
  // The client shows its own message if the server does not start.
  await client.start().catch(() => undefined);
}

async function tellMissing(name: string, setting: string): Promise<void> {
  const remedy = setting === "onward.path" ? "Install the command" : "Build or install it";
  const message = `Onward cannot find the program "${name}". ${remedy}, or give its path in the setting ${setting}.`;
  const choice = await vscode.window.showErrorMessage(message, "Open Settings", "Try Again");
  if (choice === "Open Settings") {
    await vscode.commands.executeCommand("workbench.action.openSettings", setting);
  } else if (choice === "Try Again") {
    await vscode.commands.executeCommand("onward.restart");
  }
}
