/** Finds files, exports and dependencies that nothing uses. */
export default {
  // What is started by its path. knip finds the rest in package.json and in the tools' configurations.
  entry: [
    'src/main/library/index.ts',
    'src/main/cli/main.ts',
    'src/main/host/engine-entry.ts',
    'src/main/engine/in-thread.ts',
    'src/kernels/threads/helper.ts',
    'src/renderer/{main.ts,svelte.config.js}',
    'scripts/{build,icon}.ts',
    'bench/rivals/ngraph.ts',
  ],
  project: ['{bench,bin,proofs,scripts,src,test}/**/*.{js,ts,svelte}', '!src/kernels/wasm/assembly/**'],
  // Marks an export that a helper thread looks up by its name.
  tags: ['-byName'],
  // Their files are found by path: SwiftShader, the browser that the tests drive, and the compiler.
  ignoreDependencies: ['@sparticuz/chromium', 'assemblyscript'],
  ignoreBinaries: ['osmium', 'openssl', 'redis-server'],
};
