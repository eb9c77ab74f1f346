/** Makes DOT text fit for Graphviz, which keeps no line numbers and passes over what follows a graph. */
import { BadFile, quote } from '../../toolkit/basics/messages.ts';
import { cutOff, MAX_DEPTH, tooDeep } from '../../toolkit/document/limits.ts';
import { DotSize } from './size.ts';

/** The edge attribute that holds the line of the edge's statement. */
export const LINE = '_line';
/** Graphviz renumbers names that start with a percent sign, so this goes before it. */
export const SHIELD = '\ue000';

const TOKEN =
  /\s+|\/\/.*|#.*|\/\*[^]*?(?:\*\/|$)|"[^"\\]*(?:\\[^][^"\\]*)*"?|-[->]|-?[\d.]+e[-+]\d+|-?[\w.\u0080-\uffff]+|[^]/iy;
const FILLER = /^(\s|\/[/*]|#)/;
const NAME = /^(-?[\w.\u0080-\uffff]|["<])/;

/** The text's pieces, with an HTML string as one. */
function* tokensOf(text: string): Generator<string> {
  for (let start = 0, end: number; start < text.length; start = end) {
    TOKEN.lastIndex = start;
    TOKEN.test(text);
    end = TOKEN.lastIndex;
    for (let depth = Number(text[start] === '<'); depth > 0 && end < text.length; end++) {
      depth += Number(text[end] === '<') - Number(text[end] === '>');
    }
    yield text.slice(start, end);
  }
}

/** Graphviz would split `1e-05` or `2b` in two. */
const guarded = (token: string): string =>
  /^-?[\d.]/.test(token) && !/^-?\d*\.?\d*$/.test(token) ? `"${token}"` : token.replace(/^"%/, `"${SHIELD}%`);

export const startsGraph = (text: string): boolean => {
  const words: string[] = [];
  for (const token of tokensOf(text)) if (!FILLER.test(token) && words.push(token) === 4) break;
  if (words.at(0)?.toLowerCase() === 'strict') words.shift();
  return /^(di)?graph$/i.test(words.at(0) ?? '') && words.slice(1, 3).includes('{');
};

/** The first graph in `text`, on the same lines, and whether another follows. */
export function prepareDot(file: string, text: string): { graph: string; more: boolean } {
  let [graph, previous] = ['', ''];
  let [line, marked, depth, offset] = [1, 0, 0, 0];
  const size = new DotSize(file, text.length);
  let inList = false;
  let closed = false;
  for (const token of tokensOf(text)) {
    const filler = FILLER.test(token);
    if (closed && !filler && token !== ';') {
      if (startsGraph(text.slice(offset))) return { graph, more: true };
      throw new BadFile(file, line, `${quote(token)} follows the end of the graph. Check the braces before it.`);
    }
    if (!filler) {
      const afterStatement = /^[;{}\]]/.test(previous) || (NAME.test(previous) && !/^subgraph$/i.test(previous));
      if (depth > 0 && !inList && line > marked && afterStatement && NAME.test(token)) {
        graph += ` edge[${LINE}=${(marked = line)}]`;
      }
      if (token === '[' || token === ']') inList = token === '[';
      if (token === '{' && ++depth > MAX_DEPTH) throw tooDeep(file, line);
      size.add(token, NAME.test(token), line);
      previous = token;
    }
    if (!closed) graph += filler ? token.replace(/[^\n]+/g, ' ') : guarded(token);
    if (token === '}') closed = --depth === 0;
    if (token.includes('\n')) line += token.split('\n').length - 1;
    offset += token.length;
  }
  if (depth > 0) throw cutOff(file, line, 'inside the graph');
  return { graph, more: false };
}
