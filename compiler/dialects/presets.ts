import {
  ADDED_ROLES,
  ADDED_RULES,
  type AddedRule,
  type Dialect,
  type Rules,
  SPELLED_ROLES,
  type Spellings,
} from "./dialect";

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

const all = <Key extends string, Value>(keys: readonly Key[], value: (key: Key) => Value) =>
  Object.fromEntries(keys.map((key) => [key, value(key)])) as Record<Key, Value>;

const RULE_NAMES = Object.keys(ADDED_RULES) as AddedRule[];
const switchedOn = <Rule extends AddedRule>(...rules: Rule[]) => all(rules, () => true);
/** Each role spelled as it is named. */
const words = <Role extends keyof Spellings>(...roles: Role[]) => all(roles, (role) => [role]);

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
    ...all(ADDED_ROLES, () => []), ...words("to", "downto", "by", "of", "size", "char"),
    integer: ["integer", "int"], boolean: ["boolean", "bool"], when: [], default: [], endcase: [],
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
    ...all(RULE_NAMES, () => false),
    arrayBase: 0,
    forLimit: "eachPass",
    output: "lines",
  },
  limits: {},
  traits: {
    sharesGrammar: true,
    implicitVariables: false,
    naturalNumbers: false,
    assignsOnlyZero: false,
    countingLoops: false,
  },
};

const UCF_LIMITS = { nameLength: 11, numberDigits: 5, procedureDepth: 10 };

const ucfVar = extend(COMMON, {
  name: "ucf-var",
  summary: "var, read, write; no ';' before else",
  rules: { sections: "ordered" },
  limits: UCF_LIMITS,
});

const ucf2021 = extend(ucfVar, {
  name: "ucf-2021",
  summary: "const a := 1, ==, !=, %, // comments",
  spellings: { defines: [":="], equal: ["=="], notEqual: ["!=", "<>"], modulo: ["%"] },
  comments: { line: ["//"] },
});

/** They replace words that every other course reserves, so `auto` reads them only in a file that has none of those. */
export const DO_BLOCKS = { begin: ["do"], end: ["od"], if: ["when"], then: ["do"], else: ["elsedo"] } as const;

/** Those whose words can stand in one file. */
export const MIXING_PRESETS: readonly Dialect[] = [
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
  ucf2021,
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

/** In the order that the guess prefers them when a file fits several. */
export const CLASSIC_PRESETS: readonly Dialect[] = [
  ...MIXING_PRESETS,
  extend(ucf2021, { name: "ucf-do", summary: "do ... od, when c do ... elsedo", spellings: DO_BLOCKS }),
];

const PASCAL_COMMENTS: Dialect["comments"] = {
  line: ["//"],
  block: [
    ["(*", "*)"],
    ["{", "}"],
    ["/*", "*/"],
  ],
};

const INTEGER_IO = { read: ["read", "readi"], write: ["write", "writei"] };

/** The courses that teach a larger language. */
export const FAMILY_PRESETS: readonly Dialect[] = [
  extend(COMMON, {
    name: "argentine",
    summary: "writeln, readln, 'text', any case",
    spellings: { ...words("writeln", "readln"), read: [] },
    comments: PASCAL_COMMENTS,
    rules: { ignoreCase: true, ioLists: true, output: "plain", ...switchedOn("strings") },
  }),
  extend(COMMON, {
    name: "nakata",
    summary: "function f(x) with return, writeln, arrays",
    spellings: words("function", "return", "writeln", "repeat", "until"),
    rules: { sections: "any", parameters: true, extendedNames: true, output: "spaced", ...switchedOn("arrays") },
  }),
  extend(COMMON, {
    name: "nuaa",
    summary: "program heading, const a := 1, parameters, no final period",
    spellings: { ...words("program"), defines: [":="] },
    comments: PASCAL_COMMENTS,
    rules: { parameters: true, ioLists: true, ...switchedOn("optionalPeriod", "optionalSemicolon") },
  }),
  extend(COMMON, {
    name: "vietnam",
    summary: "program heading, arrays, for, var parameters, call writeln(x), any case",
    spellings: {
      ...words("program", "for", "writeln", "readln"),
      ...INTEGER_IO,
      modulo: ["%"],
      notEqual: ["<>", "!="],
    },
    comments: PASCAL_COMMENTS,
    rules: {
      ignoreCase: true,
      parameters: true,
      ioLists: true,
      signedFactors: true,
      output: "auto",
      ...switchedOn("arrays", "references", "semicolonParameters", "callIo", "doWhile"),
    },
  }),
  extend(COMMON, {
    name: "buaa",
    summary: "types, functions as in Pascal, arrays, char, for, var parameters",
    spellings: words("function", "array", "for", "repeat", "until"),
    comments: PASCAL_COMMENTS,
    rules: {
      parameters: true,
      ioLists: true,
      signedFactors: true,
      ...switchedOn("types", "arrays", "strings", "characters", "references", "semicolonParameters"),
      ...switchedOn("varGroups", "bareCalls", "doWhile"),
    },
  }),
  extend(COMMON, {
    name: "callahan",
    summary: "var a size 6, writeChar, writeStr, forward",
    spellings: {
      ...words("forward", "writeStr", "readChar"),
      writeChar: ["writeChar", "echo"],
      write: ["writeInt", "write", "!"],
      read: ["readInt", "read", "?"],
      notEqual: ["#", "<>"],
      modulo: ["mod"],
    },
    comments: PASCAL_COMMENTS,
    rules: { ignoreCase: true, extendedNames: true, output: "plain", ...switchedOn("arrays", "strings") },
  }),
];

export const EXTENDED = extend(COMMON, {
  name: "extended",
  summary: "every addition, in any case",
  // biome-ignore format: a table
  spellings: {
    ...words(...ADDED_ROLES, "program", "repeat", "until", "return"), writeChar: ["writeChar", "writeCh", "echo"],
    ...INTEGER_IO, exit: ["exit", "halt"], and: ["and", "&&"], or: ["or", "||"], not: ["not", "!"], divide: ["/", "div"], modulo: ["mod", "%"],
    equal: ["=", "=="], notEqual: ["<>", "!=", "#"], defines: ["=", ":="], elif: ["elif", "elsif", "elseif"],
  },
  comments: PASCAL_COMMENTS,
  // biome-ignore format: a table
  rules: {
    sections: "any", ignoreCase: true, semicolonBeforeElse: true, parameters: true, signedFactors: true, ioLists: true,
    extendedNames: true, output: "auto", ...switchedOn(...RULE_NAMES),
  },
});

export const PL0_PRESETS: readonly Dialect[] = [...CLASSIC_PRESETS, ...FAMILY_PRESETS, EXTENDED];

export const P = extend(COMMON, {
  name: "p",
  summary: "the P language of plang",
  language: "p",
  comments: { line: ["#"], block: [] },
  rules: { ignoreCase: true },
  traits: {
    sharesGrammar: false,
    implicitVariables: true,
    naturalNumbers: true,
    assignsOnlyZero: true,
    countingLoops: true,
  },
});

/** Every preset's spellings, but for those that mean something else in most: these need the file's evidence. */
function unambiguousSpellings(presets: readonly Dialect[]): Spellings {
  const common = Object.values(COMMON.spellings).flat();
  const isUnambiguous = (role: string, text: string) =>
    (!common.includes(text) || text === "int") && !(role === "not" && text === "!");
  const spellings = all(SPELLED_ROLES, (role) => {
    const others = presets.flatMap((preset) => preset.spellings[role]).filter((text) => isUnambiguous(role, text));
    return [...new Set([...COMMON.spellings[role], ...others])];
  });
  return { ...spellings, write: [...spellings.write, "print"], lessEqual: ["<=", "["], greaterEqual: [">=", "]"] };
}

/** Any mix of the classic presets. What a file has beyond this is an addition. */
export const CLASSIC = extend(COMMON, {
  name: "classic PL/0",
  isOpen: true,
  spellings: unambiguousSpellings(MIXING_PRESETS),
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

export const AUTO = extend(CLASSIC, {
  name: "auto",
  summary: "any unambiguous mix, read from the file",
  spellings: {
    ...unambiguousSpellings([...MIXING_PRESETS, ...FAMILY_PRESETS, EXTENDED]),
    ...words("when", "endcase"),
    default: ["default", "otherwise"],
  },
  rules: { ...switchedOn(...RULE_NAMES), output: "auto" },
});

export const PRESETS: readonly Dialect[] = [AUTO, ...PL0_PRESETS, P];
export const DIALECT_NAMES = PRESETS.map(({ name }) => name);

export const presetNamed = (name: unknown): Dialect | undefined => PRESETS.find((preset) => preset.name === name);
