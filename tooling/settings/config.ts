import { findNodeAtLocation, getNodeValue, type Node } from "jsonc-parser";
import {
  ADDED_ROLES,
  AUTO,
  CLASSIC,
  type Diagnostic,
  type Dialect,
  extend,
  isParticle,
  isWord,
  PARTICLE_ROLES,
  presetNamed,
  type Rules,
  SPELLED_ROLES,
  type SpelledRole,
  spells,
  type WarningSwitches,
} from "../../compiler";
import type { IoEncoding, MachineName } from "../../machine/models";
import { quote } from "../../text/words";
import { type Complain, readJson } from "./json-schema";
import { buildMachine, type MachineJson } from "./own-machine";
import { CONFIG_SCHEMA } from "./schema";
import type { Choices } from "./settings";

type Respellings = Partial<Record<SpelledRole, string | string[]>>;

/** A `pl0.json` that fits the schema. */
interface ConfigJson {
  name?: string;
  dialect?: string;
  keywords?: Respellings;
  operators?: Respellings;
  comments?: Partial<Dialect["comments"]>;
  rules?: Partial<Rules>;
  limits?: Record<string, number | null>;
  machine?: MachineName | MachineJson;
  io?: IoEncoding;
  warnings?: WarningSwitches;
}

export interface ParsedConfig {
  /** Empty if there are errors. */
  readonly choices: Choices;
  readonly errors: readonly Diagnostic[];
}

export function parseConfig(text: string): ParsedConfig {
  const { root, reporter, complain } = readJson(text, CONFIG_SCHEMA);
  if (!root || reporter.hasErrors) return { choices: {}, errors: reporter.diagnostics };

  const json: ConfigJson = getNodeValue(root);
  const dialect = buildDialect(json);
  if (dialect) checkDialect(dialect, root, complain);
  const { io, warnings, limits } = json;
  const inMachine = (path: string[]): Node =>
    findNodeAtLocation(root, ["machine", ...path]) ?? inMachine(path.slice(0, -1));
  const machine =
    typeof json.machine === "object"
      ? buildMachine(json.machine, (path, message) => complain(inMachine(path), message))
      : json.machine;
  const choices = { dialect, machine, io, warnings, stackCells: limits?.stackCells ?? undefined };
  return { choices: reporter.hasErrors ? {} : choices, errors: reporter.diagnostics };
}

function buildDialect({
  name,
  dialect,
  keywords,
  operators,
  comments,
  rules,
  limits,
}: ConfigJson): Dialect | undefined {
  const preset = presetNamed(dialect);
  const ownLimits = Object.entries(limits ?? {}).filter(([key]) => key !== "stackCells");
  if (!keywords && !operators && !comments && !rules && ownLimits.length === 0 && !(preset && name)) return preset;
  const base = preset ?? AUTO;
  const spellings = Object.entries({ ...keywords, ...operators }).map(
    ([role, texts]) => [role, [texts].flat().map((text) => text.normalize())] as const,
  );
  // A word that the course uses in its own way is no longer an addition's.
  const taken = [
    ...spellings.flatMap(([, texts]) => texts),
    ...(comments?.line ?? []),
    ...(comments?.block ?? []).flat(),
  ];
  const isFree = (role: SpelledRole) => (text: string) =>
    spells(CLASSIC, role, text) || !taken.some((own) => own.toLowerCase() === text.toLowerCase());
  const kept = SPELLED_ROLES.map((role) => [role, base.spellings[role].filter(isFree(role))]);
  return extend(base, {
    name: name || `${base.name} (customised)`,
    spellings: Object.fromEntries([...(base.isOpen ? kept : []), ...spellings]),
    comments: { ...comments },
    rules: { ...rules },
    limits: Object.fromEntries(ownLimits.map(([key, value]) => [key, value ?? undefined])),
  });
}

// biome-ignore format: a table
const OPTIONAL: readonly SpelledRole[] = [
  "program", "else", "fi", "elihw", "repeat", "until", "read", "write", "return", "skip", "odd", "even", "modulo",
  ...ADDED_ROLES, ...PARTICLE_ROLES,
];

/** Roles that never compete for one place in the grammar. */
const MAY_SHARE = [
  "then do",
  "begin then",
  "begin do",
  "equal becomes",
  "equal defines",
  "becomes defines",
  "write not",
];

const isMark = (text: string): boolean => /^[^\p{L}\p{M}\d_\s]+$/u.test(text);

/** What the schema cannot say: that the spellings make a language which can be read. */
function checkDialect({ spellings, comments, language }: Dialect, root: Node, complain: Complain): void {
  const find = (...path: string[]) => findNodeAtLocation(root, path);
  const nodeOf = (role: SpelledRole) => find("keywords", role) ?? find("operators", role);
  const respelled = find("keywords") ?? find("operators") ?? find("comments") ?? find("rules");
  if (language === "p" && respelled) complain(respelled, "P cannot be respelled. Start from a PL/0 preset.");

  const owners = new Map<string, SpelledRole>();
  for (const role of SPELLED_ROLES) {
    const node = nodeOf(role) ?? root;
    if (spellings[role].length === 0 && !OPTIONAL.includes(role)) complain(node, `Every dialect needs '${role}'.`);
    for (const text of spellings[role]) {
      if (isParticle(role) && !isWord(text)) complain(node, `${quote(text)} must be one word.`);
      if (isParticle(role)) continue;
      const owner = owners.get(text.toLowerCase()) ?? role;
      owners.set(text.toLowerCase(), owner);
      if (!isWord(text) && !isMark(text)) complain(node, `${quote(text)} must be one word, or punctuation alone.`);
      else if (owner !== role && !MAY_SHARE.includes(`${owner} ${role}`)) {
        complain(nodeOf(role) ?? nodeOf(owner) ?? root, `${quote(text)} cannot mean both '${owner}' and '${role}'.`);
      }
    }
  }
  if ((spellings.repeat.length === 0) !== (spellings.until.length === 0)) {
    complain(nodeOf("repeat") ?? nodeOf("until") ?? root, "'repeat' and 'until' go together: give both or neither.");
  }
  for (const mark of [...comments.line, ...comments.block.flat()]) {
    const owner = owners.get(mark);
    const node = (owner && nodeOf(owner)) ?? find("comments") ?? root;
    if (!isMark(mark)) complain(node, `The comment mark ${quote(mark)} must be punctuation alone.`);
    else if (owner && owner !== "notEqual") complain(node, `${quote(mark)} cannot mean both '${owner}' and a comment.`);
  }
}
