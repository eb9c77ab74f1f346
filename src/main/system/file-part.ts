import { existsSync } from 'node:fs';

/** `FILE#PART` names one layer or sheet of a file. A file's own name may hold a # too, and goes first. */
export function splitPart(path: string): { file: string; part?: string } {
  if (!existsSync(path)) {
    for (let at = path.lastIndexOf('#'); at > 0; at = path.lastIndexOf('#', at - 1))
      if (existsSync(path.slice(0, at))) return { file: path.slice(0, at), part: path.slice(at + 1) };
  }
  return { file: path };
}
