import type { Node, SourceFile } from 'typescript/ast';
import type { Location } from '../../model/problem.js';
import { ast } from '../../typescript/client.js';
import { locationOf, nameNodeOf } from '../../typescript/nodes.js';
import { hasModifier, membersOf, nameOf, unitOf, unitsIn } from './syntax.js';
import type { View } from './view.js';

/** The unit that a place is, or is a member of. */
function ownerOf(place: Node): Node {
  return unitOf(place) ?? ownerOf(place.parent);
}

/** `Options`, or `Options.gfm`. */
export function describePlace(place: Node): string {
  const owner = ownerOf(place);
  const name = nameOf(owner) ?? 'default';
  return owner === place ? name : `${name}.${nameOf(place)}`;
}

export function locationOfName(node: Node): Location {
  return locationOf(nameNodeOf(node) ?? node);
}

/** Leads from emitted declarations back to their sources, which hold the marks and the places to show. */
export class Origins {
  readonly #indexes = new Map<Node, Map<string, Node>>();

  constructor(
    private readonly sources: View,
    /** The source of each emitted file. */
    private readonly files: ReadonlyMap<string, string>,
  ) {}

  /** The source of a unit or of one of its members. For what the emitter made up, the node itself. */
  of(place: Node): Node {
    const file = this.files.get(place.getSourceFile().fileName);
    if (!file) return place;
    const owner = ownerOf(place);
    const source = this.sources.program.getSourceFile(file)!;
    if (owner === place) return this.#find(source, () => unitsIn(source), place) ?? place;
    const origin = this.of(owner);
    return this.#find(origin, () => membersOf(origin), place) ?? place;
  }

  emittedSources({ program }: View): SourceFile[] {
    return [...this.files.keys()].flatMap((file) => program.getSourceFile(file) ?? []);
  }

  #find(parent: Node, children: () => Node[], like: Node): Node | undefined {
    const keyOf = (node: Node): string => {
      const kind =
        ast.isInterfaceDeclaration(node) || ast.isTypeAliasDeclaration(node)
          ? 'type'
          : ast.isModuleDeclaration(node)
            ? 'namespace'
            : 'value';
      return `${kind} ${hasModifier(node, 'static')} ${nameOf(node)}`;
    };
    let index = this.#indexes.get(parent);
    if (!index) {
      const named = children().filter(nameOf).reverse();
      this.#indexes.set(parent, (index = new Map(named.map((child) => [keyOf(child), child]))));
    }
    return index.get(keyOf(like));
  }
}
