import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'electron-vite';

export default defineConfig({
  // Both bundles carry their dependencies, so the packaged archive needs no node_modules.
  main: {
    build: { externalizeDeps: false, rolldownOptions: { input: { index: 'src/main/desktop/index.ts' } } },
  },
  preload: {
    build: {
      externalizeDeps: false,
      // A sandboxed preload must be one CommonJS file.
      rolldownOptions: { input: { index: 'src/preload/index.ts' }, output: { format: 'cjs' } },
    },
  },
  renderer: {
    // Relative, because the desktop and `surepath serve` put the same files under different addresses.
    base: './',
    plugins: [svelte()],
    build: {
      // Other browsers than Electron's own load this bundle too.
      target: 'es2023',
      minify: true,
      // The content security policy allows no fonts or scripts in data: addresses.
      assetsInlineLimit: 0,
      // It loads from the local disk, where size costs little.
      chunkSizeWarningLimit: 2000,
    },
  },
});
