export default {
  test: { include: ["test/editor/*.test.js"], fileParallelism: false, testTimeout: 300_000, hookTimeout: 900_000 },
};
