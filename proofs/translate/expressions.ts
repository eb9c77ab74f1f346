/** Translates the expressions of a checker into WhyML, over the operations of numbers.mlw. */
import ts from 'typescript';

/** An `int` is proved never to round. A `verdict` is true for null, which accepts, and false for a fault. */
export type Kind = 'int' | 'float' | 'bool' | 'verdict' | 'graph' | 'unit' | 'u8s' | 'u32s' | 'weights' | 'floats';

export interface Term {
  readonly text: string;
  readonly kind: Kind;
}

/** The names in scope. A function has the kind of its result. */
export type Scope = ReadonlyMap<string, Kind>;

export const ARRAYS: Readonly<Partial<Record<string, Kind>>> = {
  Uint8Array: 'u8s',
  Uint32Array: 'u32s',
  Float64Array: 'floats',
};

const ELEMENTS: Readonly<Partial<Record<Kind, Kind>>> = { u8s: 'int', u32s: 'int', weights: 'int', floats: 'float' };

/** The theorems are about graphs in exact arithmetic, whose weights are integers. */
const GRAPH: Readonly<Partial<Record<string, (graph: string) => Term>>> = {
  vertices: (graph) => ({ text: `${graph}.n`, kind: 'int' }),
  offsets: (graph) => ({ text: `${graph}.offsets`, kind: 'u32s' }),
  targets: (graph) => ({ text: `${graph}.targets`, kind: 'u32s' }),
  weights: (graph) => ({ text: `${graph}.weights`, kind: 'weights' }),
  'facts.exact': () => ({ text: 'true', kind: 'bool' }),
};

/** For integers, and for floats. */
const COMPARISONS: Readonly<Partial<Record<string, readonly [string, (a: string, b: string) => string]>>> = {
  '<': ['<', (a, b) => `less ${a} ${b}`],
  '>': ['>', (a, b) => `less ${b} ${a}`],
  '<=': ['<=', (a, b) => `no_more ${a} ${b}`],
  '>=': ['>=', (a, b) => `no_more ${b} ${a}`],
  '===': ['=', (a, b) => `same ${a} ${b}`],
  '!==': ['<>', (a, b) => `not (same ${a} ${b})`],
};

export function refuse(node: ts.Node): never {
  const { line } = node.getSourceFile().getLineAndCharacterOfPosition(node.getStart());
  const [start] = node.getText().split('\n');
  throw new Error(`${node.getSourceFile().fileName}:${line + 1}: "${start}" is outside what can be translated.`);
}

export const fieldOfGraph = (node: ts.Node, graph: string, field: string): Term =>
  GRAPH[field]?.(graph) ?? refuse(node);

/** The text of an expression that must be of this kind. An integer serves as a float. */
export function textOf(node: ts.Expression, scope: Scope, wanted: Kind): string {
  const { text, kind } = termOf(node, scope);
  return kind === wanted ? text : kind === 'int' && wanted === 'float' ? `(of_int ${text})` : refuse(node);
}

/** A fault only describes, so it is not translated. It must change nothing. */
function isDescription(node: ts.Node): boolean {
  const changes = ts.isBinaryExpression(node)
    ? !['+', '-'].includes(node.operatorToken.getText())
    : /\+\+|--|^delete /.test(node.getText());
  const calls = (ts.isCallExpression(node) && node.expression.getText() !== 'Math.min') || ts.isNewExpression(node);
  return !changes && !calls && !ts.forEachChild(node, (child) => !isDescription(child));
}

function binary(node: ts.BinaryExpression, scope: Scope): Term {
  const operator = node.operatorToken.getText();
  const both = (kind: Kind): string[] => [node.left, node.right].map((side) => textOf(side, scope, kind));
  if (operator === '&&' || operator === '||') return { text: `(${both('bool').join(` ${operator} `)})`, kind: 'bool' };
  const kind = [node.left, node.right].every((side) => termOf(side, scope).kind === 'int') ? 'int' : 'float';
  const [a, b] = both(kind);
  if (operator === '+') return { text: `(${kind === 'int' ? 'add' : 'plus'} ${a} ${b})`, kind };
  const [ofIntegers, ofFloats] = COMPARISONS[operator] ?? refuse(node);
  return { text: `(${kind === 'int' ? `${a} ${ofIntegers} ${b}` : ofFloats(a, b)})`, kind: 'bool' };
}

function call(node: ts.CallExpression, scope: Scope): Term {
  const name = node.expression.getText();
  if (name === 'Number.isSafeInteger')
    return { text: `(is_safe ${textOf(node.arguments[0], scope, 'float')})`, kind: 'bool' };
  const given = node.arguments.map((argument) => termOf(argument, scope).text);
  return { text: `(${name} ${given.join(' ')})`, kind: scope.get(name) ?? refuse(node) };
}

export function termOf(node: ts.Expression, scope: Scope): Term {
  const text = node.getText();
  if (/^\d{1,15}$/.test(text)) return { text, kind: 'int' };
  if (text === 'true' || text === 'false') return { text, kind: 'bool' };
  if (text === 'Infinity' || text === '-Infinity')
    return { text: text === 'Infinity' ? 'infinity' : 'minus_infinity', kind: 'float' };
  if (text === 'null') return { text: 'true', kind: 'verdict' };
  if (ts.isObjectLiteralExpression(node) && isDescription(node)) return { text: 'false', kind: 'verdict' };
  if (ts.isIdentifier(node)) return { text, kind: scope.get(text) ?? refuse(node) };
  if (ts.isParenthesizedExpression(node)) return termOf(node.expression, scope);
  if (ts.isBinaryExpression(node)) return binary(node, scope);
  if (ts.isCallExpression(node)) return call(node, scope);
  if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.ExclamationToken)
    return { text: `(not ${textOf(node.operand, scope, 'bool')})`, kind: 'bool' };
  if (ts.isNewExpression(node) && /^Uint(8|32)Array$/.test(node.expression.getText()) && node.arguments?.length === 1)
    return {
      text: `(zeros ${textOf(node.arguments[0], scope, 'int')})`,
      kind: ARRAYS[node.expression.getText()] ?? refuse(node),
    };
  if (ts.isElementAccessExpression(node)) {
    const array = termOf(node.expression, scope);
    return {
      text: `(${array.text}[${textOf(node.argumentExpression, scope, 'int')}])`,
      kind: ELEMENTS[array.kind] ?? refuse(node),
    };
  }
  const [owner, ...fields] = ts.isPropertyAccessExpression(node) ? text.split('.') : refuse(node);
  const kind = scope.get(owner) ?? refuse(node);
  if (kind === 'graph') return fieldOfGraph(node, owner, fields.join('.'));
  return ELEMENTS[kind] && fields.join() === 'length' ? { text: `(Array.length ${owner})`, kind: 'int' } : refuse(node);
}
