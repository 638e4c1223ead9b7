/** Longer names are compared by their start, which bounds the cost. */
const MAX_LENGTH = 64;
const MAX_NAMES = 3;

/** How many characters must be added, dropped or changed to turn one text into the other. */
function editDistance(from: string, to: string): number {
  let row = Array.from({ length: to.length + 1 }, (_, column) => column);
  for (let line = 0; line < from.length; line++) {
    const next = [line + 1];
    for (let column = 0; column < to.length; column++) {
      const changed = row[column]! + (from[line] === to[column] ? 0 : 1);
      next.push(Math.min(changed, row[column + 1]! + 1, next[column]! + 1));
    }
    row = next;
  }
  return row[to.length]!;
}

/** The few of `names` that are most like `wanted`, best first. */
export function nearestNames<Name extends string | number>(wanted: string, names: Iterable<Name>): Name[] {
  const plain = (name: string | number): string => String(name).slice(0, MAX_LENGTH).toLowerCase();
  const ranked = Array.from(names, (name) => ({
    name,
    distance: editDistance(plain(wanted), plain(name)),
  })).sort((a, b) => a.distance - b.distance);
  return ranked
    .slice(0, MAX_NAMES)
    .filter(({ distance }) => distance <= ranked[0]!.distance + 1)
    .map(({ name }) => name);
}

/** Whether `written` is close enough to `name` to be a slip for it. */
export function isNear(written: string, name: string): boolean {
  const [a, b] = [written, name].map((text) => text.slice(0, MAX_LENGTH).toLowerCase());
  return editDistance(a!, b!) <= Math.min(2, name.length / 2);
}
