// The `pl0.json` that gives a dialect and a machine, but for the numbers of the tokens.
import { type Dialect, presetNamed } from "../../compiler";
import { type IoEncoding, isMachineName, MACHINE_NAMES, type Model, modelOf } from "../../machine/models";
import type { Schema } from "./json-schema";
import { MACHINE_FIELDS } from "./machine-schema";
import { CONFIG_SCHEMA } from "./schema";

const fieldsOf = (value: object, schemas: Readonly<Record<string, Schema>> = {}) =>
  Object.fromEntries(Object.entries(value).filter(([key]) => key in schemas));

export function configText(dialect: Dialect, model: Model, io: IoEncoding | undefined): string {
  return `${JSON.stringify({ ...dialectJson(dialect), machine: machineJson(model), io }, undefined, 2)}\n`;
}

/** The fields that differ, or nothing if none does. */
function changed(own: object, base: object, keys: readonly string[]): object | undefined {
  const [ours, theirs] = [own, base] as Record<string, unknown>[];
  const differing = keys.filter((key) => JSON.stringify(ours?.[key]) !== JSON.stringify(theirs?.[key]));
  return differing.length > 0 ? Object.fromEntries(differing.map((key) => [key, ours?.[key] ?? null])) : undefined;
}

export function dialectJson(dialect: Dialect): object {
  if (presetNamed(dialect.name) === dialect) return { dialect: dialect.name };
  const base = presetNamed("ucf-var") as Dialect;
  const keysOf = (part: string) => Object.keys(CONFIG_SCHEMA.properties?.[part]?.properties ?? {});
  return {
    name: dialect.name,
    dialect: base.name,
    keywords: changed(dialect.spellings, base.spellings, keysOf("keywords")),
    operators: changed(dialect.spellings, base.spellings, keysOf("operators")),
    comments: changed(dialect.comments, base.comments, keysOf("comments")),
    rules: changed(dialect.rules, base.rules, keysOf("rules")),
    limits: changed(dialect.limits, base.limits, keysOf("limits")),
  };
}

export function machineJson(model: Model): string | object {
  if (isMachineName(model.name) && modelOf(model.name) === model) return model.name;
  const base = MACHINE_NAMES.map(modelOf).find(({ family }) => family === model.family) ?? model;
  const dropped = Object.fromEntries(Object.keys(base.instructions).map((name) => [name, null]));
  return {
    extends: base.name,
    ...fieldsOf({ ...model, tokens: undefined }, MACHINE_FIELDS),
    instructions: { ...dropped, ...model.instructions },
  };
}
