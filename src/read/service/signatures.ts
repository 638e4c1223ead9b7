import type { Node } from 'typescript/ast';
import type { Signature as CheckerSignature, Symbol, TupleTypeReference } from 'typescript/sync';
import type { Parameter, Signature } from '../../model/service.js';
import { ast, ts } from '../../typescript/client.js';
import { nameNodeOf } from '../../typescript/nodes.js';
import { typeOfSymbol, withoutNoInfer } from '../answers.js';
import { parameterAttributes } from '../attributes.js';
import { type CheckedType, declarationsOf, referenceArguments } from '../context.js';
import { isContext, refuseContextOfAny } from '../context-parameter.js';
import { readResult } from './result.js';

type UnnamedParameter = Omit<Parameter<CheckedType>, 'name' | 'attributes'> & {
  name: string | undefined;
  declaration: Node | undefined;
};

function identifierOf(declaration: Node | undefined): string | undefined {
  const name = declaration && nameNodeOf(declaration);
  return name && ast.isIdentifier(name) ? name.text : undefined;
}

/** `(...args: [a: A, b?: B, ...c: C[]])` means `(a: A, b?: B, ...c: C[])`. */
function spreadTuple(rest: UnnamedParameter, tuple: TupleTypeReference): UnnamedParameter[] {
  const { context } = rest.type;
  const { elementFlags, fixedLength, labeledElementDeclarations } = tuple.getTarget();
  // Elements after a rest element have no fixed position, so such a tuple stays one rest parameter.
  if (elementFlags.length > fixedLength + 1) return [rest];
  return referenceArguments(context, tuple).map((element, index) => {
    const flags = elementFlags[index]!;
    const isRest = (flags & ts.ElementFlags.Variable) !== 0;
    const label = labeledElementDeclarations?.[index]?.resolve(context.program.getProject());
    return {
      name: identifierOf(label),
      declaration: label ?? rest.declaration,
      type: {
        ...rest.type,
        type: element,
        slot: { ...rest.type.slot!, element: { index, count: elementFlags.length, isRest } },
      },
      optional: (flags & ts.ElementFlags.Optional) !== 0,
      rest: flags & ts.ElementFlags.Rest ? 'each' : flags & ts.ElementFlags.Variadic ? 'all' : undefined,
    };
  });
}

function readParameter(owner: CheckedType, symbol: Symbol, isRest: boolean): UnnamedParameter[] {
  const { context } = owner;
  const [declaration] = declarationsOf(context, symbol);
  const type = typeOfSymbol(context, symbol);
  const isDeclared = declaration !== undefined && ast.isParameterDeclaration(declaration);
  const hasDefault = isDeclared && declaration.initializer !== undefined;
  const optional = isDeclared
    ? declaration.questionToken !== undefined ||
      (hasDefault && context.checker.isOptionalParameter(declaration))
    : (symbol.checkFlags & ts.CheckFlags.OptionalParameter) !== 0;
  const parameter: UnnamedParameter = {
    name: declaration ? identifierOf(declaration) : symbol.name,
    declaration,
    // A default before a required parameter is reached by passing `undefined`.
    type: {
      ...owner,
      type: hasDefault && !optional ? context.checker.getNullableType(type, ts.TypeFlags.Undefined) : type,
    },
    optional,
    hasDefault,
    rest: isRest ? 'all' : undefined,
  };
  if (!isRest) return [parameter];
  if (type.isTupleType()) return spreadTuple(parameter, type);
  const [element] = context.checker.isArrayType(type) ? referenceArguments(context, type) : [];
  return [element ? { ...parameter, type: { ...owner, type: element }, rest: 'each' } : parameter];
}

/** `owner` is the member that has the signature. */
export function readSignature(
  owner: CheckedType,
  signature: CheckerSignature,
  isForJson: boolean,
): Signature<CheckedType> {
  const symbols = signature.getParameters();
  const unnamed = symbols.flatMap((symbol, index) =>
    readParameter(
      { ...owner, slot: { owner, signature, parameter: symbol } },
      symbol,
      signature.hasRestParameter && index === symbols.length - 1,
    ),
  );
  if (isForJson) for (const { type, declaration } of unnamed) refuseContextOfAny(type, declaration);
  // A `Context` has no position in JSON.
  const offset = isForJson && unnamed[0] && isContext(unnamed[0].type) ? 1 : 0;
  const parameters = unnamed.map(({ declaration, ...parameter }, index) => {
    const name = parameter.name ?? (index < offset ? 'context' : `arg${index - offset}`);
    return {
      ...parameter,
      name,
      attributes: parameterAttributes(owner.context, declaration, isForJson),
      type: { ...parameter.type, subject: `parameter \`${name}\` of ${owner.subject}` },
    };
  });
  return {
    isGeneric: (signature.typeParameters?.length ?? 0) > 0,
    parameters,
    result: readResult({
      ...owner,
      type: withoutNoInfer(signature.getReturnType()),
      subject: `the result of ${owner.subject}`,
      slot: { owner, signature },
    }),
  };
}
