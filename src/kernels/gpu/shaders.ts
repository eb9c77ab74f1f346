import { readFileSync } from 'node:fs';

const read = (name: string): string => readFileSync(new URL(`./${name}.wgsl`, import.meta.url), 'utf8');

/** The named shader, after the definitions that all of them share. */
export const shaderSource = (name: string): string => `${read('common')}\n${read(name)}`;
