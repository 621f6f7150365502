import {
  type Connection,
  type ConnectionOptions,
  ErrorCodes,
  Message,
  type RequestMessage,
  ResponseError,
} from "vscode-languageserver";

/** Where a request that comes at the wrong time is sent, since only a handler can answer one. */
const REFUSE = "pl0/refuse";

/** A connection that serves only between `initialize` and `shutdown`, as the protocol demands. */
export function withLifecycle(connect: (options: ConnectionOptions) => Connection): Connection {
  let phase: "new" | "serving" | "shut down" = "new";
  const connection = connect({
    messageStrategy: {
      handleMessage(message, next) {
        if (Message.isNotification(message))
          return phase === "serving" || message.method === "exit" ? next(message) : undefined;
        if (!Message.isRequest(message)) return next(message);
        const { method } = message;
        const refused: RequestMessage = { ...message, method: REFUSE, params: {} };
        if (phase !== (method === "initialize" ? "new" : "serving")) return next(refused);
        phase = method === "shutdown" ? "shut down" : "serving";
        return next(message);
      },
    },
  });
  connection.onRequest(REFUSE, () =>
    phase === "new"
      ? new ResponseError(ErrorCodes.ServerNotInitialized, "The first request must be 'initialize'.")
      : new ResponseError(ErrorCodes.InvalidRequest, `The server is already ${phase}.`),
  );
  return connection;
}
