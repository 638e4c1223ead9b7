/** How many letters must be added, dropped, changed or swapped to turn one word into the other. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, column) => column)];
  for (let i = 1; i <= a.length; i++) {
    const [row, above] = [[i], rows[i - 1]!];
    for (let j = 1; j <= b.length; j++) {
      const isSwapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const changed = above[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1);
      row.push(Math.min(above[j]! + 1, row[j - 1]! + 1, isSwapped ? rows[i - 2]![j - 2]! + 1 : changed));
    }
    rows.push(row);
  }
  return rows[a.length]![b.length]!;
}

/** The name that `written` is a slip of the pen for: one wrong letter away, or two in a long name. Case is ignored. */
export function nearestName<Name extends string>(written: string, names: readonly Name[]): Name | undefined {
  const distanceTo = (name: string): number =>
    Math.abs(name.length - written.length) > 2
      ? Infinity
      : editDistance(written.toLowerCase(), name.toLowerCase());
  return names
    .filter((name) => distanceTo(name) <= (name.length > 8 ? 2 : 1))
    .toSorted((a, b) => distanceTo(a) - distanceTo(b))[0];
}
