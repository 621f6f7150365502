import { spawn } from "node:child_process";
import { getLanguageService, TextDocument } from "vscode-json-languageservice";
import { createMessageConnection } from "vscode-languageserver/node";
import { analyse } from "../compiler";
import { heapInUse, median, PL0, percentile, printTable, race, timed } from "./measure";
import { jsonOf, programOf } from "./programs";

const SIZES = [1000, 10_000, 100_000];
const WARM_UP = 20;
const SAMPLES = 40;

export async function benchEditor(): Promise<void> {
  const columns: number[][] = [];
  for (const lines of SIZES) columns.push([...(await latencies(programOf(lines))), memoryOf(programOf(lines))]);
  const measures = ["Edit to diagnostics", "Completion", "Hover"].flatMap((name) => [
    `${name}, median (ms)`,
    `${name}, 95th percentile (ms)`,
  ]);
  const rows = [...measures, "Memory of the analysis (MiB)"].map((name, index) => {
    const [small = 0, medium = 0, large = 0] = columns.map((column) => column[index]);
    return [name, small, medium, large, medium / small, large / medium];
  });
  printTable(
    "The language server",
    ["Measure", "1,000 lines", "10,000", "100,000", "10,000 / 1,000", "100,000 / 10,000"],
    rows,
  );

  const comparisons: (string | number)[][] = [];
  for (const lines of SIZES) comparisons.push([lines.toLocaleString("en"), ...(await againstJson(programOf(lines)))]);
  printTable("Analysis against vscode-json-languageservice", ["Lines", "PL/0 (ms)", "JSON (ms)", "Ratio"], comparisons);
}

/** Over standard streams to the built server, typing in the middle of the file. */
async function latencies(text: string): Promise<number[]> {
  const server = spawn(process.execPath, [PL0, "lsp", "--stdio"]);
  const connection = createMessageConnection(server.stdout, server.stdin);
  let published = () => {};
  connection.onNotification("textDocument/publishDiagnostics", () => published());
  connection.listen();
  const untilPublished = (method: string, params: object) =>
    new Promise<void>((resolve) => {
      published = resolve;
      void connection.sendNotification(method, params);
    });

  const uri = "untitled:bench";
  const lines = text.split("\n");
  const line = lines.indexOf("    total := value", lines.length >> 1);
  const [position, end] = [
    { line, character: 14 },
    { line, character: 18 },
  ];
  await connection.sendRequest("initialize", { processId: null, rootUri: null, capabilities: {} });
  await untilPublished("textDocument/didOpen", { textDocument: { uri, languageId: "pl0", version: 0, text } });
  const samples: number[][] = [];
  for (let version = 1; version <= WARM_UP + SAMPLES; version++) {
    const change = { textDocument: { uri, version }, contentChanges: [{ range: { start: end, end }, text: " + 1" }] };
    const ask = (method: string) => timed(() => connection.sendRequest(method, { textDocument: { uri }, position }));
    samples.push([
      await timed(() => untilPublished("textDocument/didChange", change)),
      await ask("textDocument/completion"),
      await ask("textDocument/hover"),
    ]);
  }
  connection.dispose();
  server.kill();
  return [0, 1, 2].flatMap((index) => {
    const times = samples.slice(WARM_UP).map((sample) => sample[index] ?? 0);
    return [median(times), percentile(times, 0.95)];
  });
}

function memoryOf(text: string): number {
  analyse(text);
  const before = heapInUse();
  const kept = Array.from({ length: Math.ceil(5e6 / text.length) }, () => analyse(text));
  return (heapInUse() - before) / kept.length;
}

async function againstJson(text: string): Promise<number[]> {
  const service = getLanguageService({});
  const json = TextDocument.create("untitled:bench", "json", 1, jsonOf(text.length));
  const contenders = [
    () => timed(() => analyse(text)),
    () => timed(() => service.doValidation(json, service.parseJSONDocument(json))),
  ];
  await race(WARM_UP, contenders);
  const [ours = 0, theirs = 0] = await race(SAMPLES, contenders);
  return [ours, theirs, ours / theirs];
}
