/**
 * Translates a checker's TypeScript into a WhyML module, and refuses whatever lies outside a small subset.
 *
 * Comments that begin with `//@` hold WhyML. Before a function they are its contract, and before a loop its invariants and
 * variant. Any other is ghost code, which Why3 does not let change the program's state.
 */
import ts from 'typescript';
import { ARRAYS, fieldOfGraph, refuse, termOf, textOf, type Kind, type Scope, type Term } from './expressions.ts';

const KINDS: Readonly<Partial<Record<string, Kind>>> = {
  ...ARRAYS,
  Graph: 'graph',
  number: 'int',
  Float: 'float',
  boolean: 'bool',
  void: 'unit',
  'Fault | null': 'verdict',
};
const TYPES: Readonly<Partial<Record<Kind, string>>> = {
  verdict: 'bool',
  u8s: 'array int',
  u32s: 'array int',
  floats: 'array float',
};
const BOUNDS: Readonly<Partial<Record<Kind, string>>> = { u8s: '0x100', u32s: '0x100000000' };

/** The operations that a translation uses, which no name in the source may hide. */
const OPERATIONS = /\b(less|no_more|same|plus|add|zeros|store|is_safe|of_int|infinity|minus_infinity)\b/;

const CLAUSE = /^(requires|ensures|invariant|variant)\b/;

/** A note that is indented goes on from the one before it. */
function notesBefore(node: ts.Node): { clauses: string; ghosts: string } {
  const source = node.getSourceFile().text;
  const notes = (ts.getLeadingCommentRanges(source, node.pos) ?? [])
    .flatMap(({ pos, end }) => /^\/\/@ (.*)/.exec(source.slice(pos, end))?.[1] ?? [])
    .join('\n')
    .split(/\n(?! )/)
    .filter(Boolean);
  return {
    clauses: notes.filter((note) => CLAUSE.test(note)).join('\n'),
    ghosts: notes.flatMap((note) => (CLAUSE.test(note) ? [] : `ghost begin ${note} end;\n`)).join(''),
  };
}

/** `let` bindings, each ready for the statements that follow. Their names are added to `scope`. */
function declared(list: ts.VariableDeclarationList, scope: Map<string, Kind>): string {
  if (!(list.flags & ts.NodeFlags.BlockScoped)) refuse(list);
  const keyword = list.flags & ts.NodeFlags.Const ? 'let' : 'let ref';
  const bindings = list.declarations.flatMap(
    ({ name, type, initializer = refuse(name) }): (readonly [ts.Node, Term])[] => {
      const kind = type && (KINDS[type.getText()] ?? refuse(type));
      if (kind) return [[name, { text: textOf(initializer, scope, kind), kind }]];
      if (ts.isIdentifier(name)) return [[name, termOf(initializer, scope)] as const];
      const graph = ts.isObjectBindingPattern(name) ? textOf(initializer, scope, 'graph') : refuse(name);
      return name.elements.map((field) => [field, fieldOfGraph(field, graph, field.getText())] as const);
    },
  );
  return bindings
    .map(([name, { text, kind }]) => {
      // With no name hidden by another, the two languages' rules of scope agree.
      if (scope.has(name.getText())) refuse(name);
      scope.set(name.getText(), kind);
      return `${keyword} ${name.getText()} = ${text} in\n`;
    })
    .join('');
}

function effect(node: ts.Expression, scope: Scope): string {
  if (
    ts.isPostfixUnaryExpression(node) &&
    node.operator === ts.SyntaxKind.PlusPlusToken &&
    ts.isIdentifier(node.operand)
  )
    return `${node.operand.text} <- add ${textOf(node.operand, scope, 'int')} 1`;
  const cleared = /^(\w+)\.fill\(0\)$/.exec(node.getText())?.[1];
  if (cleared && BOUNDS[scope.get(cleared) ?? 'unit']) return `Array.fill ${cleared} 0 (Array.length ${cleared}) 0`;
  if (!ts.isBinaryExpression(node) || node.operatorToken.kind !== ts.SyntaxKind.EqualsToken)
    return textOf(node, scope, 'unit');
  const { left, right } = node;
  if (ts.isIdentifier(left)) return `${left.text} <- ${textOf(right, scope, termOf(left, scope).kind)}`;
  const { expression, argumentExpression } = ts.isElementAccessExpression(left) ? left : refuse(left);
  const array = termOf(expression, scope);
  return `store ${BOUNDS[array.kind] ?? refuse(left)} ${array.text} ${textOf(argumentExpression, scope, 'int')} ${textOf(right, scope, 'int')}`;
}

function loop(node: ts.ForStatement, outer: Scope, result: Kind): string {
  const { initializer = refuse(node), condition = refuse(node), incrementor = refuse(node) } = node;
  const scope = new Map(outer);
  const start = declared(ts.isVariableDeclarationList(initializer) ? initializer : refuse(node), scope);
  const body = `exception Continue in try ${block([node.statement], scope, result)} with Continue -> () end`;
  return `${start}while ${textOf(condition, scope, 'bool')} do\n${notesBefore(node).clauses}\n(${body});\n${effect(incrementor, scope)}\ndone`;
}

function statement(node: ts.Statement, scope: Scope, result: Kind): string {
  if (ts.isBlock(node)) return block(node.statements, scope, result);
  if (ts.isExpressionStatement(node)) return effect(node.expression, scope);
  if (ts.isForStatement(node)) return loop(node, scope, result);
  if (ts.isContinueStatement(node) && !node.label) return 'raise Continue';
  if (ts.isReturnStatement(node)) return `return ${textOf(node.expression ?? refuse(node), scope, result)}`;
  if (!ts.isIfStatement(node) || node.elseStatement) return refuse(node);
  return `if ${textOf(node.expression, scope, 'bool')} then ${block([node.thenStatement], scope, result)}`;
}

/** `last` is what the block comes to if it does not return. */
function block(statements: readonly ts.Statement[], outer: Scope, result: Kind, last = '()'): string {
  const scope = new Map(outer);
  const steps = statements.map((node) => {
    const own = ts.isVariableStatement(node)
      ? declared(node.declarationList, scope)
      : `(${statement(node, scope, result)});\n`;
    return notesBefore(node).ghosts + own;
  });
  return `begin\n${steps.join('')}${last}\nend`;
}

/** A default is only one more value that the parameter may have. */
function parameterKind(node: ts.ParameterDeclaration): Kind {
  if (!ts.isIdentifier(node.name) || node.dotDotDotToken) return refuse(node);
  return KINDS[node.type?.getText() ?? ''] ?? refuse(node);
}

/** A function must come after those that it calls. The module is named `Checker`, and has claims.mlw in scope. */
export function translate(file: string, source: string): string {
  const functions = new Map<string, Kind>();
  const parsed = ts.createSourceFile(file, source, ts.ScriptTarget.Latest, true);
  const checkNames = (node: ts.Node): void =>
    ts.isIdentifier(node) && OPERATIONS.test(node.text) ? refuse(node) : ts.forEachChild(node, checkNames);
  checkNames(parsed);
  const texts = parsed.statements.flatMap((node) => {
    if (ts.isTypeAliasDeclaration(node) || ts.isInterfaceDeclaration(node) || /^import type /.test(node.getText()))
      return [];
    if (!ts.isFunctionDeclaration(node) || !node.name || !node.body || node.asteriskToken) return refuse(node);
    const result = KINDS[node.type?.getText() ?? ''] ?? refuse(node);
    const parameters = node.parameters.map(
      (parameter) => [parameter.name.getText(), parameterKind(parameter)] as const,
    );
    const heading = parameters.map(([name, kind]) => `(${name}: ${TYPES[kind] ?? kind})`).join(' ');
    const body = block(
      node.body.statements,
      new Map([...functions, ...parameters]),
      result,
      result === 'unit' ? '()' : 'absurd',
    );
    functions.set(node.name.text, result);
    return `  let ${node.name.text} ${heading} : ${TYPES[result] ?? result}\n${notesBefore(node).clauses}\n= ${body}\n`;
  });
  return `module Checker\n  use claims.Claims\n\n${texts.join('\n')}end\n`;
}
