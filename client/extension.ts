import type * as vscode from "vscode";
import type { Host } from "../debug-adapter/host";
import { registerDebugging } from "./debugging";
import { registerDecidedConditions } from "./debugging/decided-conditions";
import { registerDebugHover } from "./debugging/hover";
import { RunSessions } from "./debugging/runs";
import { registerSessionEdits } from "./debugging/session-edits";
import { registerTextFiles } from "./debugging/text-files";
import { registerComments } from "./language/comments";
import { registerPlainText } from "./language/plain-text";
import { type ClientFactory, LanguageService } from "./language/service";
import { registerStatusBar } from "./language/status-bar";
import { registerTesting } from "./testing";
import { registerVerify, type Verifier } from "./verifying";
import { registerCompilationPanel } from "./views/compilation-panel";
import { registerGoingBack } from "./views/going-back";
import { registerMachinePanel } from "./views/machine-panel";
import { WhyView } from "./views/why";
import { onFirstProgram } from "./workspace/first-program";
import { registerNewFile } from "./workspace/getting-started";

/** What a browser's extension host cannot do. */
interface NodeOnly {
  readonly fileIdOf?: Host["fileIdOf"];
  readonly verifier?: Verifier;
}

let service: LanguageService | undefined;

/** Activation only registers things. The server starts with the first program that is opened. */
export function activateWith(
  context: vscode.ExtensionContext,
  makeClient: ClientFactory,
  { fileIdOf, verifier }: NodeOnly = {},
): void {
  service = new LanguageService(context, makeClient);
  registerStatusBar(context, service);
  registerComments(context, service);
  registerCompilationPanel(context, service);
  registerPlainText(context);
  registerTextFiles(context);
  registerNewFile(context);
  const runs = new RunSessions();
  const why = new WhyView(runs);
  context.subscriptions.push(runs, why);
  registerDebugging(context, runs, fileIdOf);
  registerGoingBack(context, runs, why);
  registerSessionEdits(context);
  registerDebugHover(context, service);
  registerDecidedConditions(context);
  registerMachinePanel(context, runs, why);
  onFirstProgram(context, () => registerTesting(context));
  registerVerify(context, verifier);
}

export const deactivate = (): Promise<void> | undefined => service?.stop();
