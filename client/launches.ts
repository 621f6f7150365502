import type * as vscode from "vscode";
import type { LaunchAttributes } from "../debug-adapter/extensions";
import type { Visit } from "../debug-adapter/program/run";
import { locationOf } from "./documents";

export const DEBUG_TYPE = "pl0";

export const launchOf = (uri: vscode.Uri, attributes: LaunchAttributes = {}): vscode.DebugConfiguration => ({
  type: DEBUG_TYPE,
  request: "launch",
  name: uri.path.split("/").at(-1) || "PL/0",
  program: locationOf(uri),
  ...attributes,
});

/** A launch configuration can hold only JSON, so it carries a ticket in place of a visit. */
const visits = new Map<unknown, Visit>();
let lastTicket = 0;

export function ticketFor(visit: Visit): number {
  visits.set(++lastTicket, visit);
  return lastTicket;
}

export const reopensRun = ({ ticket }: vscode.DebugConfiguration): boolean => visits.get(ticket)?.run !== undefined;

export function redeem(ticket: unknown): Visit | undefined {
  const visit = visits.get(ticket);
  visits.delete(ticket);
  return visit;
}
