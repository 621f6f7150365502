// The server in a web worker.
import { BrowserMessageReader, BrowserMessageWriter, createConnection } from "vscode-languageserver/browser";
import { startServer } from "./server";

const port = self as unknown as Worker;
startServer((options) => createConnection(new BrowserMessageReader(port), new BrowserMessageWriter(port), options));
