// Starts the language server once there is work for it, and again when its settings change.

import * as fs from "node:fs";
import * as path from "node:path";
import * as vscode from "vscode";
import { LanguageClient, type DocumentFilter } from "vscode-languageclient/node";
import { findProgram } from "./program";

const SERVER_SETTINGS = ["onward.path", "onward.server", "onward.files"];

let client: LanguageClient | undefined;
/** The last start or stop. Each waits for the one before. */
let latest: Promise<void> | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const output = vscode.window.createOutputChannel("Onward");
  const restart = (): Promise<void> => (latest = Promise.resolve(latest).then(() => start(output)));
  const startFor = (documents: readonly vscode.TextDocument[]): Promise<void> | undefined =>
    latest ?? (documents.some(needsServer) ? restart() : undefined);
  context.subscriptions.push(
    output,
    vscode.workspace.onDidOpenTextDocument((it) => startFor([it])),
    vscode.workspace.onDidSaveTextDocument((it) => startFor([it])),
    vscode.workspace.onDidChangeConfiguration(
      (change) => SERVER_SETTINGS.some((it) => change.affectsConfiguration(it)) && restart(),
    ),
    vscode.commands.registerCommand("onward.restart", restart),
  );
  await startFor(vscode.workspace.textDocuments);
}

/** VS Code checks JSON by itself, so that alone starts no server. */
function needsServer(document: vscode.TextDocument): boolean {
  return (
    setting("server").length > 0 ||
    document.languageId === "java" ||
    /\.pas$/i.test(document.fileName) ||
    (document.uri.scheme === "file" && hasSettingsAbove(document.fileName))
  );
}

function hasSettingsAbove(file: string): boolean {
  const folder = path.dirname(file);
  return folder !== file && (fs.existsSync(path.join(folder, "onward.toml")) || hasSettingsAbove(folder));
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
