import { describe, expect, it } from 'vitest';
import { labelOf } from '../../../../src/kernels/network/network.ts';
import { arcs, read, refusal } from '../support/files.ts';

describe('DOT', () => {
  it.each([
    ['chains and ports', 'digraph { a:p:n -> b:s -> c }', 'a>b b>c'],
    ['subgraphs as ends', 'digraph { a -> subgraph\ns { rank=same\nb -> c } }', 'a>b a>c b>c'],
    ['scoped defaults', 'digraph { edge [len=2]\n{ edge [len=3] a -> b }\nb -> c }', 'a>b:3 b>c:2'],
    ['strict', 'strict graph { a -- b [weight=1]\nb -- a [weight=4] }', 'a>b:4 b>a:4'],
    ['parallel edges', 'digraph { a -> b [weight=1]; a -> b [weight=4] }', 'a>b:1 a>b:4'],
    ['ids as text', 'digraph { 007 -> 1.10 -> 2b -> "%x" -> "p" + "q" }', '%x>pq 007>1.10 1.10>2b 2b>%x'],
    ['numeric labels', 'digraph { a -> b [label="4", penwidth=2] }', 'a>b:4'],
    ['drawing attributes', 'digraph { layout=dot; a -> b [penwidth=2, label=x] }', 'a>b'],
    ['exponents, and 1 by default', 'digraph { a -> b [weight=1e-02]; b -> c }', 'a>b:0.01 b>c:1'],
    ['arrows', 'digraph { a -> b [dir=both]; b -> c [dir=back] }', 'a>b b>a c>b'],
    ["attributes named like Graphviz's keys", 'digraph { a [name=x]; a -> b [head=h, tail=t] }', 'a>b'],
    ['comments and HTML', '/* } */\n# }\ndigraph "}" { a [label=<<b>"}</b>>] // }\na -> b };', 'a>b'],
    ['the first of two graphs', 'digraph { a -> b }\ngraph { c -- d }', 'a>b'],
  ])('reads %s', async (_, text, expected) => {
    expect(arcs(await read('g.txt', text)).join(' ')).toBe(expected);
  });

  it('keeps labels, positions and lone vertices, and takes no subgraph for a vertex', async () => {
    const { network } = await read(
      'g.gv',
      'graph { a [label="Ash\\nRoad", pos="1,2!"]; subgraph s { b } subgraph t {} }',
    );
    expect([network.vertices, labelOf(network, 0)]).toEqual([2, 'Ash Road']);
    expect(Array.from(network.coordinates!.slice(0, 2))).toEqual([1, 2]);
  });

  it('names the other numbers that could be the weight', async () => {
    const text = 'digraph { a -> b [weight=1, len=2, label=3] }';
    expect((await read('g.dot', text)).report.warnings.join()).toContain('"len", "label"');
    expect(arcs(await read('g.dot', text, { weight: 'label' }))).toEqual(['a>b:3']);
    expect((await read('g.dot', 'graph { a -- b [len=2]; b -- c }')).report.warnings).toEqual([
      'Where an edge has no "len", it is 1, as in Graphviz.',
    ]);
  });

  it.each([
    ['digraph {\na -> b [weight=1]\nb -> c [weight=far]\n}', /line 3: the weight "far"/],
    ['digraph {\n\na -- b }', /line 3: this is not valid DOT near "--"/],
    ['digraph { a -> b }\nb -> c }', /line 2: "b" follows the end/],
    ['digraph { a -> "b }', /cut off/],
    [`digraph ${'{'.repeat(300)}`, /nesting/],
  ])('refuses %j, and then reads on', async (text, message) => {
    expect((await refusal(read('g.dot', text))).message).toMatch(message);
    expect(arcs(await read('g.dot', 'digraph { x -> y }'))).toEqual(['x>y']);
  });
});
