import type { Node, SourceFile, StringLiteralLikeNode } from 'typescript/ast';
import type { Symbol } from 'typescript/sync';
import { ast, ts } from '../../typescript/client.js';
import { enclosingNodes } from '../../typescript/nodes.js';
import { nameOf, unitOf } from './syntax.js';
import type { View } from './view.js';

/** What a name at a file's top level stands for, whichever imports and re-exports lead to it. */
export type Binding = OwnBinding | NamespaceBinding | ImportBinding | GlobalBinding;

export interface OwnBinding {
  readonly kind: 'own';
  readonly name: string;
  readonly units: readonly Node[];
}

/** One of the module's files, taken as a whole. */
export interface NamespaceBinding {
  readonly kind: 'namespace';
  readonly name: string;
  readonly source: SourceFile;
}

export interface ImportBinding {
  readonly kind: 'import';
  readonly name: string;
  readonly specifier: string;
  /** An export's name, or `*`. */
  readonly imported: string;
  /** The file that holds the types, unless they are ambient. */
  readonly file: string | undefined;
  /** Whether it names no package, but something of the module's own that could not be followed. */
  readonly isUnresolved: boolean;
}

export interface GlobalBinding {
  readonly kind: 'global';
  readonly name: string;
  readonly files: readonly string[];
}

/** A binding, and the imports and exports passed on the way to it. */
export interface Route {
  readonly binding: Binding;
  readonly via: readonly Node[];
}

function specifierOf(alias: Node): Node | undefined {
  if (ast.isImportEqualsDeclaration(alias)) {
    return ast.isExternalModuleReference(alias.moduleReference)
      ? alias.moduleReference.expression
      : undefined;
  }
  const statement = [...enclosingNodes(alias)].at(-2);
  return (statement as { moduleSpecifier?: Node } | undefined)?.moduleSpecifier;
}

/** Follows names to bindings. One thing always yields one binding, so bindings compare by identity. */
export class Resolver {
  readonly #bindings = new Map<unknown, Binding>();

  constructor(readonly view: View) {}

  /** Returns nothing for a nested declaration, such as a parameter or a member. */
  follow(symbol: Symbol, name: string): Route | undefined {
    const declarations = this.view.declarationsOf(this.view.checker.getExportSymbolOfSymbol(symbol));
    const files = declarations.map((declaration) => declaration.getSourceFile().fileName);
    const foreign = files.filter((file) => !this.view.isOwn(file));
    if (files.length === 0 || foreign.length > 0) {
      return { binding: this.#intern(`global ${name}`, { kind: 'global', name, files: foreign }), via: [] };
    }
    const alias = declarations[0]!;
    const isAlias =
      symbol.flags & ts.SymbolFlags.Alias && (!ast.isImportEqualsDeclaration(alias) || specifierOf(alias));
    if (isAlias) return through(alias, this.#followAlias(symbol, alias, name));
    const units = [...new Set(declarations.flatMap((declaration) => unitOf(declaration) ?? []))];
    if (units.length === 0) return undefined;
    const own = { kind: 'own', name: nameOf(alias) ?? name, units } as const;
    return { binding: this.#intern(alias, own), via: [] };
  }

  /** What `specifier` exports as `imported`. `name` is what the user calls it. */
  followImport(specifier: Node, imported: string, name: string): Route {
    const literal = specifier as StringLiteralLikeNode;
    const file = this.view.program.getResolvedModuleFromModuleSpecifier(literal)?.resolvedFileName;
    const asImport = (isUnresolved: boolean): Route => {
      const binding = {
        kind: 'import',
        name,
        specifier: literal.text,
        imported,
        file,
        isUnresolved,
      } as const;
      return { binding: this.#intern(JSON.stringify([literal.text, imported]), binding), via: [] };
    };
    if (!file || !this.view.isOwn(file)) return asImport(/^[.#/]/.test(literal.text));
    const source = this.view.program.getSourceFile(file)!;
    if (file.endsWith('.json'))
      return { binding: this.#intern(file, { kind: 'own', name, units: [source] }), via: [] };
    if (imported !== '*') return this.followExport(source, imported, name) ?? asImport(true);
    return { binding: this.#intern(source, { kind: 'namespace', name, source }), via: [] };
  }

  followExport(
    source: SourceFile,
    exported: string,
    name = exported,
    seen = new Set<Node>(),
  ): Route | undefined {
    const { checker } = this.view;
    const module = this.view.moduleOf(source);
    const direct = module?.getExports().get(ast.escapeLeadingUnderscores(exported));
    if (direct) return this.follow(checker.getMergedSymbol(direct), name);
    for (const star of source.statements) {
      if (!ast.isExportDeclaration(star) || star.exportClause || seen.has(star)) continue;
      seen.add(star);
      const target = checker.getSymbolAtLocation(star.moduleSpecifier!);
      if (!target || !checker.getMemberInModuleExports(target, exported)) continue;
      const whole = this.followImport(star.moduleSpecifier!, '*', name).binding;
      const route =
        whole.kind === 'namespace'
          ? this.followExport(whole.source, exported, name, seen)
          : this.followImport(star.moduleSpecifier!, exported, name);
      if (route) return through(star, route);
    }
    return undefined;
  }

  #followAlias(symbol: Symbol, alias: Node, name: string): Route | undefined {
    const { checker } = this.view;
    const specifier = specifierOf(alias);
    if (specifier) return this.followImport(specifier, this.#importedName(symbol, alias), name);
    const target = ast.isExportSpecifier(alias)
      ? checker.getExportSpecifierLocalTargetSymbol(alias)
      : checker.getImmediateAliasedSymbol(symbol);
    const isExpression = ast.isExportAssignment(alias) && !ast.isIdentifier(alias.expression);
    if (!isExpression) return target && this.follow(target, target.name);
    return { binding: this.#intern(alias, { kind: 'own', name, units: [alias] }), via: [] };
  }

  #importedName(symbol: Symbol, alias: Node): string {
    if (ast.isImportOrExportSpecifier(alias)) return (alias.propertyName ?? alias.name).text;
    if (ast.isImportClause(alias)) return 'default';
    if (!ast.isImportEqualsDeclaration(alias)) return '*';
    // `import x = require('x')` names what `export =` gave, if the module has that.
    const { checker } = this.view;
    return this.view.declarationsOf(checker.getAliasedSymbol(symbol)).some(ast.isSourceFile)
      ? '*'
      : 'default';
  }

  #intern(key: unknown, binding: Binding): Binding {
    if (!this.#bindings.has(key)) this.#bindings.set(key, binding);
    return this.#bindings.get(key)!;
  }
}

function through(step: Node, route: Route | undefined): Route | undefined {
  return route && { binding: route.binding, via: [step, ...route.via] };
}
