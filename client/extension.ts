import type * as vscode from "vscode";
import type { Host } from "../debug-adapter/host";
import { registerComments } from "./comments";
import { registerCompilationPanel } from "./compilation-panel";
import { registerDebugging } from "./debugging";
import { registerGoingBack } from "./going-back";
import { type ClientFactory, LanguageService } from "./language-service";
import { registerMachinePanel } from "./machine-panel";
import { registerNewFile } from "./new-file";
import { registerPlainText } from "./plain-text";
import { Runs } from "./runs";
import { registerSessionEdits } from "./session-edits";
import { registerStatusBar } from "./status-bar";
import { registerTesting } from "./testing";
import { registerVerify, type Verifier } from "./verify";
import { WhyView } from "./why";

/** What a browser's extension host cannot do. */
interface NodeOnly {
  readonly identify?: Host["identify"];
  readonly verifier?: Verifier;
}

let service: LanguageService | undefined;

/** Activation only registers things. The server starts with the first program that is opened. */
export function activateWith(
  context: vscode.ExtensionContext,
  makeClient: ClientFactory,
  { identify, verifier }: NodeOnly = {},
): void {
  service = new LanguageService(context, makeClient);
  registerStatusBar(context, service);
  registerComments(context, service);
  registerCompilationPanel(context, service);
  registerPlainText(context);
  registerNewFile(context);
  const runs = new Runs();
  const why = new WhyView(runs);
  context.subscriptions.push(runs, why);
  registerDebugging(context, runs, identify);
  registerGoingBack(context, runs, why);
  registerSessionEdits(context);
  registerMachinePanel(context, runs, why);
  registerTesting(context);
  registerVerify(context, verifier);
}

export const deactivate = (): Promise<void> | undefined => service?.stop();
