// A debug hover. Its names mean what they mean where they stand, and it never calls.
import type { DebugProtocol } from "@vscode/debugprotocol";
import { type Name, walk, withIndexes } from "../../compiler";
import { applyEdits, findTouching, replace } from "../../text/spans";
import { oneLine } from "../../text/words";
import { displayName, lookUpWatched, parseWatch, watchNameOf } from "../../tooling/values/watch";
import { Refusal } from "../host";
import type { Coordinates } from "../program/coordinates";
import type { Debuggee, SourceFrame } from "../program/debuggee";
import { BoundWatch } from "../program/expressions";
import { isSameFile } from "../program/locations";
import { depthOrGlobal } from "./queries";
import type { Variables } from "./variables";

const MAX_LABEL = 80;
/** VS Code colours a result by its type, and greys any other text. */
const BRIGHT = "number";

export function evaluateHover(
  debuggee: Debuggee,
  variables: Variables,
  coordinates: Coordinates,
  { expression, frameId, source, line, column }: DebugProtocol.EvaluateArguments,
): DebugProtocol.EvaluateResponse["body"] {
  const path = source?.path;
  if (path && ![debuggee.location, debuggee.knownAs].some((own) => isSameFile(path, own)))
    throw new Refusal("This is not the file that is running.");
  const depth = depthOrGlobal(debuggee, frameId);
  const frame = debuggee.frameAt(depth);
  const offset = line === undefined ? undefined : coordinates.offsetOf(debuggee, line, column);
  const text = offset === undefined ? expression : asWatch(debuggee, expression.trim(), offset, frame);
  if (!coordinates.isVsCode) return variables.evaluate(text, depth);

  // VS Code shows the value alone, and nothing of a refusal. So the result says what it is of, or why there is none.
  const watch = new BoundWatch(debuggee, text, frame.scope, { mayCall: true });
  const label = oneLine(text, MAX_LABEL);
  try {
    if (watch.hasCalls) throw new Refusal("A hover does not call. Add this to Watch to see its value.");
    const answer = variables.evaluate(text, depth);
    const result = [...new Set([label, ...elementOf(watch, frame), answer.result])].join(" = ");
    return { ...answer, result, type: BRIGHT };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { result: `${label}: ${error.message}`, type: BRIGHT, variablesReference: 0 };
  }
}

/** `list[3]` for `list[j]`. */
function elementOf(watch: BoundWatch, { bp }: SourceFrame): string[] {
  const { tree } = watch;
  if (tree.kind !== "element" || tree.indexes.every(({ kind }) => kind === "number")) return [];
  return [withIndexes(displayName(tree.array.text), watch.indexesAt(bp), tree.array.symbol)];
}

/** Some text that stands at an offset, as a watch with the same meaning in a frame: a shadowed `x` becomes `main.x`. */
function asWatch({ file }: Debuggee, text: string, offset: number, { scope }: SourceFrame): string {
  const { analysis, settings } = file;
  if (!analysis || !scope) return text;
  const home = analysis.main.at(offset);
  const tree = parseWatch(text, home, settings.dialect);
  if (typeof tree === "string") throw new Refusal(tree);
  const names: Name[] = [];
  walk(tree, (node) => node.kind === "name" && names.push(node));
  const edits = names.flatMap((name) => {
    const span = { start: name.start - tree.start, end: name.end - tree.start };
    // The line may have been edited since the launch.
    const resolved = findTouching(analysis.names, offset + span.start);
    const symbol = resolved?.text === name.text ? resolved.symbol : lookUpWatched(name.text, home, settings.dialect);
    if (!symbol) return [];
    const meant = watchNameOf(symbol, scope, settings.dialect);
    if (meant === undefined) throw new Refusal("The selected frame cannot see this name.");
    return replace(span, meant);
  });
  return applyEdits(text, edits);
}
