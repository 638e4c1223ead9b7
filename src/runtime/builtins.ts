/** For generated code, where a user's variable could shadow the global. */
export const SymbolV1: SymbolConstructor = Symbol;
