import { type Dialect, type Rules, SPELLED_ROLES, type Spellings } from "./dialect";

export interface Overrides extends Partial<Omit<Dialect, "spellings" | "comments" | "rules">> {
  readonly spellings?: Partial<Spellings>;
  readonly comments?: Partial<Dialect["comments"]>;
  readonly rules?: Partial<Rules>;
}

export function extend(base: Dialect, overrides: Overrides): Dialect {
  return {
    ...base,
    ...overrides,
    spellings: { ...base.spellings, ...overrides.spellings },
    comments: { ...base.comments, ...overrides.comments },
    rules: { ...base.rules, ...overrides.rules },
    limits: { ...base.limits, ...overrides.limits },
  };
}

/** What most courses agree on. */
export const COMMON: Dialect = {
  name: "common",
  summary: "",
  language: "pl0",
  isOpen: false,
  // biome-ignore format: a table
  spellings: {
    const: ["const"], var: ["var"], procedure: ["procedure"], call: ["call"], begin: ["begin"], end: ["end"],
    if: ["if"], then: ["then"], else: ["else"], while: ["while"], do: ["do"], read: ["read"], write: ["write"],
    odd: ["odd"], program: [], fi: [], elihw: [], repeat: [], until: [], return: [], skip: [], even: [],
    plus: ["+"], minus: ["-"], times: ["*"], divide: ["/"], modulo: [],
    equal: ["="], notEqual: ["<>"], less: ["<"], lessEqual: ["<="], greater: [">"], greaterEqual: [">="],
    becomes: [":="], defines: ["="], leftParen: ["("], rightParen: [")"], comma: [","], semicolon: [";"], period: ["."],
  },
  comments: { line: [], block: [["/*", "*/"]] },
  rules: {
    sections: "once",
    ignoreCase: false,
    semicolonBeforeElse: false,
    parameters: false,
    signedFactors: false,
    ioLists: false,
    statementLists: false,
    extendedNames: false,
    optionalClosers: false,
    forgivesSlips: false,
  },
  limits: {},
};

const UCF_LIMITS = { nameLength: 11, numberDigits: 5, procedureDepth: 10 };

const ucfVar = extend(COMMON, {
  name: "ucf-var",
  summary: "var, read, write; no ';' before else",
  rules: { sections: "ordered" },
  limits: UCF_LIMITS,
});

/** In the order that the guess prefers them when a file fits several. */
export const PL0_PRESETS: readonly Dialect[] = [
  ucfVar,
  extend(ucfVar, {
    name: "ucf-int",
    summary: "int, read, write; ';' may precede else",
    spellings: { var: ["int"] },
    rules: { semicolonBeforeElse: true },
  }),
  extend(COMMON, {
    name: "dunson",
    summary: "int, in, out",
    spellings: { var: ["int"], read: ["in"], write: ["out"] },
    limits: UCF_LIMITS,
    machine: "pm0-3",
  }),
  extend(COMMON, {
    name: "matias",
    summary: "parameters, return, calls in expressions",
    spellings: { return: ["return"] },
    rules: { sections: "any", semicolonBeforeElse: true, parameters: true, signedFactors: true },
    machine: "register",
  }),
  extend(COMMON, {
    name: "wirth",
    summary: "?x, !e, #, any case",
    spellings: { read: ["?"], write: ["!"], notEqual: ["#"], else: [] },
    // biome-ignore format: a table
    comments: { block: [["(*", "*)"], ["{", "}"]] },
    rules: { ignoreCase: true },
  }),
  extend(COMMON, {
    name: "textbook",
    summary: "read(a, b), write(a, b), repeat, any case",
    spellings: { notEqual: ["<>", "#"], repeat: ["repeat"], until: ["until"], program: ["program"] },
    // biome-ignore format: a table
    comments: { line: ["//"], block: [["(*", "*)"], ["{", "}"], ["/*", "*/"]] },
    rules: { ignoreCase: true, ioLists: true },
  }),
  extend(ucfVar, {
    name: "ucf-fi",
    summary: "if ... fi, mod, even",
    spellings: { fi: ["fi"], modulo: ["mod"], even: ["even"] },
  }),
  extend(ucfVar, {
    name: "ucf-2021",
    summary: "const a := 1, ==, !=, %, // comments",
    spellings: { defines: [":="], equal: ["=="], notEqual: ["!=", "<>"], modulo: ["%"] },
    comments: { line: ["//"] },
  }),
  extend(COMMON, {
    name: "ucf-leavens",
    summary: "# comments, skip, repeated sections",
    spellings: { skip: ["skip"] },
    comments: { line: ["#"], block: [] },
    rules: { sections: "ordered", signedFactors: true },
  }),
  extend(COMMON, {
    name: "ucf-lin",
    summary: "x = e, while c then ... elihw, if ... fi",
    // biome-ignore format: a table
    spellings: {
      becomes: ["="], defines: [":="], equal: ["=="], notEqual: ["!="], do: ["then"], fi: ["fi"], elihw: ["elihw"],
    },
    rules: { sections: "ordered", statementLists: true, semicolonBeforeElse: true },
  }),
];

export const P = extend(COMMON, {
  name: "p",
  summary: "the P language of plang",
  language: "p",
  comments: { line: ["#"], block: [] },
  rules: { ignoreCase: true },
});

/** Every preset's spellings, but for those that mean something else in most: these need the file's evidence. */
function unambiguousSpellings(): Spellings {
  const common = Object.values(COMMON.spellings).flat();
  const entries = SPELLED_ROLES.map((role) => {
    const others = PL0_PRESETS.flatMap(({ spellings }) => spellings[role]).filter((text) => !common.includes(text));
    return [role, [...new Set([...COMMON.spellings[role], ...others])]];
  });
  return Object.fromEntries(entries);
}

const mixed = unambiguousSpellings();

export const AUTO = extend(COMMON, {
  name: "auto",
  summary: "any unambiguous mix, read from the file",
  isOpen: true,
  spellings: { ...mixed, write: [...mixed.write, "print"], lessEqual: ["<=", "["], greaterEqual: [">=", "]"] },
  // biome-ignore format: a table
  comments: { line: ["//", "#"], block: [["/*", "*/"], ["(*", "*)"], ["{", "}"]] },
  rules: {
    sections: "any",
    semicolonBeforeElse: true,
    parameters: true,
    signedFactors: true,
    ioLists: true,
    statementLists: true,
    extendedNames: true,
    optionalClosers: true,
    forgivesSlips: true,
  },
});

export const PRESETS: readonly Dialect[] = [AUTO, ...PL0_PRESETS, P];
export const DIALECT_NAMES = PRESETS.map(({ name }) => name);

export const presetNamed = (name: unknown): Dialect | undefined => PRESETS.find((preset) => preset.name === name);
