import type * as vscode from "vscode";
import type { LaunchAttributes } from "../../debug-adapter/custom-requests";
import type { StartPoint } from "../../debug-adapter/program/run";
import { locationOf } from "../workspace/files";

export const DEBUG_TYPE = "pl0";

export const launchOf = (uri: vscode.Uri, attributes: LaunchAttributes = {}): vscode.DebugConfiguration => ({
  type: DEBUG_TYPE,
  request: "launch",
  name: uri.path.split("/").at(-1) || "PL/0",
  program: locationOf(uri),
  ...attributes,
});

/** A launch configuration can hold only JSON, so it carries an id in place of a start point. */
const startPoints = new Map<unknown, StartPoint>();
let lastId = 0;

export function registerStartPoint(startPoint: StartPoint): number {
  startPoints.set(++lastId, startPoint);
  return lastId;
}

export const reopensRun = ({ startPointId }: vscode.DebugConfiguration): boolean =>
  startPoints.get(startPointId)?.run !== undefined;

export function takeStartPoint(startPointId: unknown): StartPoint | undefined {
  const startPoint = startPoints.get(startPointId);
  startPoints.delete(startPointId);
  return startPoint;
}
