// What the syntax of a file says about its effect on types, so that an edit can be judged without the checker.
import { parse, type ParserPlugin } from '@babel/parser';
import * as t from '@babel/types';
import { shortHash } from '../files/hash.js';
import { MACRO_MODULE } from '../model/macro-module.js';
import { isGlobalScript } from '../typescript/ambient.js';

export interface Synopsis {
  /** Equal for two texts that differ only inside function bodies which cannot decide a type. */
  readonly digest: string;
  /** Whether it declares globals or augments a module. */
  readonly isAmbient: boolean;
  /** Every specifier that it names, and each `/// <reference>` line. */
  readonly imports: readonly string[];
  /** The names that `export *` would pass on from it. */
  readonly exports: readonly string[];
  /** The specifier of each of its own `export *`. */
  readonly stars: readonly string[];
}

const TYPESCRIPT_FILE = /\.(tsx|[cm]?ts)$/;
const WORD = /[\p{ID_Continue}$]+/gu;
const IMPORT_IN_JSDOC = /(?:\bimport\(|\bfrom)\s*['"]([^'"]+)/g;

function parseProgram(file: string, text: string): t.File | undefined {
  const plugins: ParserPlugin[] = ['decorators', 'decoratorAutoAccessors', 'deprecatedImportAssert'];
  if (TYPESCRIPT_FILE.test(file))
    plugins.push(['typescript', { dts: /\.d\.([^./]+\.)?[cm]?ts$/.test(file) }]);
  if (!/\.[cm]?ts$/.test(file)) plugins.push('jsx');
  try {
    const options = { errorRecovery: true, allowUndeclaredExports: true, allowReturnOutsideFunction: true };
    const parsed = parse(text, { ...options, sourceType: 'module', attachComment: false, plugins });
    // TypeScript may recover from a mistake in another way than Babel does.
    return parsed.errors?.every(({ reasonCode }) => reasonCode === 'UnsupportedParameterDecorator')
      ? parsed
      : undefined;
  } catch {
    return undefined;
  }
}

function childrenOf(node: t.Node): t.Node[] {
  const fields = node as unknown as Record<string, t.Node | (t.Node | null)[] | null | undefined>;
  return (t.VISITOR_KEYS[node.type] ?? []).flatMap((key) => fields[key]).filter((child) => child != null);
}

/** `require` brings in types only in JavaScript. */
function specifierIn(node: t.Node, isJavaScript: boolean): t.Node | null | undefined {
  if (node.type === 'TSImportType') return node.argument;
  if (node.type === 'TSExternalModuleReference') return node.expression;
  if (node.type !== 'CallExpression') return 'source' in node ? node.source : undefined;
  const isRequire = isJavaScript && t.isIdentifier(node.callee, { name: 'require' });
  return isRequire || t.isImport(node.callee) ? node.arguments[0] : undefined;
}

function importsIn({ program, comments }: t.File, isJavaScript: boolean): string[] {
  const imports = new Set<string>();
  t.traverseFast(program, (node) => {
    const specifier = specifierIn(node, isJavaScript);
    if (t.isStringLiteral(specifier)) imports.add(specifier.value);
    else if (t.isTemplateLiteral(specifier)) imports.add(specifier.quasis[0]!.value.raw);
  });
  for (const { value } of comments ?? []) {
    if (/^\/\s*<reference|@jsxImportSource/.test(value)) imports.add(`//${value}`);
    if (isJavaScript) for (const [, specifier] of value.matchAll(IMPORT_IN_JSDOC)) imports.add(specifier!);
  }
  return [...imports];
}

function exportsOf(statement: t.Statement): string[] {
  if (statement.type === 'TSImportEqualsDeclaration') return [statement.id.name];
  if (statement.type !== 'ExportNamedDeclaration') return [];
  const { declaration, specifiers } = statement;
  if (t.isVariableDeclaration(declaration)) return Object.keys(t.getBindingIdentifiers(declaration));
  const names =
    declaration && 'id' in declaration ? [declaration.id] : specifiers.map(({ exported }) => exported);
  return names.map((name) => (t.isIdentifier(name) ? name.name : (name as t.StringLiteral).value));
}

function isAmbient({ body }: t.Program, text: string, isJavaScript: boolean): boolean {
  const isModule = body.some((statement) =>
    statement.type === 'TSImportEqualsDeclaration'
      ? t.isTSExternalModuleReference(statement.moduleReference)
      : t.isImportOrExportDeclaration(statement) || t.isTSExportAssignment(statement),
  );
  if (isJavaScript) return !isModule && isGlobalScript(text);
  if (!isModule) return !body.every((statement) => t.isExpressionStatement(statement));
  return body.some(
    (statement) =>
      t.isTSNamespaceExportDeclaration(statement) ||
      (t.isTSModuleDeclaration(statement) &&
        (statement.kind === 'global' || t.isStringLiteral(statement.id))),
  );
}

function givesValue(node: t.Node): boolean {
  if (t.isYieldExpression(node) || (t.isReturnStatement(node) && node.argument)) return true;
  return !t.isFunction(node) && childrenOf(node).some(givesValue);
}

/** An assertion function narrows its receiver or an argument, to a type that may be that of its callback's result. */
function mayAssertFrom(callback: t.Function, { callee, arguments: all }: t.CallExpression): boolean {
  const mayNarrow =
    t.isMemberExpression(callee) || !all.every((one) => t.isLiteral(one) || t.isFunction(one));
  return mayNarrow && (!t.isBlockStatement(callback.body) || givesValue(callback.body));
}

/** Whether the types around a function follow from its head alone. `ancestors` ends with its parent. */
function hasTypeOfItsOwn(fn: t.Function, ancestors: readonly t.Node[]): boolean {
  const [grandparent, parent] = ancestors.slice(-2);
  // TypeScript follows assignments through a function that is called on the spot.
  if (t.isCallExpression(parent) && parent.callee === fn) return false;
  if (fn.returnType || ('kind' in fn && fn.kind === 'set')) return true;
  // A field with neither a type nor a value takes the type of what the constructor assigns to it.
  if (t.isClassMethod(fn, { kind: 'constructor' }))
    return (parent as t.ClassBody).body.every(
      (member) => !t.isProperty(member) || member.value || member.typeAnnotation,
    );
  // A call whose result is dropped, such as `test('…', () => { … })`, can pass a type on only by an assertion.
  return t.isCallExpression(parent) && t.isExpressionStatement(grandparent) && !mayAssertFrom(fn, parent);
}

/** The function bodies that cannot decide a type, outside any macro and with no macro in them, in order. */
function closedBodies(program: t.Program, text: string): t.Node[] {
  const macroImports = program.body.filter(
    (one) => t.isImportDeclaration(one) && one.source.value === MACRO_MODULE,
  );
  // Macros that come by `require` could go by any name.
  if (text.split(MACRO_MODULE).length - 1 > macroImports.length) return [];
  const macros = new Set(macroImports.flatMap((one) => Object.keys(t.getBindingIdentifiers(one))));
  const namesMacro = ({ start, end }: t.Node): boolean =>
    text
      .slice(start!, end!)
      .match(WORD)
      ?.some((word) => macros.has(word)) ?? false;
  const bodies: t.Node[] = [];
  const ancestors: t.Node[] = [];
  const visit = (node: t.Node): void => {
    if (t.isCallExpression(node) && macros.size > 0 && namesMacro(node.callee)) return;
    const closed =
      t.isFunction(node) && hasTypeOfItsOwn(node, ancestors) && !namesMacro(node.body) && node.body;
    if (closed) bodies.push(closed);
    ancestors.push(node);
    for (const child of childrenOf(node)) if (child !== closed) visit(child);
    ancestors.pop();
  };
  visit(program);
  return bodies.sort((a, b) => a.start! - b.start!);
}

/**
 * What a closed body can still do to the code around it. TypeScript narrows a `let` in closures only if no function
 * assigns to it, and `import.meta` or JSX can turn a script into a module.
 */
function effectsOf(bodies: readonly t.Node[], outside: string): string[] {
  const words = new Set(outside.match(WORD));
  const isModule = words.has('import') || words.has('export');
  const effects = new Set<string>();
  for (const body of bodies) {
    t.traverseFast(body, (node) => {
      if (!isModule && (t.isMetaProperty(node) || t.isJSX(node))) effects.add('a module');
      if (!t.isAssignmentExpression(node) && !t.isUpdateExpression(node) && !t.isForXStatement(node)) return;
      const target = t.isUpdateExpression(node) ? node.argument : node.left;
      if (t.isVariableDeclaration(target) || t.isMemberExpression(target)) return;
      t.traverseFast(target, (name) => {
        if (t.isIdentifier(name) && words.has(name.name)) effects.add(name.name);
      });
    });
  }
  return [...effects].sort();
}

function digestOf(program: t.Program, text: string): string {
  const bodies = closedBodies(program, text);
  const outside = [...bodies, undefined].map((body, index) =>
    text.slice(bodies[index - 1]?.end ?? 0, body?.start ?? undefined),
  );
  return shortHash(JSON.stringify([outside, effectsOf(bodies, outside.join(' '))]));
}

/** `undefined` for a text whose syntax is in doubt. */
export function synopsisOf(file: string, text: string): Synopsis | undefined {
  if (file.endsWith('.json'))
    return { digest: shortHash(text), isAmbient: false, imports: [], exports: [], stars: [] };
  const parsed = parseProgram(file, text);
  if (!parsed) return undefined;
  const { program } = parsed;
  // In JavaScript, any body can declare a type: by a comment, or by assigning to `this`.
  const isJavaScript = !TYPESCRIPT_FILE.test(file);
  return {
    digest: isJavaScript ? shortHash(text) : digestOf(program, text),
    isAmbient: isAmbient(program, text, isJavaScript),
    imports: importsIn(parsed, isJavaScript),
    exports: program.body.flatMap(exportsOf).filter((name) => name !== 'default'),
    stars: program.body.flatMap((statement) =>
      t.isExportAllDeclaration(statement) ? statement.source.value : [],
    ),
  };
}
