// The `pl0.json` that gives a dialect and a machine, but for the numbers of the tokens.
import {
  ADDED_ROLES,
  type Dialect,
  KEYWORD_ROLES,
  OPERATOR_ROLES,
  PARTICLE_ROLES,
  presetNamed,
  type SpelledRole,
} from "../../compiler";
import { type IoEncoding, isMachineName, MACHINE_NAMES, type Model, modelOf } from "../../machine/models";
import type { Schema } from "./json-schema";
import { MACHINE_FIELDS } from "./machine-schema";
import { CONFIG_SCHEMA } from "./schema";

const fieldsOf = (value: object, schemas: Readonly<Record<string, Schema>> = {}) =>
  Object.fromEntries(Object.entries(value).filter(([key]) => key in schemas));

export function configText(dialect: Dialect, model: Model, io: IoEncoding | undefined): string {
  return `${JSON.stringify({ ...dialectJson(dialect), machine: machineJson(model), io }, undefined, 2)}\n`;
}

function dialectJson(dialect: Dialect): object {
  if (presetNamed(dialect.name) === dialect) return { dialect: dialect.name };
  const base = presetNamed("ucf-var");
  const changed = (roles: readonly SpelledRole[]) =>
    Object.fromEntries(
      roles.flatMap((role) =>
        `${dialect.spellings[role]}` === `${base?.spellings[role]}` ? [] : [[role, dialect.spellings[role]]],
      ),
    );
  return {
    name: dialect.name,
    dialect: base?.name,
    keywords: changed([...KEYWORD_ROLES, ...ADDED_ROLES, ...PARTICLE_ROLES]),
    operators: changed(OPERATOR_ROLES),
    comments: dialect.comments,
    rules: fieldsOf(dialect.rules, CONFIG_SCHEMA.properties?.rules?.properties),
    limits: { nameLength: null, numberDigits: null, procedureDepth: null, ...dialect.limits },
  };
}

function machineJson(model: Model): string | object {
  if (isMachineName(model.name) && modelOf(model.name) === model) return model.name;
  const base = MACHINE_NAMES.map(modelOf).find(({ family }) => family === model.family) ?? model;
  const dropped = Object.fromEntries(Object.keys(base.instructions).map((name) => [name, null]));
  return {
    extends: base.name,
    ...fieldsOf({ ...model, tokens: undefined }, MACHINE_FIELDS),
    instructions: { ...dropped, ...model.instructions },
  };
}
