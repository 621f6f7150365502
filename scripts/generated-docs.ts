// The parts of the docs that are made from the code. Each replaces what follows its marker in a page.
import { COMMON, type Dialect, type Feature, PL0_PRESETS, SPELLED_ROLES, WARNINGS } from "../compiler";
import type { Lesson } from "../tooling/lessons/lesson";
import { LESSONS } from "../tooling/lessons/lessons";

const MARKER = "<!-- `npm run docs` writes the rest of this page. -->\n";

export const GENERATED_PAGES: Readonly<Record<string, () => string>> = {
  "docs/diagnostics.md": () => Object.entries(LESSONS).map(lessonSection).join("\n"),
  "docs/dialects.md": () =>
    table(["Name", "Spellings", "Comments", "Rules", "Limits", "Machine"], PL0_PRESETS.map(dialectRow)),
};

export const regenerate = (page: string, generated: string): string =>
  `${page.slice(0, page.indexOf(MARKER))}${MARKER}\n${generated}`;

const code = (text: string) => `\`${text.replaceAll("|", "\\|")}\``;

const table = (head: readonly string[], rows: readonly (readonly string[])[]): string =>
  [head, head.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |\n`).join("");

function lessonSection([number, { title, explanation, example, under }]: [string, Lesson]): string {
  const [switchName] =
    Object.entries(WARNINGS).find(([, { codes }]) => codes.some((each) => `${each}` === number)) ?? [];
  const cell = (text: string) => text.split("\n").map(code).join("<br>");
  return [
    `## ${number}. ${title}\n`,
    `${explanation}${switchName ? ` As a warning, its switch is ${code(switchName)}.` : ""}\n`,
    ...(example ? [table([`Example${under ? ` (${under})` : ""}`, "Fixed"], [example.map(cell)])] : []),
  ].join("\n");
}

function dialectRow({ name, spellings, comments, rules, limits, machine = "pm0" }: Dialect): string[] {
  const respelled = SPELLED_ROLES.filter((role) => `${spellings[role]}` !== `${COMMON.spellings[role]}`).map((role) => {
    const texts = spellings[role].map(code).join(" or ");
    return texts === "" ? `no ${code(role)}` : texts === code(role) ? texts : `${role} ${texts}`;
  });
  const features = Object.keys(rules).filter((rule) => rules[rule as Feature] === true);
  const output = rules.output === "lines" ? [] : [`output ${rules.output}`];
  return [
    code(name),
    respelled.join(", "),
    [...comments.line, ...comments.block.map((marks) => marks.join(" "))].map(code).join(", "),
    [`sections ${rules.sections}`, ...features, ...output].join(", "),
    Object.entries(limits)
      .map((entry) => entry.join(" "))
      .join(", "),
    code(machine),
  ];
}
