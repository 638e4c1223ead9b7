import type { Node, SourceFile } from 'typescript/ast';
import type { Symbol } from 'typescript/sync';
import { ast, ts } from '../../typescript/client.js';
import { targetOf } from '../../typescript/imports.js';
import { Bundle, type Cut, type Dialect } from './bundle.js';
import { hasTwoBuilds, refuseUncopyable, stayingMarkOf } from './copyable.js';
import { withName, withoutModifiers } from './cuts.js';
import { withBases } from './evaluated.js';
import { type Export, exportsOf, isCopied } from './exports.js';
import { exportedAs, importClause } from './names.js';
import type { ConsumerPlan } from './plan.js';
import { constantsAmong } from './stateless.js';
import { isErased, nameOf } from './syntax.js';
import { type PackageUse, packageUses } from './uses.js';
import type { Binding, View } from './view.js';

export interface Code {
  /** The copied code as one TypeScript module, with its exports. */
  readonly text: string;
  readonly exportNames: readonly string[];
  /** For each class, an expression for its copy within `text`, and the names that lead to it from the entry. */
  readonly classes: readonly { readonly copy: string; readonly path: readonly string[] }[];
  /** The names in `text` that hold objects which nobody may change. */
  readonly constants: readonly string[];
  readonly uses: readonly PackageUse[];
}

/** A class: the names that lead to a binding from the entry's exports, and on from that binding. */
interface Link {
  readonly binding: Binding;
  readonly symbol: Symbol;
  readonly path: readonly string[];
  readonly within: readonly string[];
}

function copiedExportsOf(view: View, source: SourceFile): Export[] {
  return exportsOf(view, source).filter((one) => one.isValue && isCopied(one));
}

/** Cuts the module's own code, still as TypeScript: `export const a = 1, b = heavy();` gives `const a = 1;`. */
function cutCode(view: View, unit: Node): Cut | undefined {
  if (ast.isSourceFile(unit)) {
    const members = copiedExportsOf(view, unit);
    const wrap: Cut['wrap'] = (_, name, names) => {
      const list = members.map(
        (one) => `get [${JSON.stringify(one.name)}]() { return ${names.of(one.binding)}; }`,
      );
      return `const ${name} = Object.freeze({ ${list.join(', ')} });`;
    };
    return { start: unit.end, members, wrap };
  }
  if (isErased(unit) || stayingMarkOf(unit)) return undefined;
  const wrap = (text: string, name: string): string => {
    if (ast.isExportAssignment(unit)) return `const ${name} = ${text};`;
    if (ast.isVariableDeclaration(unit)) return `const ${text};`;
    const named = withName(unit, text, name);
    const original = nameOf(unit) ?? 'default';
    const hasName = ast.isClassDeclaration(unit) || (ast.isFunctionDeclaration(unit) && unit.body);
    if (!hasName || name === original) return named;
    return `${named}\nObject.defineProperty(${name}, 'name', { value: ${JSON.stringify(original)} });`;
  };
  const start = (ast.isExportAssignment(unit) ? unit.expression : unit).getStart();
  return { start, edits: withoutModifiers(unit, ['export', 'default', 'const']), ignores: isErased, wrap };
}

/** The paths to the classes in a value: itself, or those that it holds as a namespace. */
function classPathsIn(view: View, symbol: Symbol): string[][] {
  if (!(symbol.flags & ts.SymbolFlags.Value) || symbol.name === 'prototype') return [];
  const own = view.checker.getTypeOfSymbol(symbol).getConstructSignatures().length > 0 ? [[]] : [];
  const inner = symbol.flags & ts.SymbolFlags.ValueModule ? view.checker.getExportsOfModule(symbol) : [];
  return [...own, ...inner.flatMap((one) => classPathsIn(view, one).map((path) => [one.name, ...path]))];
}

/** `outer` are the exported files that lead to these exports. Files may export each other. */
function linksOf(view: View, exports: readonly Export[], outer: readonly Export[] = []): Link[] {
  return exports.flatMap((one) => {
    const { binding, symbol } = one;
    if (binding.kind === 'file' && !outer.some((file) => file.binding === binding))
      return linksOf(view, copiedExportsOf(view, binding.units[0]), [...outer, one]);
    const isTwice =
      binding.kind === 'own' ||
      (binding.kind === 'import' && binding.imported !== '*' && hasTwoBuilds(binding));
    const path = [...outer, one].map(({ name }) => name);
    return isTwice ? classPathsIn(view, symbol).map((within) => ({ binding, symbol, path, within })) : [];
  });
}

/** The files that `file` imports as it starts. Imports of types must not count: they often form cycles. */
function runTimeImports({ api, program }: View, file: string): string[] {
  const { imports, text, isDeclarationFile } = program.getSourceFile(file)!;
  if (imports.length === 0 || isDeclarationFile) return [];
  const compilerOptions = { module: ts.ModuleKind.Preserve, removeComments: true };
  const compiled = api.transpileModule(text, { compilerOptions, fileName: file }).outputText;
  return imports
    .filter((specifier) => !ast.isCallExpression(specifier.parent) && compiled.includes(specifier.getText()))
    .flatMap((specifier) => targetOf(program, specifier) ?? []);
}

/** Bundles the code of the exports that are copied, and refuses what a copy would break. */
export function bundleCode(view: View, plan: ConsumerPlan): Code {
  const roots = plan.copied.filter(({ isValue }) => isValue);
  const dialect: Dialect = {
    cut: (unit) => cutCode(view, unit),
    needOf: ({ node }) => ({ at: node, asValue: true }),
  };
  const bundle = new Bundle(view, dialect, roots);
  const links = linksOf(view, roots);
  const linked = links.flatMap(({ symbol }) => view.declarationsOf(symbol));
  // Linking a class links its bases too.
  refuseUncopyable(bundle, withBases(view, linked));

  const { names } = bundle;
  const exported = roots.map(({ binding, name }) => exportedAs(names.of(binding), name));
  const imports = bundle.imports().map((one) => `import ${importClause(one, names.of(one))};`);
  const pieces = bundle.sorted(view.ownSources((file) => runTimeImports(view, file)));
  const declarations = pieces.map((piece) => bundle.write(piece));
  return {
    text: [...imports, ...declarations, `export { ${exported.join(', ')} };`].join('\n'),
    exportNames: roots.map(({ name }) => name),
    classes: links.map(({ binding, path, within }) => ({
      copy: [names.of(binding), ...within].join('.'),
      path: [...path, ...within],
    })),
    constants: constantsAmong(bundle, pieces).map((binding) => names.of(binding)),
    uses: packageUses(bundle, 'code'),
  };
}
