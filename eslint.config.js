import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

/** @typedef {{ regex: string, message: string, allowTypeImports?: boolean }} Ban */

/** @type {(...layers: string[]) => Ban} */
const layers = (...names) => ({
  regex: `^(\\.\\./)+(${names.join('|')})/`,
  message: 'Imports point one way: renderer -> shared <- main -> kernels.',
});
const electron = { regex: '^electron(/|$)', message: 'Only src/main/desktop and src/preload import Electron.' };
const desktop = { regex: '^\\.\\.?/(.*/)?desktop/', message: 'Nothing outside the desktop shell depends on it.' };
const node = { regex: '^node:', message: 'This code also runs where there is no Node.' };
const files = { regex: '^(node:)?fs(/|$)', message: 'Kernels touch no files.' };
const sqlite = { regex: 'sqlite', message: 'Kernels know nothing of the store.' };
const aboveKernels = layers('main', 'renderer', 'preload', 'shared');

/** @type {(patterns: string[], ...bans: Ban[]) => import('eslint').Linter.Config} */
const forbid = (patterns, ...bans) => ({
  files: patterns,
  rules: { 'no-restricted-imports': ['error', { patterns: bans }] },
});

export default defineConfig(
  globalIgnores(['out', 'dist', '.cache', 'test-results', 'test/fixtures', 'src/kernels/wasm/assembly']),
  js.configs.recommended,
  ts.configs.strict,
  svelte.configs.recommended,
  svelte.configs.prettier,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  { files: ['src/renderer/**'], languageOptions: { globals: globals.browser } },
  {
    files: ['**/*.svelte', '**/*.svelte.ts'],
    languageOptions: { parserOptions: { parser: ts.parser } },
    // svelte-check reports undefined names, and knows the DOM's types.
    rules: { 'no-undef': 'off' },
  },
  {
    files: ['{src,scripts,bench,proofs}/**/*.{ts,svelte}'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    // The renderer is left to svelte-check: typed linting of components is slow.
    files: ['src/{kernels,main,preload,shared}/**/*.ts', '{scripts,bench,proofs}/**/*.ts'],
    extends: [ts.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/no-deprecated': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
      // A method may be async only to meet an interface.
      '@typescript-eslint/require-await': 'off',
    },
  },
  { files: ['test/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },

  forbid(['**/*.{js,ts}'], { ...electron, allowTypeImports: true }),
  forbid(['src/shared/**'], electron, node, layers('main', 'kernels', 'renderer', 'preload')),
  forbid(['src/renderer/**'], electron, node, layers('main', 'kernels', 'preload')),
  forbid(['src/preload/**'], node, layers('main', 'kernels', 'renderer')),
  forbid(['src/main/**'], electron, desktop, layers('renderer', 'preload')),
  forbid(['src/main/desktop/**'], layers('renderer', 'preload', 'kernels')),
  forbid(['src/kernels/**'], electron, files, sqlite, aboveKernels),
  forbid(['src/kernels/gpu/shaders.ts', 'src/kernels/wasm/*.ts'], electron, sqlite, aboveKernels),
);
