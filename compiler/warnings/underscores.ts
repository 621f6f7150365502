// `auto` reads `_` in names, which no classic dialect does.
import { replace } from "../../text/spans";
import { quote } from "../../text/words";
import { Code } from "../diagnostics/codes";
import type { Reporter } from "../diagnostics/reporter";
import { AUTO } from "../dialects/presets";
import { Vocabulary } from "../dialects/vocabulary";
import type { ResolvedProgram } from "../semantics/resolver";

const joined = (name: string): string =>
  name.replace(/^_+/, "").replace(/_+(.?)/g, (_, next: string) => next.toUpperCase());

/** One warning, whose fix renames all such names unless two would become one. */
export function warnOfUnderscores({ names, tokens }: ResolvedProgram, reporter: Reporter): void {
  if (!tokens.kinds.some(({ role, text }) => role === "name" && text.includes("_"))) return;
  const mentions = names.filter(({ text }) => text.includes("_"));
  const first = mentions.find(({ use }) => use === "declare");
  if (!first) return;
  const countOf = (texts: string[]) => new Set(texts.map((text) => text.toLowerCase())).size;
  const all = [...new Set(names.map(({ text }) => text))];
  const isName = (text: string) => /^[^\d]/.test(text) && !Vocabulary.of(AUTO).keyword(text);
  const isSafe =
    countOf(all.map(joined)) === countOf(all) && all.every((text) => !text.includes("_") || isName(joined(text)));
  const others = mentions.some(({ text }) => text !== first.text) ? ", and the others likewise" : "";
  const edits = mentions.map((name) => replace(name, joined(name.text)));
  const details = isSafe ? { fixes: [{ title: `Rename to ${quote(joined(first.text))}${others}`, edits }] } : undefined;
  const message = "Classic PL/0 has only letters and digits in names, and no '_'. Your own compiler may refuse this.";
  reporter.warn(Code.ExcusedHabit, first, message, details);
}
