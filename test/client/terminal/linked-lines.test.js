import { expect, test } from "vitest";
import { LinkedLines } from "../../../client/terminal/linked-lines";

const found = (lines, line) =>
  lines
    .linksIn(line)
    .map(({ startIndex, length, target }) => `${line.slice(startIndex, startIndex + length)} ${target}`);

test("lines that read alike lead to their own moments, also among a flood", () => {
  const lines = new LinkedLines();
  const screen = Array.from({ length: 30_000 }, (_, index) => lines.write(`${index % 2}\n`, `#${index}`).slice(0, -2));
  expect(screen.slice(0, 2)).toEqual(["0", "1"]);
  expect(screen.every((line) => /^[01]\s{0,14}$/.test(line))).toBe(true);
  for (const index of [21_000, 29_998, 29_999]) expect(found(lines, screen[index])).toEqual([`${index % 2} #${index}`]);
  expect(found(lines, screen[5])).toEqual([]);
});

test("each value of a line is a link, before the line ends and after a tab has become blanks", () => {
  const lines = new LinkedLines();
  for (const [text, target] of Object.entries({ "a =\t": "text", "-1": "first", "+2": "second" }))
    lines.write(text, target);
  const links = ["a = text", "-1 first", "+2 second"];
  expect(found(lines, "a =     -1+2n? ")).toEqual(links);
  lines.endLine();
  expect([found(lines, "a =     -1+2"), found(lines, "something else")]).toEqual([links, []]);
});
