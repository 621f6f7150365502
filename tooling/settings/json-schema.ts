// As much of JSON Schema as `pl0.json` and a rubric need, with errors located in the text.
import { findNodeAtLocation, type Node, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import { Code, Reporter } from "../../compiler";
import { closest, listOf, quote } from "../../text/words";

export interface Schema {
  readonly type?: JsonType | readonly JsonType[];
  readonly description?: string;
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly additionalProperties?: false | Schema;
  readonly items?: Schema;
  readonly minItems?: number;
  readonly maxItems?: number;
  readonly enum?: readonly (string | number)[];
  readonly enumDescriptions?: readonly string[];
  readonly minimum?: number;
  readonly maximum?: number;
  readonly pattern?: string;
  readonly patternErrorMessage?: string;
  readonly required?: readonly string[];
  /** Alternatives of different types. */
  readonly anyOf?: readonly Schema[];
}

type JsonType = "object" | "array" | "string" | "integer" | "number" | "boolean" | "null";

export const object = (description: string, properties: Record<string, Schema>): Schema => ({
  type: "object",
  description,
  properties,
  additionalProperties: false,
});
export const flag = (description: string): Schema => ({ type: "boolean", description });
export const limit = (description: string, maximum: number): Schema => ({
  type: ["integer", "null"],
  description,
  minimum: 1,
  maximum,
});

export type Complain = (node: Pick<Node, "offset" | "length">, message: string) => void;

const TYPE_NAMES = {
  object: "an object",
  array: "a list",
  string: "a string",
  integer: "a whole number",
  number: "a number",
  boolean: "true or false",
  null: "null",
};

const MAX_BRACKETS = 1000;

/** The text may have comments and trailing commas. `complain` adds an error to those of the `reporter`. */
export function readJson(text: string, schema: Schema): { root?: Node; reporter: Reporter; complain: Complain } {
  const reporter = new Reporter();
  const complain: Complain = ({ offset, length }, message) =>
    reporter.error(Code.BadConfig, { start: offset, end: offset + length }, message);
  const syntaxErrors: ParseError[] = [];
  const isTooDeep = (text.match(/[[{]/g)?.length ?? 0) > MAX_BRACKETS;
  const root = isTooDeep ? undefined : parseTree(text, syntaxErrors, { allowTrailingComma: true });
  const [syntaxError] = syntaxErrors;
  if (syntaxError) {
    const problem = printParseErrorCode(syntaxError.error).replace(/\B[A-Z]/g, " $&");
    complain(syntaxError, `This is not valid JSON: ${problem.toLowerCase()}.`);
  } else if (!root) complain({ offset: 0, length: 1 }, "This has far more lists and objects than it can need.");
  else validate(root, schema, complain);
  return { root, reporter, complain };
}

function validate(node: Node, whole: Schema, complain: Complain): void {
  const { type } = node;
  const fits = (allowed: Schema["type"]) => allowed === type || (allowed === "integer" && Number.isInteger(node.value));
  const schema = whole.anyOf?.find((each) => fits(each.type)) ?? whole;
  const types = (schema.anyOf ?? [schema]).flatMap((each) => each.type ?? []);
  const { minimum = -Infinity, maximum = Infinity, minItems = 0, maxItems = Infinity } = schema;
  const children = node.children ?? [];
  if (!types.some(fits)) {
    complain(
      node,
      `Expected ${listOf(
        types.map((allowed) => TYPE_NAMES[allowed]),
        "or",
      )}.`,
    );
  } else if (schema.enum && !schema.enum.includes(node.value)) {
    complain(
      node,
      `Expected ${listOf(
        schema.enum.map((value) => JSON.stringify(value)),
        "or",
      )}.`,
    );
  } else if (type === "string" && schema.pattern && !new RegExp(schema.pattern).test(node.value)) {
    complain(node, schema.patternErrorMessage ?? "This is not in the expected form.");
  } else if (type === "number" && (node.value < minimum || node.value > maximum)) {
    complain(node, `Expected a number from ${minimum} to ${maximum}.`);
  } else if (type === "array") {
    if (children.length < minItems || children.length > maxItems) complain(node, `Expected a list of ${minItems}.`);
    for (const item of children) validate(item, schema.items ?? {}, complain);
  } else if (type === "object") {
    const missing = schema.required?.find((key) => !findNodeAtLocation(node, [key]));
    if (missing) complain({ offset: node.offset, length: 1 }, `This needs '${missing}'.`);
    const known = new Map(Object.entries(schema.properties ?? {}));
    for (const [key, value] of children.map((property) => property.children ?? [])) {
      const expected = known.get(key?.value) ?? schema.additionalProperties;
      if (expected && value) validate(value, expected, complain);
      else if (key) {
        const meant = closest(key.value, known.keys());
        const advice = meant ? `Did you mean '${meant}'?` : `Expected ${listOf([...known.keys()], "or")}.`;
        complain(key, `There is no ${quote(key.value)} here. ${advice}`);
      }
    }
  }
}
