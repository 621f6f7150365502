// Each keyword's grammar rule, in the file's own spelling.
import type { Analysis, Role, SpelledRole } from "../../compiler";
import { ownSpellings } from "../../tooling/editing/own-style";

export interface Grammar {
  readonly rule: string;
  readonly meaning: string;
}

/** `<role>` stands for a role's spelling. A part in `«»` is left out where the dialect lacks a role in it. */
const RULES: readonly (readonly [roles: readonly Role[], rule: string, meaning: string])[] = [
  [["program"], 'program = <program> name ";" block "." .', "Names the program. The name has no other use."],
  [
    ["const"],
    'constants = <const> name <defines> number {"," name <defines> number} ";" .',
    "Names numbers. They take no cell.",
  ],
  [["var"], 'variables = <var> name {"," name} ";" .', "Gives each name a cell in every record of this block."],
  [
    ["procedure"],
    'procedure = <procedure> name ";" block ";" .',
    "Declares a block that can be called, and that sees the names around it.",
  ],
  [["call"], "statement = <call> name .", "Starts a new record for the procedure and runs its block."],
  [["begin", "end"], 'statement = <begin> statement {";" statement} <end> .', "Makes one statement of several."],
  [
    ["if", "then", "else", "fi"],
    "statement = <if> condition <then> statement« [<else> statement]»« <fi>» .",
    "Runs a statement only if the condition holds.",
  ],
  [
    ["while", "do", "elihw"],
    "statement = <while> condition <do> statement« <elihw>» .",
    "Tests first, and repeats while the condition holds.",
  ],
  [
    ["repeat", "until"],
    'statement = <repeat> statement {";" statement} <until> condition .',
    "Runs at least once, and stops when the condition holds.",
  ],
  [["read"], "statement = <read> name .", "Stores the next integer of the input in a variable."],
  [
    ["write"],
    "statement = <write> expression .",
    "Prints values. It ends the line, unless the program has a 'writeln' for that.",
  ],
  [
    ["return"],
    "statement = <return> [expression] .",
    "Leaves the procedure with a result. In the main block, it ends the program.",
  ],
  [["skip"], "statement = <skip> .", "Does nothing."],
  [["odd"], "condition = <odd> expression .", "Holds for odd numbers, negative ones too."],
  [["even"], "condition = <even> expression .", "Holds for even numbers."],
  [
    ["modulo"],
    "term = factor {(<times> | <divide> | <modulo>) factor} .",
    "The remainder, which takes the sign of the dividend.",
  ],
  [
    ["function"],
    'function = <function> name [parameters] [":" type] [";"] block ";" .',
    "A procedure with a result: what it returns, or last assigns to its own name.",
  ],
  [["forward"], 'declaration = <forward> name ";" .', "Lets a procedure be called before its declaration."],
  [
    ["array", "of", "size"],
    'variable = name "[" length "]" | name ":" "array" "[" low ".." high "]" <of> type .',
    "Elements in consecutive cells. Each index is checked.",
  ],
  [
    ["integer", "char", "boolean"],
    "type = <integer> | <char> | <boolean> .",
    "Each is one cell. The type decides only how a value is printed, read and shown.",
  ],
  [
    ["for", "to", "downto", "by"],
    'statement = <for> name <becomes> expression (<to> | <downto>) expression [<by> constant] <do> statement .\nstatement = <for> "(" [assignment] ";" [condition] ";" [assignment] ")" statement .',
    "Counts through a range, both ends included, or in C's form repeats while the condition holds.",
  ],
  [
    ["case", "when", "default", "endcase"],
    'statement = <case> expression <of> {label {"," label} ":" statement ";"} [<else> statement] <end> .',
    "Runs the one statement whose label is the value. With no such label and no last part, it does nothing.",
  ],
  [["elif"], "statement = <if> condition <then> statement {<elif> condition <then> statement} .", "Means 'else if'."],
  [["break"], "statement = <break> .", "Leaves the innermost loop."],
  [["exit"], "statement = <exit> .", "Ends the program."],
  [
    ["and", "or", "not"],
    "condition = conjunction {<or> conjunction} .\nconjunction = [<not>] comparison {<and> [<not>] comparison} .",
    "Evaluated from the left, and only as far as is needed.",
  ],
  [["true", "false"], "factor = <true> | <false> .", "The values 1 and 0."],
  [["writeln"], 'statement = <writeln> [value {"," value}] .', "Prints values and text, and ends the line."],
  [
    ["readln"],
    'statement = <readln> variable {"," variable} .',
    "Reads as 'read' does: line ends in the input are only blanks.",
  ],
  [["writeChar"], "statement = <writeChar> expression .", "Prints the character with that code."],
  [
    ["writeStr"],
    "statement = <writeStr> (string | array) .",
    "Prints text, or an array's characters up to the first 0.",
  ],
  [["readChar"], "statement = <readChar> variable .", "Stores the code of the next character that is not a blank."],
];

const P_RULES: typeof RULES = [
  [
    ["program", "result"],
    'program = "PROGRAM" "(" variable {"," variable} ")" {statement} "RESULT" "(" variable ")" .',
    "Reads the first variables, and prints the last.",
  ],
  [
    ["while", "do", "end"],
    'statement = "WHILE" variable "!=" "0" "DO" {statement} "END" .',
    "Repeats until the variable is 0.",
  ],
  [["succ"], 'statement = variable ":=" "SUCC" "(" variable ")" .', "One more than the variable."],
  [
    ["pred"],
    'statement = variable ":=" "PRED" "(" variable ")" .',
    "One less than the variable, but never less than 0.",
  ],
];

export function grammarOf(analysis: Analysis, role: Role): Grammar | undefined {
  const [, template, meaning] =
    (analysis.dialect.language === "p" ? P_RULES : RULES).find(([roles]) => roles.includes(role)) ?? [];
  if (!template || !meaning) return undefined;
  const spell = ownSpellings(analysis);
  const rule = template
    .replace(/«(.*?<(\w+)>.*?)»/g, (_, part, needed) => (spell(needed) ? part : ""))
    .replace(/<(\w+)>/g, (_, name: SpelledRole) => `"${spell(name) ?? name}"`);
  return { rule, meaning };
}
