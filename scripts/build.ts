/** Builds each target whose inputs have changed, or with --force all of them. Run it through `npm run build`. */
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  cpSync,
  existsSync,
  globSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join, relative } from 'node:path';

interface Target {
  readonly name: string;
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  build(): Promise<unknown>;
}

const WASM = 'src/kernels/wasm';
const WASM_MODULES = [
  'buckets',
  'real-buckets',
  'screen',
  'lanes',
  'lane-check',
  'hierarchy-query',
  'hierarchy-query-check',
  'brandes',
  'clusters',
  'cluster-check',
];
const COMMON_INPUTS = ['package-lock.json', 'tsconfig*.json', 'scripts/{build,bundle}.ts'];

/** Each list is built in order, and the lists side by side. The engine copies the .wasm files, so they go first. */
const TARGETS: readonly (readonly Target[])[] = [
  [
    {
      name: 'WebAssembly kernels',
      inputs: [`${WASM}/assembly/*.ts`],
      outputs: WASM_MODULES.map((name) => `${WASM}/${name}.wasm`),
      build: () => Promise.all(WASM_MODULES.map(buildWasm)),
    },
    {
      name: 'engine',
      inputs: ['src/{kernels,shared,main}/**'],
      outputs: ['out/node'],
      build: buildEngine,
    },
  ],
  [
    {
      name: "library's declarations",
      inputs: ['src/{kernels,shared,main}/**/*.ts', 'scripts/declarations.ts'],
      outputs: ['out/types'],
      build: async () => (await import('./declarations.ts')).writeDeclarations('out/types'),
    },
    {
      name: 'workbench',
      inputs: [
        'src/{renderer,preload,shared}/**',
        'src/main/{desktop,host}/**',
        'src/main/*.ts',
        '{electron.vite,svelte}.config.*',
      ],
      outputs: ['out/main', 'out/preload', 'out/renderer'],
      build: () => tool('electron-vite/bin/electron-vite.js', 'build', '--logLevel', 'warn'),
    },
  ],
];

/** What a tool prints is shown only if it fails. */
const tool = (script: string, ...args: string[]): Promise<void> =>
  new Promise((resolve, reject) => {
    execFile(
      process.execPath,
      [join('node_modules', script), ...args],
      { maxBuffer: Infinity },
      (error, stdout, stderr) =>
        error ? reject(new Error(`${stdout}${stderr}${script} failed.`, { cause: error })) : resolve(),
    );
  });

/** With no runtime and no data of its own, a module can be given any shared memory, on any thread. */
function buildWasm(name: string): Promise<void> {
  const memory = ['--importMemory', '--sharedMemory', '--initialMemory', '1', '--maximumMemory', '65535'];
  const code = ['-O3', '--runtime', 'stub', '--noAssert', '--use', 'abort=', '--enable', 'simd,threads'];
  return tool(
    'assemblyscript/bin/asc.js',
    `${WASM}/assembly/${name}.ts`,
    '--outFile',
    `${WASM}/${name}.wasm`,
    ...memory,
    ...code,
  );
}

/** File for file, so that workers and shaders are found beside their modules as they are in src/. */
async function buildEngine(): Promise<void> {
  // Built aside and swapped in, so that a failed build leaves the last good one.
  const draft = `out/.node-${process.pid}`;
  try {
    await tool('typescript/bin/tsc', '--project', 'tsconfig.build.json', '--outDir', draft);
    for (const asset of globSync('src/{kernels,main}/**/*.{wgsl,wasm}')) {
      cpSync(asset, join(draft, relative('src', asset)));
    }
    await (await import('./bundle.ts')).bundleEntries(draft);
    rmSync('out/node', { recursive: true, force: true });
    renameSync(draft, 'out/node');
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}

function fingerprint(patterns: readonly string[]): string {
  const hash = createHash('sha256');
  for (const path of globSync([...COMMON_INPUTS, ...patterns]).sort()) {
    if (statSync(path).isFile()) hash.update(`${path}\0`).update(readFileSync(path));
  }
  return hash.digest('hex');
}

async function update(target: Target, force: boolean): Promise<void> {
  const stamp = `out/.stamps/${target.name}`;
  const inputs = fingerprint(target.inputs);
  const complete = [stamp, ...target.outputs].every((path) => existsSync(path));
  if (!force && complete && readFileSync(stamp, 'utf8') === inputs) return;
  console.error(`Building the ${target.name}...`);
  rmSync(stamp, { force: true });
  await target.build();
  mkdirSync('out/.stamps', { recursive: true });
  writeFileSync(stamp, inputs);
}

process.chdir(join(import.meta.dirname, '..'));
const lists = TARGETS.map(async (list) => {
  for (const target of list) await update(target, process.argv.includes('--force'));
});
for (const outcome of await Promise.allSettled(lists)) {
  if (outcome.status === 'fulfilled') continue;
  console.error(outcome.reason instanceof Error ? outcome.reason.message : outcome.reason);
  process.exitCode = 1;
}
