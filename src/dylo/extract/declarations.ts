import type { Node } from 'typescript/ast';
import type { Problem } from '../../model/problem.js';
import { packageOf } from '../../packages/package.js';
import { ast } from '../../typescript/client.js';
import { Bundle } from './bundle.js';
import { DeclarationDialect } from './declaration-dialect.js';
import type { Emitted } from './emit.js';
import { exportedAs, importClause } from './names.js';
import type { Origins } from './origins.js';
import type { ConsumerPlan } from './plan.js';
import { type Binding, type ImportBinding, Resolver } from './resolver.js';
import { unitsIn } from './syntax.js';
import { refuseUnresolvedImports, refuseUnresolvedTypes, refuseUnwritten } from './unresolved.js';
import { type PackageUse, packageUses, referenceLines } from './uses.js';

export interface Declarations {
  /** The consumer's types, but for `load` and `loadSync`, as seen by `require` and by `import`. */
  readonly commonjs: string;
  readonly module: string;
  /** What the interface `Mod` is called in them. */
  readonly modName: string;
  readonly uses: readonly PackageUse[];
}

function isEsModule({ file }: ImportBinding): boolean {
  return !!file && (file.endsWith('.mts') || (!file.endsWith('.cts') && packageOf(file).isModule));
}

/** The emitted declaration of each `@dylo` class, as a binding. */
function interfaceBindings(resolver: Resolver, origins: Origins, plan: ConsumerPlan): Map<Node, Binding> {
  const { view } = resolver;
  const wanted = new Set(plan.interfaces.map(({ declaration }) => declaration));
  const classes = origins.emittedSources(view).flatMap(unitsIn).filter(ast.isClassDeclaration);
  return new Map(
    classes
      .filter((unit) => wanted.has(origins.of(unit)))
      .map((unit) => [
        origins.of(unit),
        resolver.follow(view.checker.getSymbolOfDeclaration(unit), 'Mod')!.binding,
      ]),
  );
}

/** Bundles the consumer's types from the module's emitted declarations. */
export function bundleDeclarations(
  { view, origins, problems }: Emitted,
  plan: ConsumerPlan,
  firstUnresolved: () => Problem | undefined,
): Declarations {
  const resolver = new Resolver(view);
  const dialect = new DeclarationDialect(resolver, origins);
  const bundle = new Bundle(resolver, dialect);
  const emitted = interfaceBindings(resolver, origins, plan);
  // The emitter leaves out what `stripInternal` hides.
  const roots = [
    ...plan.interfaces.map(({ name, declaration: node }) => ({
      name,
      node,
      isValue: false,
      binding: emitted.get(node),
    })),
    ...plan.copied.map((one) => ({ ...one, binding: resolver.followExport(view.entry, one.name)?.binding })),
  ].flatMap(({ binding, ...root }) => (binding ? { ...root, binding } : []));
  for (const { binding, isValue } of roots) bundle.include(binding, { trail: [], asValue: isValue });
  refuseUnresolvedImports(bundle, origins);
  refuseUnwritten(bundle, origins, problems);
  refuseUnresolvedTypes(bundle, origins, firstUnresolved);

  const { names } = bundle;
  const locals = roots.map(({ binding, name }) =>
    names.of(binding, name === 'default' ? binding.name : name),
  );
  for (const { binding, unit } of bundle.pieces()) {
    if (dialect.isDylo(unit)) names.of(binding, binding.name.replace(/Impl$/, ''));
  }
  const exportList = (keyword: string, isValue: boolean): string[] => {
    const list = roots.flatMap((root, index) =>
      root.isValue === isValue ? exportedAs(locals[index]!, root.name) : [],
    );
    return list.length > 0 ? [`${keyword} { ${list.join(', ')} };`] : [];
  };
  const body = [
    ...bundle.write(view.ownFiles()),
    [...exportList('export type', false), ...exportList('export', true)].join('\n'),
  ];
  const reexported = new Set(roots.filter(({ isValue }) => isValue).map(({ binding }) => binding));
  const write = (isCommonJs: boolean): string => {
    const imports = bundle.imports().map((binding) => {
      const from = `${importClause(binding.imported, names.of(binding))} from ${JSON.stringify(binding.specifier)}`;
      if (reexported.has(binding)) return `import ${from};`;
      return `import type ${from}${isCommonJs && isEsModule(binding) ? ' with { "resolution-mode": "import" }' : ''};`;
    });
    return [[...referenceLines(bundle), ...imports].join('\n'), ...body].filter(Boolean).join('\n\n');
  };
  const rootOf = (binding: Binding): Node => roots.find((root) => root.binding === binding)!.node;
  return {
    commonjs: write(true),
    module: write(false),
    modName: locals[0]!,
    uses: packageUses(bundle, rootOf, (place) => origins.of(place)),
  };
}
