// How the keys and values of a `Record` or a mapped type are written. They have no declarations of their own.
import type { Node } from 'typescript/ast';
import type { Type } from 'typescript/sync';
import { ast } from '../../typescript/client.js';
import type { ReadContext } from '../context.js';
import { isOpen } from './branch.js';
import { alternativesAt, isOpaque } from './likeness.js';
import type { Source } from './sources.js';
import { allOf, isPlain, loosely, PLAIN, type Speller, type Spelling, typeArgumentsOf } from './spelling.js';

/** A field's name, or the type of an index signature's keys. */
type Key = string | Type;

interface RecordSyntax {
  readonly keys: Node | undefined;
  readonly values: Node | undefined;
}

function syntaxOf(speller: Speller, node: Node): RecordSyntax | undefined {
  if (ast.isMappedTypeNode(node)) return { keys: node.typeParameter.constraint, values: node.type };
  if (speller.standardNameAt(node) !== 'Record') return undefined;
  const [keys, values] = typeArgumentsOf(node);
  return { keys, values };
}

function lacks({ checker }: ReadContext, part: Node, key: Key): boolean {
  const type = checker.getTypeAtLocation(part);
  if (type.isUnionType()) return false;
  return typeof key === 'string'
    ? !type.getProperty(key)
    : !type.getIndexInfos().some(({ keyType }) => keyType === key);
}

/** Whether the record is where `key` comes from, or `undefined` if that cannot be told. */
function gives(
  context: ReadContext,
  { node, bindings, way }: Source,
  keys: Node | undefined,
  key: Key,
): boolean | undefined {
  const closed = way.filter((part) => !isOpen(context, part));
  if (closed.some((part) => lacks(context, part, key))) return false;
  if (way.length > 0 && closed.at(-1) === way.at(-1)) return true;
  if (!keys || (ast.isMappedTypeNode(node) && node.nameType)) return undefined;
  const types = alternativesAt(context, keys, bindings).map(({ type }) => type);
  if (types.some((type) => (type.isLiteralType() ? String(type.value) === key : type === key))) return true;
  // `Pick` makes a field of one of a `Record`'s free keys.
  const isUnclear = (type: Type): boolean => (way.length > 0 ? isOpaque(type) : !type.isLiteralType());
  return types.some(isUnclear) ? undefined : false;
}

/** How one side of `key` is written, in whichever of an object's `sources` have it. */
export function spellInRecords(
  speller: Speller,
  sources: readonly Source[],
  key: Key,
  side: keyof RecordSyntax,
): Spelling {
  return allOf(
    sources.map((source) => {
      const syntax = syntaxOf(speller, source.node);
      const spelling = speller.spell(syntax?.[side], source.bindings);
      if (isPlain(spelling)) return spelling;
      const isGiven = gives(speller.context, source, syntax!.keys, key);
      if (source === sources[0]) return isGiven === false ? PLAIN : spelling;
      if (isGiven === undefined) return speller.lost(spelling);
      return isGiven ? (source.isArgument ? loosely(spelling) : spelling) : PLAIN;
    }),
  );
}
