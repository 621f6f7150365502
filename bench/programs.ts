import { resolve } from "node:path";

export const WORKLOADS = [
  { name: "primes", input: 1_000_000, output: "78498" },
  { name: "fibonacci", input: 36, output: "14930352" },
  { name: "links", input: 3000, output: "65279" },
  { name: "collatz", input: 3, output: "24210486" },
].map((workload) => ({ ...workload, path: resolve("bench", "workloads", `${workload.name}.pl0`) }));

const procedure = (n: number) => `/* Step ${n} of the calculation. */
procedure step${n};
  const limit = ${3 + (n % 5)};
  var count, value;
  procedure mix;
    value := (value * 31 + count) / 7;
  begin
    count := 0;
    value := total;
    while count < limit do
      begin
        if odd value then call mix
        else value := value / 2 + ${n};
        count := count + 1
      end;
    total := value
  end;

`;

/** A program of about this many lines. It reads how often to call all its procedures. */
export function programOf(lines: number): string {
  const numbers = Array.from({ length: Math.round(lines / 19) }, (_, n) => n);
  const calls = numbers.map((n) => `      call step${n};\n`).join("");
  const text = `var total, rounds;\n${numbers.map(procedure).join("")}begin
  total := 1;
  read rounds;
  while rounds > 0 do
    begin
${calls}      rounds := rounds - 1
    end;
  write total
end.
`;
  // One flat string, as from a file, and not a rope of its parts.
  return Buffer.from(text).toString();
}

/** Indented JSON of about this many characters. */
export function jsonOf(length: number): string {
  const item = (n: number) => ({
    name: `step${n}`,
    limit: n % 5,
    enabled: n % 2 === 0,
    values: [n, 31, 7],
    mix: { count: n, note: "a step" },
  });
  const each = JSON.stringify([item(1000)], undefined, 2).length;
  return JSON.stringify(
    Array.from({ length: Math.round(length / each) }, (_, n) => item(n)),
    undefined,
    2,
  );
}
