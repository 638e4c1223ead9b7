import type { Node, SourceFile } from 'typescript/ast';
import type { API, Checker, Program, Symbol } from 'typescript/sync';
import { isInstalled } from '../../files/paths.js';
import { importsOf } from '../../typescript/imports.js';

/** A program that holds one module, as its sources or as their declarations. */
export class View {
  readonly checker: Checker;
  readonly entry: SourceFile;

  /** `isOwn` tells whether a file is part of the module, and not of a package or of the standard library. */
  constructor(
    readonly api: API,
    readonly program: Program,
    entry: string,
    readonly isOwn = (file: string): boolean => this.#homeOf(file) === 'module',
  ) {
    this.checker = program.getProject().checker;
    this.entry = program.getSourceFile(entry)!;
  }

  isFromPackage(file: string): boolean {
    return this.#homeOf(file) === 'package';
  }

  /** The module's files that the entry imports at any depth, each after those that it imports. */
  ownFiles(importsIn = (file: string): readonly string[] => importsOf(this.program, file)): string[] {
    const entered = new Set<string>();
    const finished: string[] = [];
    const visit = (file: string): void => {
      if (entered.has(file) || !this.isOwn(file)) return;
      entered.add(file);
      for (const imported of importsIn(file)) visit(imported);
      finished.push(file);
    };
    visit(this.entry.fileName);
    return finished;
  }

  ownSources(): SourceFile[] {
    return this.ownFiles().map((file) => this.program.getSourceFile(file)!);
  }

  declarationsOf(symbol: Symbol): Node[] {
    return symbol.declarations.flatMap((handle) => handle.resolve(this.program.getProject()) ?? []);
  }

  moduleOf(source: SourceFile): Symbol | undefined {
    return this.checker.getSymbolOfSourceFile(source.fileName);
  }

  #homeOf(file: string): 'module' | 'package' | undefined {
    const metadata = this.program.getSourceFileMetadata(file);
    if (!metadata || metadata.isDefaultLibrary) return undefined;
    return metadata.isFromExternalLibrary || isInstalled(file) ? 'package' : 'module';
  }
}
