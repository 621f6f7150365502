import { availableParallelism } from "node:os";

// The tests that need only Node. The three folders left out have configurations of their own.
export default {
  test: {
    include: ["test/**/*.test.js"],
    exclude: ["test/{editor,packages,corpus}/**"],
    // By default one core is left idle, which on a computer with two is half of it.
    maxWorkers: availableParallelism(),
    // No test changes a module, so each worker loads the source once.
    isolate: false,
    // Node would read these certificates at each start, and nothing here uses the network.
    env: { NODE_EXTRA_CA_CERTS: "" },
    testTimeout: 120_000,
    chaiConfig: { truncateThreshold: 400 },
  },
};
