// Adds a dialect or a machine to the text of a `pl0.json`. What is there stays, comments included.
import { applyEdits, findNodeAtLocation, modify, parseTree } from "jsonc-parser";
import type { Dialect } from "../../compiler";
import type { Model } from "../../machine/models";
import { dialectJson, machineJson } from "./config-text";

export function withChoices(text: string, dialect: Dialect | undefined, model: Model | undefined): string {
  return withValue(text, [], { ...(dialect && dialectJson(dialect)), machine: model && machineJson(model) });
}

function withValue(text: string, path: string[], value: unknown): string {
  if (value === undefined) return text;
  const root = parseTree(text, [], { allowTrailingComma: true });
  const node = root && findNodeAtLocation(root, path);
  if (node?.type === "object" && typeof value === "object")
    return Object.entries(value ?? {}).reduceRight(
      (edited, [key, each]) => withValue(edited, [...path, key], each),
      text,
    );
  // `auto` is no choice.
  if (node && node.value !== "auto") return text;
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ";
  const formattingOptions = { insertSpaces: indent[0] === " ", tabSize: indent.length };
  // At the end, it would come between the last field and that field's comment.
  return applyEdits(text, modify(text, path, value, { formattingOptions, getInsertionIndex: () => 0 }));
}
