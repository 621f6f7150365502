import { resolve } from "node:path";

export interface Workload {
  readonly name: string;
  readonly path: string;
  readonly input: string;
}

const workloads = (inputs: Readonly<Record<string, string>>): Workload[] =>
  Object.entries(inputs).map(([file, input]) => ({
    name: file.replace(/\..*/, ""),
    path: resolve("bench", "workloads", file),
    input,
  }));

export const CORE = workloads({
  "primes.pl0": "1000000",
  "fibonacci.pl0": "36",
  "links.pl0": "3000",
  "collatz.pl0": "3",
});
export const CALLS_AND_OUTPUT = workloads({
  "ackermann.pl0": "11",
  "calls.pl0": "30000000",
  "printing.pl0": "5000000",
});
/** The baseline has no arrays, and would take minutes over P. */
export const BEYOND_BASELINE = workloads({
  "sort.pl0": "40000",
  "sieve.pl0": "60",
  "swaps.pl0": "30000",
  "counting.p": "5000 10",
});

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
