// The trees of a signature's parameters and of its result.
import type { BindingElement, Node } from 'typescript/ast';
import { ast, ts } from '../../typescript/client.js';
import {
  annotationOf,
  isSpread,
  nameNodeOf,
  parametersOf,
  typeParametersOf,
} from '../../typescript/nodes.js';
import { nameType } from '../answers.js';
import { readDeclarations } from '../attributes.js';
import { overriddenParameters } from '../overrides.js';
import { awaited, builtInsOf, valueAt } from './members.js';
import { hasTags, isTypedByContext, unfollowed, unfollowedFrom } from './reach.js';
import {
  borrowed,
  builtInOf,
  distribute,
  eitherOf,
  type Element,
  isNever,
  isTooWide,
  NEVER,
  PLAIN,
  read,
  type Scope,
  type Tree,
  withNames,
  withTags,
  type WrittenSignature,
} from './tree.js';

/** Binds a declaration's type parameters to the arguments that are written, and the rest to `missing` or their defaults. */
export function withArguments(
  scope: Scope,
  declaration: Node,
  written: readonly Tree[],
  missing?: Tree,
): Scope {
  return typeParametersOf(declaration).reduce(
    (bound, { name, defaultType }, index) =>
      withNames(bound, [[name.text, written[index] ?? missing ?? read(defaultType, bound)]]),
    scope,
  );
}

/** One name in a pattern such as `{ port }` or `[first]`. The value after its `=` is only a fallback. */
function unpacked(element: BindingElement, scope: Scope): Tree {
  const { parent: pattern, propertyName = element.name, initializer } = element;
  const { text } = propertyName as { text?: string };
  const name = ast.isArrayBindingPattern(pattern) ? String([...pattern.elements].indexOf(element)) : text;
  const isKnown = name !== undefined && !isSpread(element);
  const value = isKnown
    ? valueAt(heldBy(pattern.parent, scope), nameType(scope.context, name), scope)
    : NEVER;
  if (isNever(value)) return unfollowed([element], scope);
  return initializer ? eitherOf([value, read(initializer, scope)]) : value;
}

/** What a variable, a field or a parameter holds, going by its annotation or else by its first value. */
export function heldBy(declaration: Node, scope: Scope): Tree {
  if (ast.isShorthandPropertyAssignment(declaration)) return borrowed(read(declaration.name, scope));
  if (ast.isGetAccessorDeclaration(declaration)) return resultOf({ node: declaration, scope, inherited: [] });
  if (ast.isSetAccessorDeclaration(declaration)) return heldBy(declaration.parameters[0]!, scope);
  if (ast.isBindingElement(declaration)) return borrowed(unpacked(declaration, scope));
  const annotation = annotationOf(declaration);
  if (annotation) return read(annotation, scope);
  const { initializer } = declaration as { initializer?: Node };
  if (initializer) return borrowed(read(initializer, scope));
  // The type of a field that has neither follows from what the constructor assigns to it.
  const isAssigned = ast.isPropertyDeclaration(declaration);
  return unfollowed(isAssigned ? [declaration.parent] : [declaration], scope);
}

/** A declaration whose own type leads to no tag has the tags of the type that it overrides. */
export function orInherited(own: Tree, inherited: () => Tree | undefined): Tree {
  if (hasTags(own)) return own;
  const base = inherited();
  return base && hasTags(base) ? borrowed(base) : own;
}

/** One position can mean different things in different overloads, so there the name must agree too. */
function inheritedParameter({ node, inherited }: WrittenSignature, parameter: Node): Tree | undefined {
  const position = parametersOf(node).indexOf(parameter);
  const nameOf = (one: Node): string | undefined => nameNodeOf(one)?.getText();
  return inherited
    .flatMap((base) => {
      const other = parametersOf(base.node)[position];
      const isOverloaded = inherited.some((one) => one !== base && one.node.parent === base.node.parent);
      const isSame = other && isSpread(other) === isSpread(parameter);
      return isSame && (!isOverloaded || nameOf(other) === nameOf(parameter))
        ? typeOfParameter(base, other)
        : [];
    })
    .find(hasTags);
}

function typeOfParameter(signature: WrittenSignature, parameter: Node): Tree {
  const isGiven = isTypedByContext(parameter) && signature.inherited.length > 0;
  const own = isGiven ? PLAIN : heldBy(parameter, signature.scope);
  return orInherited(own, () => inheritedParameter(signature, parameter));
}

/** A parameter with its tags. For a rest parameter it is the whole list. */
export function parameterOf(signature: WrittenSignature, parameter: Node): Tree {
  const basesOf = (node: Node): Node[] => overriddenParameters(signature.scope.context, node);
  const { valueTags } = readDeclarations('parameter', [parameter], basesOf).attributes;
  return withTags(typeOfParameter(signature, parameter), valueTags);
}

/** Types that count with tuples make them ten times as long at each step. */
const MAX_ELEMENTS = 200;

/** A tuple, in which a spread of another tuple has become that one's elements. */
export function tupleOf(elements: readonly Element[], scope: Scope): Tree {
  const [only] = elements;
  if (elements.length === 1 && only!.arity === 'rest') return only!.tree;
  if (isTooWide(elements.flatMap(({ tree, arity }) => (arity === 'rest' ? tree : []))))
    return unfollowedFrom(
      elements.map(({ tree }) => tree),
      scope,
    );
  const build = (done: readonly Element[], index: number): Tree => {
    const element = elements[index];
    if (done.length > MAX_ELEMENTS)
      return unfollowedFrom(
        elements.map(({ tree }) => tree),
        scope,
      );
    if (!element) return { kind: 'tuple', name: 'Array', elements: done, tags: [] };
    if (element.arity !== 'rest') return build([...done, element], index + 1);
    return distribute(element.tree, (tree) => {
      const [list] = builtInsOf(tree, scope);
      // A list with tags of its own stays whole, so that they are not dropped unseen.
      const isSpelledOut = list?.kind === 'tuple' && tree.tags.length === 0;
      return build(
        [
          ...done,
          ...(isSpelledOut
            ? list.elements
            : [
                {
                  tree: tree.kind === 'unfollowed' ? { ...tree, later: undefined } : tree,
                  arity: 'rest' as const,
                },
              ]),
        ],
        index + 1,
      );
    });
  };
  return build([], 0);
}

/** What `Parameters` gives. */
export function parameterListOf(signature: WrittenSignature): Tree {
  const elements = parametersOf(signature.node).map((parameter): Element => {
    const { questionToken, initializer } = parameter as { questionToken?: Node; initializer?: Node };
    const arity = isSpread(parameter) ? 'rest' : (questionToken ?? initializer) ? 'optional' : 'required';
    return { tree: parameterOf(signature, parameter), arity };
  });
  return tupleOf(elements, signature.scope);
}

function returnedIn(node: Node): Node[] {
  if (ast.isReturnStatement(node)) return node.expression ? [node.expression] : [];
  const found: Node[] = [];
  node.forEachChild((child) => {
    if (!ast.isFunctionLike(child)) found.push(...returnedIn(child));
  });
  return found;
}

function inferredResult({ node, scope }: WrittenSignature): Tree {
  const {
    body,
    asteriskToken,
    modifierFlags = 0,
  } = node as { body?: Node; asteriskToken?: Node; modifierFlags?: number };
  if (!body || asteriskToken) return unfollowed([node], scope);
  const values = (ast.isBlock(body) ? returnedIn(body) : [body]).map((value) => borrowed(read(value, scope)));
  const value = values.length > 0 ? eitherOf(values) : PLAIN;
  return modifierFlags & ts.ModifierFlags.Async ? builtInOf('Promise', [awaited(value, scope)]) : value;
}

export function resultOf(signature: WrittenSignature): Tree {
  const annotation = annotationOf(signature.node);
  const { inherited } = signature;
  const promised = (): Tree | undefined => (inherited.length === 1 ? resultOf(inherited[0]!) : undefined);
  if (annotation) return orInherited(read(annotation, signature.scope), promised);
  // What an interface promises is a better witness than the code that keeps the promise.
  const base = promised();
  return base ? borrowed(base) : inferredResult(signature);
}
