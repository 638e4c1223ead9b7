import type { Node, SourceFile, StringLiteralLikeNode } from 'typescript/ast';
import type { API, Checker, Program, Signature, Symbol } from 'typescript/sync';
import { isInstalled } from '../../files/paths.js';
import { ast, ts } from '../../typescript/client.js';
import { importsOf } from '../../typescript/imports.js';
import { enclosingNodes } from '../../typescript/nodes.js';
import { nameOf, unitOf } from './syntax.js';

/**
 * What a name at a file's top level stands for, whichever imports and re-exports lead to it. `units` are the pieces
 * of the module that declare it. A `file` is one of the module's, taken as a whole.
 */
export type Binding = { readonly name: string; readonly units: readonly Node[] } & (
  | { readonly kind: 'own' | 'json' }
  | { readonly kind: 'file'; readonly units: readonly [SourceFile] }
  | { readonly kind: 'global'; readonly files: readonly string[] }
  | {
      readonly kind: 'import';
      readonly specifier: string;
      /** An export's name, or `*`. */
      readonly imported: string;
      /** The file that holds the types, unless they are ambient. */
      readonly file: string | undefined;
      /** Whether it names no package, but something of the module's own that could not be followed. */
      readonly isUnresolved: boolean;
    }
);

export type ImportBinding = Binding & { readonly kind: 'import' };

/** A binding, and the imports and exports passed on the way to it. */
interface Route {
  readonly binding: Binding;
  readonly via: readonly Node[];
}

function through(step: Node, route: Route | undefined): Route | undefined {
  return route && { binding: route.binding, via: [step, ...route.via] };
}

function specifierOf(alias: Node): Node | undefined {
  const reference = ast.isImportEqualsDeclaration(alias) && alias.moduleReference;
  if (reference) return ast.isExternalModuleReference(reference) ? reference.expression : undefined;
  const statement = [...enclosingNodes(alias)].at(-2);
  return (statement as { moduleSpecifier?: Node } | undefined)?.moduleSpecifier;
}

/** A program that holds one module, as its sources or as their declarations, and what the names in it stand for. */
export class View {
  readonly checker: Checker;
  readonly entry: SourceFile;
  /** One thing always yields one binding, so bindings compare by identity. */
  readonly #bindings = new Map<unknown, Binding>();

  /** `isOwnFile` names files of the module that the program would not show to be so. */
  constructor(
    readonly api: API,
    readonly program: Program,
    entry: string,
    private readonly isOwnFile?: (file: string) => boolean,
  ) {
    this.checker = program.getProject().checker;
    this.entry = program.getSourceFile(entry)!;
  }

  homeOf(file: string): 'module' | 'package' | 'library' {
    if (this.isOwnFile?.(file)) return 'module';
    const metadata = this.program.getSourceFileMetadata(file);
    if (!metadata || metadata.isDefaultLibrary) return 'library';
    return this.isOwnFile || metadata.isFromExternalLibrary || isInstalled(file) ? 'package' : 'module';
  }

  isOwn(node: Node): boolean {
    return this.homeOf(node.getSourceFile().fileName) === 'module';
  }

  /** The module's files that the entry imports at any depth, each after those that it imports. */
  ownSources(importsIn = (file: string): readonly string[] => importsOf(this.program, file)): SourceFile[] {
    const entered = new Set<string>();
    const finished: SourceFile[] = [];
    const visit = (file: string): void => {
      if (entered.has(file) || this.homeOf(file) !== 'module') return;
      entered.add(file);
      for (const imported of importsIn(file)) visit(imported);
      finished.push(this.program.getSourceFile(file)!);
    };
    visit(this.entry.fileName);
    return finished;
  }

  declarationsOf(symbol: Symbol | undefined): Node[] {
    return symbol?.declarations.flatMap((handle) => handle.resolve(this.program.getProject()) ?? []) ?? [];
  }

  declarationOf(signature: Signature): Node | undefined {
    return signature.declaration?.resolve(this.program.getProject());
  }

  unaliased(symbol: Symbol): Symbol {
    return symbol.flags & ts.SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol;
  }

  /** In `{ a }`, this is the variable and not the property. */
  symbolAt(name: Node): Symbol | undefined {
    return ast.isShorthandPropertyAssignment(name.parent) && name.parent.name === name
      ? this.checker.getShorthandAssignmentValueSymbol(name.parent)
      : this.checker.getSymbolAtLocation(name);
  }

  global(name: string, files: readonly string[]): Binding {
    return this.#route(`global ${name}`, { kind: 'global', name, units: [], files }).binding;
  }

  /** Returns nothing for a nested declaration, such as a parameter or a member. */
  follow(symbol: Symbol, name: string): Route | undefined {
    const declarations = this.declarationsOf(this.checker.getExportSymbolOfSymbol(symbol));
    const foreign = declarations.filter((one) => !this.isOwn(one)).map((one) => one.getSourceFile().fileName);
    const [first] = declarations;
    if (!first || foreign.length > 0) return { binding: this.global(name, foreign), via: [] };
    const isAlias =
      symbol.flags & ts.SymbolFlags.Alias && (!ast.isImportEqualsDeclaration(first) || specifierOf(first));
    if (isAlias) return through(first, this.#followAlias(symbol, first, name));
    const units = [...new Set(declarations.flatMap((declaration) => unitOf(declaration) ?? []))];
    return units[0] && this.#route(first, { kind: 'own', name: nameOf(first) ?? name, units });
  }

  /** What the module at `literal` exports as `imported`. `name` is what the user calls it. */
  followImport(literal: Node, imported: string, name: string): Route {
    const { text: specifier } = literal as StringLiteralLikeNode;
    const file = this.program.getResolvedModuleFromModuleSpecifier(
      literal as StringLiteralLikeNode,
    )?.resolvedFileName;
    const asImport = (isUnresolved: boolean): Route => {
      const binding: Binding = { kind: 'import', name, units: [], specifier, imported, file, isUnresolved };
      return this.#route(JSON.stringify([specifier, imported]), binding);
    };
    if (!file || this.homeOf(file) !== 'module') return asImport(/^[.#/]/.test(specifier));
    if (file.endsWith('.json')) return this.#route(file, { kind: 'json', name, units: [] });
    const source = this.program.getSourceFile(file)!;
    if (imported !== '*') return this.followExport(source, imported, name) ?? asImport(true);
    return this.#route(source, { kind: 'file', name, units: [source] });
  }

  followExport(source: SourceFile, key: string, name = key, seen = new Set<Node>()): Route | undefined {
    const { checker } = this;
    const direct = checker
      .getSymbolOfSourceFile(source.fileName)
      ?.getExports()
      .get(ast.escapeLeadingUnderscores(key));
    if (direct) return this.follow(checker.getMergedSymbol(direct), name);
    for (const star of source.statements) {
      if (!ast.isExportDeclaration(star) || star.exportClause || seen.has(star)) continue;
      seen.add(star);
      const target = checker.getSymbolAtLocation(star.moduleSpecifier!);
      if (!target || !checker.getMemberInModuleExports(target, key)) continue;
      const whole = this.followImport(star.moduleSpecifier!, '*', name).binding;
      const route =
        whole.kind === 'file'
          ? this.followExport(whole.units[0], key, name, seen)
          : this.followImport(star.moduleSpecifier!, key, name);
      if (route) return through(star, route);
    }
    return undefined;
  }

  #followAlias(symbol: Symbol, alias: Node, name: string): Route | undefined {
    const specifier = specifierOf(alias);
    if (specifier) return this.followImport(specifier, this.#importedName(symbol, alias), name);
    if (ast.isExportAssignment(alias) && !ast.isIdentifier(alias.expression))
      return this.#route(alias, { kind: 'own', name, units: [alias] });
    const target = ast.isExportSpecifier(alias)
      ? this.checker.getExportSpecifierLocalTargetSymbol(alias)
      : this.checker.getImmediateAliasedSymbol(symbol);
    return target && this.follow(target, target.name);
  }

  #importedName(symbol: Symbol, alias: Node): string {
    if (ast.isImportOrExportSpecifier(alias)) return (alias.propertyName ?? alias.name).text;
    // `import x = require('x')` names what `export =` gave, if the module has that.
    const isAssigned =
      ast.isImportEqualsDeclaration(alias) &&
      !this.declarationsOf(this.checker.getAliasedSymbol(symbol)).some(ast.isSourceFile);
    return isAssigned || ast.isImportClause(alias) ? 'default' : '*';
  }

  #route(key: unknown, binding: Binding): Route {
    if (!this.#bindings.has(key)) this.#bindings.set(key, binding);
    return { binding: this.#bindings.get(key)!, via: [] };
  }
}
