import { expect, test } from 'vitest';
import { translate } from '../../proofs/translate/translate.ts';

const translated = (body) =>
  translate('checker.ts', `function check(d: Float64Array, n: number): Fault | null {\n${body}\nreturn null;\n}`);

test('a comparison of floats keeps its direction, and an integer beside one is converted', () => {
  expect(translated('if (d[0] > n) return { vertex: 0 };')).toContain('if (less (of_int n) (d[0])) then');
});

test('a note before a loop is its invariant, and any other is ghost code', () => {
  const text = translated(
    '//@ invariant { 0 <= i }\nfor (let i = 0; i < n; i++) {\n//@ assert { i < n }\ncontinue;\n}',
  );
  expect(text).toMatch(/do\ninvariant \{ 0 <= i \}\n[^]*ghost begin assert \{ i < n \} end;[^]*i <- add i 1\ndone/);
});

test.for([
  'while (n > 0) continue;',
  'if (n) return null;',
  'if (n == 0) return null;',
  'if (n > 0) return null; else return null;',
  'const half = n / 2;',
  'const x = 0.5;',
  'var x = 0;',
  'const n = 1;',
  'const less = 1;',
  'd[0] = 1;',
  'const a = new Uint8Array(n); a[n++] = 1;',
  'const a = new Uint8Array(n); a[0] = d[0];',
  'if (n > 0) return { vertex: d.fill(0) };',
  'if (n > 0) return { vertex: (d[0] = 1) };',
  'unknown(d);',
])('%s is refused, with its line', (body) => {
  expect(() => translated(body)).toThrow(/^checker\.ts:2: .* is outside what can be translated/);
});
