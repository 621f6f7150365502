// biome-ignore-all lint/complexity/noThisInStatic: a subclass starts another adapter
import { spawn } from "node:child_process";
import { join } from "node:path";
import { PassThrough } from "node:stream";
import { DebugClient } from "@vscode/debugadapter-testsupport";
import { onTestFinished } from "vitest";
import { NODE_HOST } from "../../debug-adapter/host.node";
import { Pl0DebugSession } from "../../debug-adapter/protocol/session";
import { folderWith, PL0 } from "./command.js";

/** A client of an adapter in this process, as VS Code has it. All that they say still goes through the protocol's encoding. */
export class Debugger extends DebugClient {
  output = { stdout: "", stderr: "", console: "" };
  defaultTimeout = 60_000;

  /** Gives the adapter's output and its input. */
  startAdapter() {
    const [output, input] = [new PassThrough(), new PassThrough()];
    const session = new Pl0DebugSession(NODE_HOST);
    // Otherwise a disconnect would end this process.
    session.setRunAsServer(true);
    session.start(input, output);
    onTestFinished(() => session.dispose());
    return [output, input];
  }

  static async connect(capabilities = {}) {
    const client = new this();
    client.connect(...client.startAdapter());
    client.on("output", ({ body }) => {
      client.output[body.category] += body.output;
    });
    client.capabilities = await client.ask("initialize", { adapterID: "pl0", pathFormat: "path", ...capabilities });
    return client;
  }

  /** Launches a program, but does not start it. A line that ends in `@` gets a breakpoint. */
  static async load(marked, { name = "a.pl0", files, ...attributes } = {}) {
    const client = await this.connect();
    client.path = join(folderWith({ [name]: marked.replace(/ @(?=\r?$)/gm, ""), ...files }), name);
    await client.ask("launch", { program: client.path, ...attributes });
    await client.breakAt(...marked.split(/\r?\n/).flatMap((line, index) => (line.endsWith(" @") ? index + 1 : [])));
    return client;
  }

  /** Launches a program and runs it to its first stop. */
  static async run(marked, attributes) {
    const client = await this.load(marked, attributes);
    await client.go("configurationDone");
    return client;
  }

  async ask(command, args = {}) {
    return (await this.send(command, { threadId: 1, ...args })).body;
  }

  async breakAt(...places) {
    const breakpoints = places.map((place) => (typeof place === "number" ? { line: place } : place));
    return (await this.ask("setBreakpoints", { source: { path: this.path }, breakpoints })).breakpoints;
  }

  /** Sends a request that moves the program, and says how that ended: `step 4`, `exit 0`. */
  async go(command, args) {
    const ended = this.nextStop();
    await this.ask(command, args);
    return ended;
  }

  async nextStop() {
    const { event, body } = await new Promise((resolve) => {
      const done = (message) => {
        this.off("stopped", done).off("exited", done);
        resolve(message);
      };
      this.on("stopped", done).on("exited", done);
    });
    this.stop = body;
    return event === "exited" ? `exit ${body.exitCode}` : `${body.reason} ${(await this.frames(1))[0].line}`;
  }

  async repeat(times, command, args) {
    const stops = [];
    while (stops.length < times) stops.push(await this.go(command, args));
    return stops;
  }

  async frames(levels, startFrame) {
    return (await this.ask("stackTrace", { levels, startFrame })).stackFrames;
  }

  async value(expression, depth = 0) {
    return (await this.ask("evaluate", { expression, frameId: depth + 1, context: "watch" })).result;
  }

  async scope(name, depth = 0) {
    const { scopes } = await this.ask("scopes", { frameId: depth + 1 });
    return scopes.find((scope) => scope.name === name).variablesReference;
  }

  async variables(name, depth) {
    const { variables } = await this.ask("variables", { variablesReference: await this.scope(name, depth) });
    return Object.fromEntries(variables.map((variable) => [variable.name, variable.value]));
  }

  async watch(scope, name, more = {}) {
    const { dataId } = await this.ask("dataBreakpointInfo", { variablesReference: await this.scope(scope), name });
    await this.ask("setDataBreakpoints", { breakpoints: [{ dataId, ...more }] });
  }
}

/** A client of the built `pl0 dap`. */
export class ProcessDebugger extends Debugger {
  startAdapter() {
    const adapter = spawn(process.execPath, [PL0, "dap"]);
    onTestFinished(() => void adapter.kill());
    return [adapter.stdout, adapter.stdin];
  }
}
