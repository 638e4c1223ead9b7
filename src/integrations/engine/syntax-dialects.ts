// The tools that compile dynkit's output take more syntax than any one setting of Babel's parser does.
import type { BabelFile, ParserOptions } from '@babel/core';

export type Syntax = NonNullable<ParserOptions['plugins']>;

/** An error that the parser went on after. */
interface ParseError extends Error {
  readonly reasonCode: string;
  readonly pos: number;
  readonly loc: object;
}

/** A version of Babel passes over those that it does not know, or has on already. */
const NEWER_SYNTAX = [
  'importAttributes',
  'deferredImportEvaluation',
  'sourcePhaseImports',
  'explicitResourceManagement',
] as Syntax;

/** Only the older dialect takes any expression as a decorator. */
const DECORATOR_DIALECTS: readonly Syntax[] = [
  ['decorators', 'decoratorAutoAccessors'],
  ['decorators-legacy', 'decoratorAutoAccessors'],
];

/** TypeScript allows these, and the syntax tree holds them faithfully. */
const TOLERATED = new Set(['UnsupportedParameterDecorator', 'ModuleExportUndefined']);

export function syntaxOf(file: string): Syntax {
  if (/\.[cm]?ts$/.test(file)) return ['typescript', ...NEWER_SYNTAX];
  return file.endsWith('.tsx') ? ['typescript', 'jsx', ...NEWER_SYNTAX] : ['jsx', ...NEWER_SYNTAX];
}

export function realErrorsIn({ ast }: BabelFile): ParseError[] {
  const { errors = [] } = ast as { errors?: ParseError[] };
  return errors.filter(({ reasonCode }) => !TOLERATED.has(reasonCode));
}

/** Babel 8 cannot read `import … assert { … }`. This writes `with` for each that is among `errors`, in the same space. */
function withModernAttributes(text: string, errors: readonly Pick<ParseError, 'pos'>[]): string {
  const positions = new Set(errors.map(({ pos }) => pos));
  return text.replace(/(?<=['"])([ \t]*)assert(?=\s*\{)/g, (whole, space: string, at: number) =>
    positions.has(at) || positions.has(at + space.length) ? `${space}with  ` : whole,
  );
}

type SyntaxFailure = Error & { readonly pos: number; readonly errors?: readonly ParseError[] };

function isSyntaxFailure(error: unknown): error is SyntaxFailure {
  return (error as { code?: string }).code === 'BABEL_PARSE_ERROR';
}

/** Calls `read` with each dialect until one parses. If none does, it throws the error of the one that got furthest. */
export function inAnyDialect<R>(text: string, read: (text: string, decorators: Syntax) => R): R {
  let furthest: SyntaxFailure | undefined;
  for (const decorators of DECORATOR_DIALECTS) {
    try {
      return read(text, decorators);
    } catch (error) {
      if (!isSyntaxFailure(error)) throw error;
      const modern = withModernAttributes(text, error.errors ?? [error]);
      if (modern !== text) return inAnyDialect(modern, read);
      if (!furthest || error.pos > furthest.pos) furthest = error;
    }
  }
  throw furthest;
}
