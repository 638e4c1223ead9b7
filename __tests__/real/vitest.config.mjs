import dynkit from 'dynkit/vite';

export default {
  plugins: [dynkit()],
  test: {
    include: ['*.test.ts'],
    fileParallelism: false,
    testTimeout: 300_000,
    // It is linked, so Vitest would otherwise take its CommonJS for the project's own source.
    server: { deps: { external: [/\/dist\//] } },
  },
};
