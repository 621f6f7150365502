// As much of JSON Schema as `pl0.json` needs, with errors located in the text.
import { findNodeAtLocation, type Node } from "jsonc-parser";
import { closest, listOf, quote } from "../../text/words";

export interface Schema {
  readonly type?: JsonType | readonly JsonType[];
  readonly description?: string;
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly additionalProperties?: false;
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

type JsonType = "object" | "array" | "string" | "integer" | "boolean" | "null";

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
  boolean: "true or false",
  null: "null",
};

export function validate(node: Node, whole: Schema, complain: Complain): void {
  const type = Number.isInteger(node.value) ? "integer" : node.type;
  const schema = whole.anyOf?.find((each) => each.type === type) ?? whole;
  const types = (schema.anyOf ?? [schema]).flatMap((each) => each.type ?? []);
  const { minimum = -Infinity, maximum = Infinity, minItems = 0, maxItems = Infinity } = schema;
  const children = node.children ?? [];
  if (!types.some((allowed) => allowed === type)) {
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
  } else if (type === "integer" && (node.value < minimum || node.value > maximum)) {
    complain(node, `Expected a number from ${minimum} to ${maximum}.`);
  } else if (type === "array") {
    if (children.length < minItems || children.length > maxItems) complain(node, `Expected a list of ${minItems}.`);
    for (const item of children) validate(item, schema.items ?? {}, complain);
  } else if (type === "object") {
    const missing = schema.required?.find((key) => !findNodeAtLocation(node, [key]));
    if (missing) complain({ offset: node.offset, length: 1 }, `This needs '${missing}'.`);
    const known = new Map(Object.entries(schema.properties ?? {}));
    for (const [key, value] of children.map((property) => property.children ?? [])) {
      const expected = known.get(key?.value);
      if (expected && value) validate(value, expected, complain);
      else if (key) {
        const meant = closest(key.value, known.keys());
        const advice = meant ? `Did you mean '${meant}'?` : `Expected ${listOf([...known.keys()], "or")}.`;
        complain(key, `There is no ${quote(key.value)} here. ${advice}`);
      }
    }
  }
}
