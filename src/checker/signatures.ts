import type { Node } from 'typescript/ast';
import type { Signature as CheckerSignature, Symbol, TupleTypeReference } from 'typescript/sync';
import type { Parameter, Signature } from '../model/member.js';
import { type CheckedType, declarationsOf, nameNodeOf, referenceArguments } from './checked.js';
import { typeOfSymbol } from './prefetch.js';
import { readResult } from './result.js';
import { ast, ts } from './typescript.js';

type UnnamedParameter = Omit<Parameter<CheckedType>, 'name'> & { name: string | undefined };

function identifierOf(declaration: Node | undefined): string | undefined {
  const name = declaration && nameNodeOf(declaration);
  return name && ast.isIdentifier(name) ? name.text : undefined;
}

/** `(...args: [a: A, b?: B, ...c: C[]])` means `(a: A, b?: B, ...c: C[])`. */
function spreadTuple(rest: UnnamedParameter, tuple: TupleTypeReference): UnnamedParameter[] {
  const { site } = rest.type;
  const { elementFlags, fixedLength, labeledElementDeclarations } = tuple.getTarget();
  // Elements after a rest element have no fixed position, so such a tuple stays one rest parameter.
  if (elementFlags.length > fixedLength + 1) return [rest];
  return referenceArguments(site, tuple).map((element, index) => {
    const flags = elementFlags[index]!;
    const label = labeledElementDeclarations?.[index]?.resolve(site.program.getProject());
    return {
      name: identifierOf(label),
      type: { ...rest.type, type: element },
      optional: (flags & ts.ElementFlags.Optional) !== 0,
      rest: flags & ts.ElementFlags.Rest ? 'each' : flags & ts.ElementFlags.Variadic ? 'all' : undefined,
    };
  });
}

function readParameter(owner: CheckedType, symbol: Symbol, isRest: boolean): UnnamedParameter[] {
  const { site } = owner;
  const [declaration] = declarationsOf(site, symbol);
  const type = typeOfSymbol(site, symbol);
  const isDeclared = declaration !== undefined && ast.isParameterDeclaration(declaration);
  const hasDefault = isDeclared && declaration.initializer !== undefined;
  const optional = isDeclared
    ? declaration.questionToken !== undefined || (hasDefault && site.checker.isOptionalParameter(declaration))
    : (symbol.checkFlags & ts.CheckFlags.OptionalParameter) !== 0;
  const parameter: UnnamedParameter = {
    name: declaration ? identifierOf(declaration) : symbol.name,
    // A default before a required parameter is reached by passing `undefined`.
    type: {
      ...owner,
      type: hasDefault && !optional ? site.checker.getNullableType(type, ts.TypeFlags.Undefined) : type,
    },
    optional,
    rest: isRest ? 'all' : undefined,
  };
  if (!isRest) return [parameter];
  if (type.isTupleType()) return spreadTuple(parameter, type);
  const [element] = site.checker.isArrayType(type) ? referenceArguments(site, type) : [];
  return [element ? { ...parameter, type: { ...owner, type: element }, rest: 'each' } : parameter];
}

/** `owner` is the member that has the signature. */
export function readSignature(owner: CheckedType, signature: CheckerSignature): Signature<CheckedType> {
  const symbols = signature.getParameters();
  const parameters = symbols
    .flatMap((symbol, index) =>
      readParameter(owner, symbol, signature.hasRestParameter && index === symbols.length - 1),
    )
    .map((parameter, index) => {
      const name = parameter.name ?? `arg${index}`;
      return {
        ...parameter,
        name,
        type: { ...parameter.type, subject: `parameter \`${name}\` of ${owner.subject}` },
      };
    });
  return {
    isGeneric: (signature.typeParameters?.length ?? 0) > 0,
    parameters,
    result: readResult({
      ...owner,
      type: signature.getReturnType(),
      subject: `the result of ${owner.subject}`,
    }),
  };
}
