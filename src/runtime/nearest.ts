/** Longer names are compared by their start, which bounds the cost. */
const MAX_LENGTH = 64;
const MAX_NAMES = 3;

/** How many characters must be added, dropped, changed or swapped to turn one name into the other. Case is ignored. */
export function editDistance(...names: [string, string | number]): number {
  const [a = '', b = ''] = names.map((name) => String(name).slice(0, MAX_LENGTH).toLowerCase());
  const rows = [Array.from({ length: b.length + 1 }, (_, column) => column)];
  for (let i = 0; i < a.length; i++) {
    const [row, above] = [[i + 1], rows[i]!];
    for (let j = 0; j < b.length; j++) {
      const isSwapped = a[i] === b[j - 1] && a[i - 1] === b[j];
      const changed = a[i] === b[j] ? above[j]! : 1 + (isSwapped ? rows[i - 1]![j - 1]! : above[j]!);
      row.push(Math.min(changed, above[j + 1]! + 1, row[j]! + 1));
    }
    rows.push(row);
  }
  return rows[a.length]![b.length]!;
}

/** The few of `names` that are most like `wanted`, best first. */
export function nearestNames<Name extends string | number>(wanted: string, names: Iterable<Name>): Name[] {
  const ranked = Array.from(names, (name) => ({ name, distance: editDistance(wanted, name) }));
  return ranked
    .sort((a, b) => a.distance - b.distance)
    .slice(0, MAX_NAMES)
    .filter(({ distance }) => distance <= ranked[0]!.distance + 1)
    .map(({ name }) => name);
}

/** Whether `written` is close enough to `name` to be a slip for it. */
export function isNear(written: string, name: string): boolean {
  return editDistance(written, name) <= Math.min(2, name.length / 2);
}
