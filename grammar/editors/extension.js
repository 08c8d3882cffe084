// Connects VS Code to `lcdc lsp`.

const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

/** @type {LanguageClient | undefined} */
let client;

/** Starts the server. Highlighting needs no server, so a failure is a message and not an exception. */
async function activate() {
  const command = vscode.workspace.getConfiguration("lcdc").get("path", "lcdc");
  const documentSelector = [{ scheme: "file", language: "lcd" }];
  client = new LanguageClient("lcdc", "lcdc", { command, args: ["lsp"] }, { documentSelector });
  try {
    await client.start();
  } catch {
    vscode.window.showErrorMessage(`Could not run "${command} lsp". Install lcdc, or set "lcdc.path".`);
  }
}

/** Stops the server. */
async function deactivate() {
  if (client?.isRunning()) {
    await client.stop();
  }
}

module.exports = { activate, deactivate };
