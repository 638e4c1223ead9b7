/** For generated code, where a user's variable could shadow the global. */
export const builtInSymbol: SymbolConstructor = Symbol;

// Where the engine has no such symbols, compilers that lower `using` agree on these.
// They are read at each use, since a program may define them after its imports have run.
export const disposeSymbol = (): typeof Symbol.dispose =>
  (Symbol.dispose ?? Symbol.for('Symbol.dispose')) as never;
export const asyncDisposeSymbol = (): typeof Symbol.asyncDispose =>
  (Symbol.asyncDispose ?? Symbol.for('Symbol.asyncDispose')) as never;
