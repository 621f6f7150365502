// The entry point on a desktop or a remote machine.
import type * as vscode from "vscode";
import { fileIdOf } from "../debug-adapter/host.node";
import { SEMI_SPACE_MIB } from "../server/heap";
import { registerTerminalCommand } from "./command/node";
import { activateWith } from "./extension";
import type { Verifier } from "./verifying";
import { signalOf } from "./workspace/cancellation";
import { welcome } from "./workspace/getting-started";

export { deactivate } from "./extension";

const verifier: Verifier = async (commands, options, token) => {
  const { verifyCommands } = await import("../verify/node");
  return verifyCommands(commands, options, signalOf(token));
};

export function activate(context: vscode.ExtensionContext): void {
  registerTerminalCommand(context);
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
    { fileIdOf, verifier },
  );
  if (process.env.PL0_START_WITH) void welcome(context, process.env.PL0_START_WITH);
}
