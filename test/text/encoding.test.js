import { expect, test } from "vitest";
import { decode } from "../../text/encoding";

const around = (...comment) => Buffer.concat([Buffer.from("/* "), Buffer.from(comment), Buffer.from(" */ write 1.")]);
const utf16 = (text) => Buffer.from(text, "utf16le");

test.each([
  ["UTF-8", Buffer.from("/* é😀 */ write 1."), "é😀"],
  ["UTF-8 with a mark", Buffer.from("\ufeff/* é */ write 1."), "é"],
  ["UTF-16", utf16("/* é中 */ write 1."), "é中"],
  ["UTF-16 with a mark", utf16("\ufeff/* é */ write 1."), "é"],
  ["big-endian UTF-16", utf16("/* é */ write 1.").swap16(), "é"],
  ["big-endian UTF-16 with a mark", utf16("\ufeff/* é */ write 1.").swap16(), "é"],
  ["Latin-1", around(0x66, 0xf6, 0x72, 0x20, 0xe5), "för å"],
  ["Windows-1252", around(0x93, 0x61, 0x94, 0x96), "“a”–"],
  ["GBK", around(0xd6, 0xd0, 0xce, 0xc4), "中文"],
])("%s is read, and written back the same", (_name, bytes, comment) => {
  const { text, encode } = decode(bytes);
  expect(text).toBe(`/* ${comment} */ write 1.`);
  expect(Buffer.from(encode(text))).toEqual(bytes);
});
