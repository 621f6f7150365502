export default {
  test: { include: ["test/packages/*.test.js"], fileParallelism: false, testTimeout: 900_000 },
};
