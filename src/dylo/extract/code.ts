import type { Node } from 'typescript/ast';
import type { Symbol } from 'typescript/sync';
import { ast, ts } from '../../typescript/client.js';
import { Bundle } from './bundle.js';
import { CodeDialect } from './code-dialect.js';
import { requireReachable } from './copyable.js';
import { type Export, exportsOf } from './exports.js';
import { exportedAs, importClause } from './names.js';
import { isCopied, type ConsumerPlan } from './plan.js';
import { referenceAt } from './references.js';
import type { Binding, NamespaceBinding, Resolver } from './resolver.js';
import { runOrder } from './run-order.js';
import { refuseSetUpPackages } from './set-up.js';
import { requireStateless } from './stateless.js';
import { type PackageUse, packageUses } from './uses.js';

export interface CopiedClass {
  /** An expression for the copy, within `Code.text`. */
  readonly copy: string;
  /** The names that lead to the original from the entry's exports. */
  readonly path: readonly string[];
}

export interface Code {
  /** The copied code as one TypeScript module, with its exports. */
  readonly text: string;
  readonly exportNames: readonly string[];
  readonly classes: readonly CopiedClass[];
  /** A name that is free at the top level of `text`, as is any longer name that starts with it. */
  readonly freeName: string;
  readonly uses: readonly PackageUse[];
}

interface Link {
  readonly binding: Binding;
  /** The path to the binding, and on from it. */
  readonly path: readonly string[];
  readonly within: readonly string[];
}

/** The paths to the classes in a declaration: itself, or those that it holds as a namespace. */
function classPathsIn({ view }: Resolver, unit: Node): string[][] {
  const { checker } = view;
  const symbol = checker.getSymbolOfNode(unit);
  const search = (current: Symbol): string[][] => {
    const own = checker.getTypeOfSymbol(current).getConstructSignatures().length > 0 ? [[]] : [];
    const inner = current.flags & ts.SymbolFlags.ValueModule ? checker.getExportsOfModule(current) : [];
    const values = inner.filter(({ flags, name }) => flags & ts.SymbolFlags.Value && name !== 'prototype');
    return [...own, ...values.flatMap((one) => search(one).map((path) => [one.name, ...path]))];
  };
  return symbol && symbol.flags & ts.SymbolFlags.Value ? search(symbol) : [];
}

/** The class and its bases, since linking a class links those too. */
function* withBases(resolver: Resolver, binding: Binding | undefined): Generator<Binding> {
  if (binding?.kind !== 'own') return;
  yield binding;
  const clause = binding.units.find(ast.isClassDeclaration)?.heritageClauses?.[0]?.types[0];
  const base = clause && ast.isExpressionWithTypeArguments(clause) ? clause.expression : undefined;
  if (base && ast.isIdentifier(base)) yield* withBases(resolver, referenceAt(resolver, base)?.binding);
}

/** Bundles the code of the exports that are copied, and refuses what a copy would break. */
export function bundleCode(resolver: Resolver, plan: ConsumerPlan): Code {
  const copiedExportsOf = ({ source }: NamespaceBinding): Export[] =>
    exportsOf(resolver, source).filter((one) => one.isValue && isCopied(one));
  const linksOf = (
    exports: readonly Export[],
    outer: readonly Binding[],
    prefix: readonly string[],
  ): Link[] =>
    exports.flatMap(({ name, binding }) => {
      const path = [...prefix, name];
      if (binding.kind === 'own') {
        return classPathsIn(resolver, binding.units[0]!).map((within) => ({ binding, path, within }));
      }
      const isNew = binding.kind === 'namespace' && !outer.includes(binding);
      return isNew ? linksOf(copiedExportsOf(binding), [...outer, binding], path) : [];
    });

  const roots = plan.copied.filter(({ isValue }) => isValue);
  const bundle = new Bundle(resolver, new CodeDialect(copiedExportsOf));
  for (const { binding } of roots) bundle.include(binding, { trail: [], asValue: true });
  const links = linksOf(roots, [], []);
  requireReachable(bundle, new Set(links.flatMap(({ binding }) => [...withBases(resolver, binding)])));
  requireStateless(bundle);
  refuseSetUpPackages(bundle);

  const { names } = bundle;
  const exported = roots.map(({ binding, name }) => exportedAs(names.of(binding), name));
  const imports = bundle
    .imports()
    .map(
      (one) => `import ${importClause(one.imported, names.of(one))} from ${JSON.stringify(one.specifier)};`,
    );
  const text = [
    ...imports,
    ...bundle.write(runOrder(resolver.view)),
    `export { ${exported.join(', ')} };`,
  ].join('\n');
  let freeName = 'dylo';
  while (text.includes(freeName)) freeName += '_';
  return {
    text,
    exportNames: roots.map(({ name }) => name),
    classes: links.map(({ binding, path, within }) => ({
      copy: [names.of(binding), ...within].join('.'),
      path: [...path, ...within],
    })),
    freeName,
    uses: packageUses(bundle, (binding) => roots.find((root) => root.binding === binding)!.node),
  };
}
