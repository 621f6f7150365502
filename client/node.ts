// The entry point on a desktop or a remote machine.
import type * as vscode from "vscode";
import { identify } from "../debug-adapter/files.node";
import { SEMI_SPACE_MIB } from "../server/heap";
import { activateWith } from "./extension";
import { welcome } from "./new-file";
import type { Verifier } from "./verify";

export { deactivate } from "./extension";

const verifier: Verifier = async (commands, request, token) => {
  const { verifyCommands } = await import("../grading/verify/node");
  const controller = new AbortController();
  token.onCancellationRequested(() => controller.abort());
  return verifyCommands(commands, request, controller.signal);
};

export function activate(context: vscode.ExtensionContext): void {
  activateWith(
    context,
    async (id, name, options) => {
      const { LanguageClient, TransportKind } = await import("vscode-languageclient/node");
      return new LanguageClient(
        id,
        name,
        {
          module: context.asAbsolutePath("dist/server.js"),
          transport: TransportKind.ipc,
          options: { execArgv: [`--max-semi-space-size=${SEMI_SPACE_MIB}`] },
        },
        options,
      );
    },
    { identify, verifier },
  );
  if (process.env.PL0_START_WITH) void welcome(context, process.env.PL0_START_WITH);
}
