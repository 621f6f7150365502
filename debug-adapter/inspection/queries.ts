// The requests that only look at a stopped program.
import type { DebugProtocol } from "@vscode/debugprotocol";
import type { Declared } from "../../compiler";
import { disassemble } from "../../machine/models";
import { signatureOf } from "../../tooling/values/calls";
import { addressOf, type Coordinates, memoryReferenceOf } from "../program/coordinates";
import type { Debuggee } from "../program/debuggee";
import { REGISTER_NAMES } from "../program/expressions";
import { frameTitleOf } from "./cells";

/** A frame's id is its depth plus one. */
export const depthOf = (frameId = 1): number => Math.max(0, frameId - 1);

/** An expression without a frame belongs to the global scope. */
export const depthOrGlobal = ({ chain }: Debuggee, frameId: number | undefined): number =>
  frameId === undefined ? chain.length - 1 : depthOf(frameId);

/** What a client gets that asks for all frames at once. `totalFrames` tells it of the rest. */
const MAX_FRAMES_AT_ONCE = 10_000;
const MAX_INSTRUCTIONS_AT_ONCE = 100_000;

export function stackTrace(
  debuggee: Debuggee,
  coordinates: Coordinates,
  { startFrame = 0, levels }: DebugProtocol.StackTraceArguments,
) {
  const totalFrames = debuggee.chain.length;
  const length = Math.max(0, Math.min(levels || MAX_FRAMES_AT_ONCE, MAX_FRAMES_AT_ONCE, totalFrames - startFrame));
  const stackFrames = Array.from({ length }, (_, index): DebugProtocol.StackFrame => {
    const frame = debuggee.frameAt(startFrame + index);
    // Given an end too, an editor selects the statement, and the next key replaces it.
    const { line, column } = coordinates.placeOf(debuggee, frame.span);
    return {
      id: startFrame + index + 1,
      name: frameTitleOf(debuggee, frame) + (debuggee.isDeleted(frame.span) ? " (on a deleted line)" : ""),
      source: coordinates.sourceOf(debuggee),
      line,
      column,
      instructionPointerReference: memoryReferenceOf(frame.pc),
      canRestart: true,
    };
  });
  return { stackFrames, totalFrames };
}

export function completions(
  debuggee: Debuggee,
  coordinates: Coordinates,
  args: DebugProtocol.CompletionsArguments,
): DebugProtocol.CompletionItem[] {
  const { scope } = debuggee.frameAt(depthOrGlobal(debuggee, args.frameId));
  const chain = scope?.chain() ?? [];
  const [, qualifier, typed = ""] =
    /(?:([\p{L}\p{M}\d_]+)\.)?([\p{L}\p{M}\d_]*)$/u.exec(args.text.slice(0, args.column - coordinates.firstColumn)) ??
    [];
  // VS Code counts `length` back from the cursor, and takes `start` to count from 0.
  const replaced = { start: coordinates.isVsCode ? undefined : args.column - typed.length, length: typed.length };
  const symbols =
    qualifier === undefined
      ? (scope?.visibleAt(scope.block.end, debuggee.file.settings.dialect.rules.ignoreCase) ?? [])
      : (chain.find(({ name }) => name === qualifier)?.symbols.values() ?? []);
  const items = new Map([...symbols].map((symbol) => [symbol.name, completionOf(symbol)]));
  const offer = (label: string, type: DebugProtocol.CompletionItemType) => {
    if (qualifier === undefined && !items.has(label)) items.set(label, { label, type });
  };
  for (const { name } of chain) offer(name, "module");
  for (const name of REGISTER_NAMES) offer(name, "property");
  return [...items.values()].map((item) => ({ ...item, ...replaced }));
}

function completionOf(symbol: Declared): DebugProtocol.CompletionItem {
  return symbol.kind === "procedure"
    ? { label: symbol.name, type: "function", detail: signatureOf(symbol) }
    : { label: symbol.name, type: "variable" };
}

/** Exactly as many rows as asked for, padded outside the code, as the Disassembly view requires. */
export function disassembly(
  debuggee: Debuggee,
  coordinates: Coordinates,
  args: DebugProtocol.DisassembleArguments,
): DebugProtocol.DisassembledInstruction[] {
  const { model, code, origins } = debuggee.executable;
  const first = addressOf(args.memoryReference) + (args.offset ?? 0) + (args.instructionOffset ?? 0);
  return Array.from({ length: Math.min(args.instructionCount, MAX_INSTRUCTIONS_AT_ONCE) }, (_, index) => {
    const address = first + index;
    const [instruction, origin] = [code[address], origins[address]];
    if (!instruction || !origin)
      return { address: memoryReferenceOf(address), instruction: "", presentationHint: "invalid" };
    const note = origin.symbol ? `  ; ${origin.symbol.name}` : "";
    const { line } = coordinates.placeOf(debuggee, origin.span);
    return {
      address: memoryReferenceOf(address),
      instruction: `${debuggee.machine.addresses.ofCode(address)}: ${disassemble(model, instruction)}${note}`,
      symbol: origin.scope?.name,
      location: coordinates.sourceOf(debuggee),
      line,
    };
  });
}
