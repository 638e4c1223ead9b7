import type { Node, SourceFile } from 'typescript/ast';
import { compareText } from '../../files/paths.js';
import { Problem } from '../../model/problem.js';
import { type Edit, edited } from './cuts.js';
import type { Export } from './exports.js';
import { Names } from './names.js';
import { isScopedName, type Reference, referenceAt } from './references.js';
import { describePlace, descendants, locationOfName, placeOf } from './syntax.js';
import type { Binding, ImportBinding, View } from './view.js';

/** A longer trail keeps its start and its last step. */
const MAX_TRAIL = 8;

/** How a binding came to be needed. */
export interface Need {
  /** The declarations or members that lead to it, from an export on. */
  readonly trail: readonly string[];
  /** The place in the sources that needs it. */
  readonly at: Node;
  /** Whether its value is needed, and not only its type. */
  readonly asValue: boolean;
}

/** How one unit is written into the bundle: its text from `start` on, with the edits, and then wrapped. */
export interface Cut {
  readonly start: number;
  readonly edits?: readonly Edit[];
  /** Whether a node is written without what it refers to. */
  readonly ignores?: (node: Node) => boolean;
  /** For a whole file, the exports that it is made of. */
  readonly members?: readonly Export[];
  /** `name` is the new name of the unit's binding. */
  wrap(text: string, name: string, names: Names): string;
}

/** What differs between bundling declarations and bundling code. */
export interface Dialect {
  /** Returns nothing for a unit that has no place in the bundle. */
  cut(unit: Node, need: Need): Cut | undefined;
  /** What a reference asks of its binding. `place` is the member or unit that holds it, and `need` is the unit's. */
  needOf(reference: Reference, place: Node, need: Need): Omit<Need, 'trail'>;
}

export interface Piece {
  readonly binding: Binding;
  readonly unit: Node;
  readonly cut: Cut;
  /** The nodes that are written out. */
  readonly nodes: readonly Node[];
  readonly references: readonly Reference[];
}

function nodesOf(unit: Node, { start, edits = [], ignores }: Cut): Node[] {
  const removedUpTo = new Map(
    edits.filter((edit) => edit.start < edit.end).map((edit) => [edit.end, edit.start]),
  );
  const isCutOut = (node: Node): boolean =>
    node.end <= start || (removedUpTo.get(node.end) ?? Infinity) <= node.getStart();
  return [...descendants(unit, (node) => isCutOut(node) || !!ignores?.(node))];
}

/** Gathers declarations from many files into one: some exports, with all that they refer to and nothing else. */
export class Bundle {
  readonly names = new Names();
  readonly needs = new Map<Binding, Need>();
  readonly pieces = new Map<Node, Piece>();

  constructor(
    readonly view: View,
    private readonly dialect: Dialect,
    roots: readonly Pick<Export, 'binding' | 'node' | 'isValue'>[],
  ) {
    for (const { binding, node, isValue } of roots) {
      // The list grows as it is read.
      const pending: [Binding, Need][] = [[binding, { trail: [], at: node, asValue: isValue }]];
      for (const [next, need] of pending) for (const more of this.#include(next, need)) pending.push(more);
    }
  }

  imports(): ImportBinding[] {
    return [...this.needs.keys()]
      .filter((binding) => binding.kind === 'import')
      .sort((a, b) => compareText(a.specifier, b.specifier) || compareText(a.imported, b.imported));
  }

  /** The pieces, file by file in the given order. */
  sorted(sources: readonly SourceFile[]): Piece[] {
    const ranks = new Map(sources.map((source, rank) => [source, rank]));
    const rankOf = ({ unit }: Piece): number => ranks.get(unit.getSourceFile()) ?? -1;
    return [...this.pieces.values()].sort((a, b) => rankOf(a) - rankOf(b) || a.cut.start - b.cut.start);
  }

  write({ binding, unit, cut, references }: Piece): string {
    const { text } = unit.getSourceFile();
    const renames = references.flatMap(({ binding: target, start, end, prefix }) => {
      const name = this.names.of(target);
      return name === text.slice(start, end) ? [] : { start, end, text: prefix + name };
    });
    const written = edited(text, [...(cut.edits ?? []), ...renames], cut.start, unit.end);
    return cut.wrap(written, this.names.of(binding), this.names);
  }

  /** Adds a binding's units, and yields what they need in turn. */
  *#include(binding: Binding, need: Need): Generator<[Binding, Need]> {
    const known = this.needs.get(binding);
    if (known && (known.asValue || !need.asValue)) return;
    this.needs.set(binding, need);
    if (binding.kind === 'global') this.names.reserve(binding.name);
    if (binding.kind === 'import' && binding.isUnresolved) {
      throw new Problem(
        `The consumer needs \`${binding.name}\` from ${binding.specifier}, where no such export was found.`,
        'Check that the file exists, and exports it with the keyword `export`.',
        locationOfName(need.at),
      );
    }
    for (const unit of binding.units) {
      const cut = this.dialect.cut(unit, need);
      if (!cut) continue;
      const nodes = nodesOf(unit, cut);
      const references: Reference[] = [];
      this.pieces.set(unit, { binding, unit, cut, nodes, references });
      for (const member of cut.members ?? []) yield [member.binding, { ...need, asValue: member.isValue }];
      for (const node of nodes) {
        const reference = referenceAt(this.view, node);
        const spelling = isScopedName(node) ? node.text : '';
        if (!reference && spelling) this.names.noteLocal(spelling);
        if (!reference) continue;
        references.push(reference);
        this.names.noteSpelling(reference.binding, reference.node === node ? spelling : '');
        const place = placeOf(node, unit);
        const trail = [...need.trail.slice(0, MAX_TRAIL - 1), describePlace(place, unit)];
        yield [reference.binding, { trail, ...this.dialect.needOf(reference, place, need) }];
      }
    }
  }
}
