import type { Node } from 'typescript/ast';
import { packageOf } from '../../packages/package.js';
import { ast } from '../../typescript/client.js';
import { Bundle } from './bundle.js';
import { DeclarationDialect, problemAt } from './declaration-dialect.js';
import type { Emitted } from './emit.js';
import { exportedAs, importClause } from './names.js';
import type { ConsumerPlan } from './plan.js';
import { unitsIn } from './syntax.js';
import { refuseUnresolvedTypes, refuseUnwritten } from './unresolved.js';
import { type PackageUse, packageUses, referenceLines } from './uses.js';
import type { Binding, ImportBinding } from './view.js';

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

/** Bundles the consumer's types from the module's emitted declarations. */
export function bundleDeclarations(emitted: Emitted, plan: ConsumerPlan): Declarations {
  const { view, files, originOf } = emitted;
  const classes = new Map(
    files
      .flatMap(unitsIn)
      .filter(ast.isClassDeclaration)
      .map((unit) => [originOf(unit), unit]),
  );
  const bindingOf = (origin: Node): Binding | undefined =>
    classes.has(origin)
      ? view.follow(view.checker.getSymbolOfDeclaration(classes.get(origin)!), 'Mod')!.binding
      : undefined;
  // The emitter leaves out what `stripInternal` hides.
  const roots = [
    ...[...plan.interfaces].map(([name, node]) => ({ name, node, isValue: false, binding: bindingOf(node) })),
    ...plan.copied.map((one) => ({ ...one, binding: view.followExport(view.entry, one.name)?.binding })),
  ].flatMap(({ binding, ...root }) => (binding ? { ...root, binding } : []));
  const dialect = new DeclarationDialect(emitted);
  const bundle = new Bundle(view, dialect, roots);
  const [, json] = [...bundle.needs].find(([{ kind }]) => kind === 'json') ?? [];
  if (json) throw problemAt(json, 'takes its type from a JSON file.', 'Give it a type annotation.');
  refuseUnwritten(bundle, emitted);
  refuseUnresolvedTypes(bundle, emitted);

  // Exports get the first pick of names, and then the interfaces that are not exported.
  const { names } = bundle;
  for (const { binding, name } of roots) names.of(binding, name === 'default' ? binding.name : name);
  for (const { binding, unit } of bundle.pieces.values())
    if (dialect.isDylo(unit)) names.of(binding, binding.name.replace(/Impl$/, ''));
  const exportList = (keyword: string, isValue: boolean): string[] => {
    const list = roots
      .filter((root) => root.isValue === isValue)
      .map((root) => exportedAs(names.of(root.binding), root.name));
    return list.length > 0 ? [`${keyword} { ${list.join(', ')} };`] : [];
  };
  const body = [
    ...bundle.sorted(view.ownSources()).map((piece) => bundle.write(piece)),
    [...exportList('export type', false), ...exportList('export', true)].join('\n'),
  ];
  const reexported = new Set(roots.filter(({ isValue }) => isValue).map(({ binding }) => binding));
  const write = (isCommonJs: boolean): string => {
    const imports = bundle.imports().map((binding) => {
      const clause = importClause(binding, names.of(binding));
      if (reexported.has(binding)) return `import ${clause};`;
      return `import type ${clause}${isCommonJs && isEsModule(binding) ? ' with { "resolution-mode": "import" }' : ''};`;
    });
    return [[...referenceLines(bundle), ...imports].join('\n'), ...body].filter(Boolean).join('\n\n');
  };
  const uses = packageUses(bundle, 'declarations');
  return { commonjs: write(true), module: write(false), modName: names.of(roots[0]!.binding), uses };
}
