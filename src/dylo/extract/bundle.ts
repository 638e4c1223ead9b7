import type { Node } from 'typescript/ast';
import { compareText } from '../../files/paths.js';
import { ast } from '../../typescript/client.js';
import { enclosingNodes } from '../../typescript/nodes.js';
import { Names } from './names.js';
import { isScopedName, type Reference, referenceAt, referenceOfImportType } from './references.js';
import type { Binding, ImportBinding, NamespaceBinding, OwnBinding, Resolver } from './resolver.js';
import { descendants, nameOf } from './syntax.js';

/** A longer trail keeps its start and its last step. */
const MAX_TRAIL = 8;

export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** How one unit is written into the bundle. `name` is its binding's new name. */
export interface Cut {
  readonly start: number;
  readonly edits: readonly Edit[];
  wrap(text: string, name: string): string;
}

/** How a binding came to be needed. */
export interface Need {
  /** The declarations or members that lead to it, from an export on. */
  readonly trail: readonly Node[];
  /** Whether its value is needed, and not only its type. */
  readonly asValue: boolean;
}

/** What differs between bundling declarations and bundling code. */
export interface Dialect {
  /** Returns nothing for a unit that has no place in the bundle. */
  cut(unit: Node, need: Need): Cut | undefined;
  skips(node: Node): boolean;
  isValueUse(reference: Reference, need: Need): boolean;
  /** The exports that a whole file is made of, and how to write them as one object. */
  namespace(binding: NamespaceBinding): {
    members: readonly { name: string; binding: Binding; isValue: boolean }[];
    write(name: string, nameOf: (member: Binding) => string): string;
  };
}

interface Piece {
  readonly binding: OwnBinding;
  readonly unit: Node;
  readonly need: Need;
  readonly cut: Cut;
  readonly references: readonly Reference[];
}

/** The member of `unit` that holds `node`, or else the unit. */
export function placeOf(node: Node, unit: Node): Node {
  const owner = ast.isTypeAliasDeclaration(unit) ? unit.type : unit;
  const member = [node, ...enclosingNodes(node)].find(({ parent }) => parent === owner);
  return member && ast.isClassOrTypeElement(member) && nameOf(member) ? member : unit;
}

/** Gathers declarations from many files into one, with all that they refer to and nothing else. */
export class Bundle {
  readonly names = new Names();
  readonly needs = new Map<Binding, Need>();
  readonly #pieces = new Map<Node, Piece>();
  readonly #namespaces = new Map<Binding, ReturnType<Dialect['namespace']>>();

  constructor(
    readonly resolver: Resolver,
    private readonly dialect: Dialect,
  ) {}

  include(root: Binding, rootNeed: Need): void {
    const pending: [Binding, Need][] = [[root, rootNeed]];
    for (const [binding, need] of pending) {
      const known = this.needs.get(binding);
      if (known && (known.asValue || !need.asValue)) continue;
      this.needs.set(binding, need);
      if (binding.kind === 'global') this.names.reserve(binding.name);
      if (binding.kind === 'own')
        for (const unit of binding.units) this.#addUnit(binding, unit, need, pending);
      if (binding.kind !== 'namespace') continue;
      const namespace = this.dialect.namespace(binding);
      this.#namespaces.set(binding, namespace);
      for (const member of namespace.members)
        pending.push([member.binding, { ...need, asValue: member.isValue }]);
    }
  }

  pieces(): Iterable<Piece> {
    return this.#pieces.values();
  }

  /** The nodes of a piece that are written out. */
  nodesOf({ unit, cut }: Pick<Piece, 'unit' | 'cut'>): Generator<Node> {
    const removals = cut.edits.filter(({ start, end }) => start < end);
    const startByEnd = new Map(removals.map(({ start, end }) => [end, start]));
    const isCutOut = (node: Node): boolean =>
      node.end <= cut.start || (startByEnd.get(node.end) ?? Infinity) <= node.getStart();
    return descendants(unit, (node) => isCutOut(node) || this.dialect.skips(node));
  }

  imports(): ImportBinding[] {
    return [...this.needs.keys()]
      .filter((binding) => binding.kind === 'import')
      .sort((a, b) => compareText(a.specifier, b.specifier) || compareText(a.imported, b.imported));
  }

  /** The declarations, file by file in the given order. */
  write(files: readonly string[]): string[] {
    const ranks = new Map(files.map((file, rank) => [file, rank]));
    const rankOf = (node: Node): number => ranks.get(node.getSourceFile().fileName) ?? -1;
    const nameOfBinding = (binding: Binding): string => this.names.of(binding);
    const units = [...this.#pieces].map(([unit, piece]) => ({
      rank: rankOf(unit),
      position: unit.pos,
      write: () => this.#writeUnit(unit, piece),
    }));
    const namespaces = [...this.#namespaces].map(([binding, namespace]) => ({
      rank: rankOf((binding as NamespaceBinding).source),
      position: Number.MAX_SAFE_INTEGER,
      write: () => namespace.write(nameOfBinding(binding), nameOfBinding),
    }));
    return [...units, ...namespaces]
      .sort((a, b) => a.rank - b.rank || a.position - b.position)
      .map(({ write }) => write());
  }

  #addUnit(binding: OwnBinding, unit: Node, need: Need, pending: [Binding, Need][]): void {
    const cut = this.dialect.cut(unit, need);
    if (!cut) return;
    const references: Reference[] = [];
    for (const node of this.nodesOf({ unit, cut })) {
      const isName = isScopedName(node);
      const reference = isName
        ? referenceAt(this.resolver, node)
        : ast.isImportTypeNode(node) && referenceOfImportType(this.resolver, node);
      if (isName && !reference) this.names.noteLocal(node.text);
      if (!reference) continue;
      references.push(reference);
      this.names.noteSpelling(reference.binding, isName && reference.node === node ? node.text : '');
      const trail = [...need.trail.slice(0, MAX_TRAIL - 1), placeOf(node, unit)];
      pending.push([reference.binding, { trail, asValue: this.dialect.isValueUse(reference, need) }]);
    }
    this.#pieces.set(unit, { binding, unit, need, cut, references });
  }

  #writeUnit(unit: Node, { binding, cut, references }: Piece): string {
    const { text } = unit.getSourceFile();
    const renames = references.flatMap(({ binding: target, start, end, prefix }) => {
      const name = this.names.of(target);
      return name === text.slice(start, end) ? [] : { start, end, text: prefix + name };
    });
    let written = '';
    let position = cut.start;
    for (const edit of [...cut.edits, ...renames].sort((a, b) => a.start - b.start || a.end - b.end)) {
      written += text.slice(position, edit.start) + edit.text;
      position = edit.end;
    }
    return cut.wrap(written + text.slice(position, unit.end), this.names.of(binding));
  }
}
