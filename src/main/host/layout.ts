/** Where things are, for code that runs from src/main or out/node/main. The desktop bundle has its own layout. */
import { join } from 'node:path';

export const mainFolder = join(import.meta.dirname, '..');
export const packageFolder = join(mainFolder, import.meta.filename.endsWith('.ts') ? '../..' : '../../..');
export const rendererFolder = join(packageFolder, 'out', 'renderer');
