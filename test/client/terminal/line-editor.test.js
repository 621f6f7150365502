import { expect, test } from "vitest";
import { LineEditor } from "../../../client/terminal/line-editor";

test.each([
  [["1", "3", "\u007f", "2", "\r"], "13\b \b2", ["12"]],
  [["\u007f", "1\r\n2\n3"], "123", ["1", "2"]],
  [["\u001b[A", "\u001b[200~7\u001b[201~", "\u001bOP", "\r"], "7", ["7"]],
  [["12", "\u0015", "\u0003"], "12\b \b\b \b^C", ["interrupt"]],
  [["\u0004"], "", ["end"]],
])("the keys %j", (keys, echoed, heard) => {
  const [screen, events] = [[], []];
  const listener = {
    line: (text) => events.push(text),
    interrupt: () => events.push("interrupt"),
    endOfInput: () => events.push("end"),
  };
  const editor = new LineEditor((text) => screen.push(text), listener);
  for (const key of keys) editor.take(key);
  expect([screen.join(""), events]).toEqual([echoed, heard]);
});
