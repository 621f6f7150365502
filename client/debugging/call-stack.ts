// The selection in VS Code's call stack. There is no API to set it, only commands that move it by one frame.
import * as vscode from "vscode";
import { FocusRestorer } from "../workspace/focus";

const MAX_MOVES = 100;

/** From 0 for the innermost frame. The adapter numbers its frames from 1. */
export function selectedDepth(session: vscode.DebugSession | undefined): number {
  const item = vscode.debug.activeStackItem;
  return item && item.session === session && "frameId" in item ? item.frameId - 1 : 0;
}

/** Says whether the frame was near enough to the selection, or to an end of the stack, to be reached. */
export async function selectFrame(
  session: vscode.DebugSession,
  depth: number,
  deepest: number,
  beforeMove: () => void,
): Promise<boolean> {
  const move = (name: string) => {
    beforeMove();
    return vscode.commands.executeCommand(`workbench.action.debug.callStack${name}`);
  };
  const starts = [
    { from: selectedDepth(session), jump: undefined },
    { from: 0, jump: "Top" },
    ...(deepest < MAX_MOVES ** 2 ? [{ from: deepest, jump: "Bottom" }] : []),
  ];
  const start = starts.find(({ from }) => Math.abs(depth - from) <= MAX_MOVES);
  if (!start || session !== vscode.debug.activeDebugSession) return false;
  if (start.jump) await move(start.jump);
  for (let left = Math.abs(depth - start.from); left > 0; left--) await move(depth > start.from ? "Down" : "Up");
  return true;
}

/** By request, the command that focuses the view which sends it. */
const SETTING_VIEWS = new Map([
  ["setVariable", "workbench.debug.action.focusVariablesView"],
  ["setExpression", "workbench.debug.action.focusWatchView"],
]);

/**
 * Set Value refreshes the call stack, which VS Code treats as a new stop: it selects the innermost frame, and moves the
 * keyboard to the editor. This puts both back.
 */
export function keepPlaceAfterSetValue(session: vscode.DebugSession): vscode.DebugAdapterTracker {
  return {
    onDidSendMessage({ command, success }) {
      const focusView = success && SETTING_VIEWS.get(command);
      if (!focusView) return;
      const depth = selectedDepth(session);
      const keyboard = new FocusRestorer(() => void vscode.commands.executeCommand(focusView));
      const select = () => void selectFrame(session, depth, Infinity, () => keyboard.restoreAfterStop());
      (depth === 0 ? keyboard : new FocusRestorer(select)).restoreAfterStop();
    },
  };
}
