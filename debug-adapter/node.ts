// The adapter as a process, over standard streams.
import { NODE_HOST } from "./host.node";
import { Pl0DebugSession } from "./protocol/session";

new Pl0DebugSession(NODE_HOST).start(process.stdin, process.stdout);
