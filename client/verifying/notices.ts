// The notification that ends a run, with buttons for what is likely to come next.
import * as vscode from "vscode";
import type { Report } from "../../verify";
import { summaryOf, undoneIn } from "../../verify/report/wording";
import { withoutLinks } from "../workspace/notifications";
import { canPin, helpfulSettings } from "./texts";

interface Action extends vscode.MessageItem {
  readonly command: readonly [id: string, ...parts: unknown[]];
}

const CHANGE: Action = { title: "Change the Commands", command: ["pl0.changeVerifyCommands"] };
const NEXT_PART: Action = { ...CHANGE, title: "Add the Next Part" };
const PIN: Action = { title: "Pin What Was Found", command: ["pl0.pinProbed"] };

/** An error with a button would stay on the screen after the next run has gone well. */
function notify(level: "Information" | "Warning", message: string, ...actions: Action[]): void {
  void vscode.window[`show${level}Message`](withoutLinks(message), ...actions).then(
    (action) => action && vscode.commands.executeCommand(...action.command),
  );
}

export function tellOutcome(report: Report): void {
  const [unreadable] = report.unreadable.values();
  const pin = canPin(report) ? [PIN] : [];
  if (unreadable) {
    const query = `@id:${helpfulSettings(unreadable).join(",")}`;
    const settings: Action = {
      title: "Open the Settings",
      command: ["workbench.action.openWorkspaceSettings", { query }],
    };
    notify("Warning", unreadable.lines[0] ?? "", CHANGE, settings);
  } else if (undoneIn(report).length > 0) notify("Warning", summaryOf(report), CHANGE, ...pin);
  else notify("Information", summaryOf(report), ...pin, ...(report.findings.length === 0 ? [NEXT_PART] : []));
}

export const tellFailure = (message: string, isAboutCommands: boolean): void =>
  notify("Warning", message, ...(isAboutCommands ? [CHANGE] : []));

export const tellFixed = (): void =>
  notify("Information", "That is fixed. The other programs were not checked again.", {
    title: "Check All",
    command: ["pl0.verify"],
  });
