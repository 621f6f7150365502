// The browser test needs the embedded VS Code, which is tested on Linux. Elsewhere the host suite runs alone.
const include = [process.platform === "linux" ? "test/editor/*.test.js" : "test/editor/host.test.js"];

export default {
  test: { include, fileParallelism: false, testTimeout: 400_000, hookTimeout: 900_000 },
};
