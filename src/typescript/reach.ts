// The files that a module's names lead to. Behind a barrel, those are few of the files that it imports.
import type { Node } from 'typescript/ast';
import type { Program } from 'typescript/sync';
import { isOfPackage } from '../packages/own-build.js';
import { ambientFilesOf } from './ambient.js';
import { importsOf, targetOf } from './imports.js';
import { EVERY_NAME, NO_NAME, type Outline, outlineOf } from './outline.js';
import { perProgram, sourceFileIn } from './per-program.js';
import { reExportsOf } from './re-exports.js';

type Name = readonly [file: string, name: string];

/** A file that a barrel exports all of, directly or through another barrel. */
interface Member {
  readonly file: string;
  readonly through: Member | undefined;
}

/** Types in JavaScript hide in comments, so such a file has no outline and is taken whole. */
const outlineIn = perProgram((program, file: string): Outline | undefined => {
  const source = !isOfPackage(file) && /\.(tsx|[cm]?ts)$/.test(file) && sourceFileIn(program, file);
  return source ? outlineOf(source) : undefined;
});

/** A barrel's members by the names that they export. Those with no outline stand under `EVERY_NAME`, and all others under `NO_NAME` too. */
const membersOf = perProgram((program, barrel: string): Map<string, Member[]> => {
  const byName = new Map<string, Member[]>();
  const members = new Map<string, Member>([[barrel, { file: barrel, through: undefined }]]);
  for (const member of members.values()) {
    const outline = outlineIn(program, member.file);
    for (const name of outline ? [NO_NAME, ...outline.exported] : [EVERY_NAME]) {
      if (!byName.has(name)) byName.set(name, []);
      byName.get(name)!.push(member);
    }
    for (const star of outline?.stars ?? []) {
      const file = targetOf(program, star);
      if (file && !members.has(file)) members.set(file, { file, through: member });
    }
  }
  return byName;
});

function* namesThroughStars(program: Program, [barrel, name]: Name): Generator<Name> {
  const byName = membersOf(program, barrel);
  // The name comes from a package or from nowhere, and any member could begin to export it.
  if (!byName.has(name)) for (const { file } of byName.get(NO_NAME)!) yield [file, NO_NAME];
  for (const member of [...(byName.get(name) ?? []), ...(byName.get(EVERY_NAME) ?? [])]) {
    yield [member.file, name];
    for (let inner = member.through; inner; inner = inner.through) yield [inner.file, NO_NAME];
  }
}

/** The names that one name is directly made from. */
function* partsOf(program: Program, [file, name]: Name): Generator<Name> {
  if (isOfPackage(file)) return;
  const outline = outlineIn(program, file);
  if (!outline) {
    for (const imported of importsOf(program, file)) yield [imported, EVERY_NAME];
    return;
  }
  const inModule = (specifier: Node, wanted: string): Name[] => {
    const target = targetOf(program, specifier);
    return target ? [[target, wanted]] : [];
  };
  yield [file, NO_NAME];
  if (name === EVERY_NAME) {
    for (const own of outline.names.keys()) yield [file, own];
    for (const star of outline.stars) yield* inModule(star, EVERY_NAME);
    return;
  }
  for (const mention of outline.names.get(name)?.flatMap((mentions) => mentions()) ?? []) {
    if (mention.specifier) yield* inModule(mention.specifier, mention.name);
    else if (outline.names.has(mention.name)) yield [file, mention.name];
  }
  const isOwn = name === NO_NAME || outline.exported.has(name);
  if (outline.stars.length > 0 && !isOwn) yield* namesThroughStars(program, [file, name]);
}

/** The names that these lead to, by their files. */
function reach(program: Program, names: readonly Name[]): Map<string, Set<string>> {
  const reached = new Map<string, Set<string>>();
  const pending = [...names];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [file, name] = next;
    const seen = reached.get(file) ?? new Set();
    if (seen.has(name)) continue;
    reached.set(file, seen.add(name));
    for (const part of partsOf(program, next)) pending.push(part);
  }
  return reached;
}

const reachOfMacros = perProgram((program, file) => {
  const users = outlineIn(program, file)?.macroUsers() ?? [EVERY_NAME];
  const names = [NO_NAME, ...users].map((name): Name => [file, name]);
  return reach(program, names);
});

/** Only a file with an `@` can have a tag. */
const reExportsIn = perProgram((program, file) => {
  const source = !isOfPackage(file) && sourceFileIn(program, file);
  return source && source.text.includes('@') ? reExportsOf(source) : [];
});

/** The re-exports on the way from a file's macros to their types, as far as they may have a tag. */
export const reExportsReachedFrom = perProgram((program, file): Node[] => {
  const found = [...reachOfMacros(program, file)].flatMap(([each, names]) =>
    reExportsIn(program, each).filter(
      ([name]) => names.has(name) || names.has(EVERY_NAME) || !outlineIn(program, each),
    ),
  );
  return [...new Set(found.map(([, node]) => node))];
});

const globalReach = new WeakMap<Program, readonly string[]>();

/** `file`, the project's ambient files, and each file that declares or passes on a name that those or its macros use. */
export function filesReachedFrom(
  program: Program,
  file: string,
  plainModules: ReadonlySet<string>,
): string[] {
  if (!globalReach.has(program)) {
    const ambient = ambientFilesOf(program, (each) => !isOfPackage(each) && !plainModules.has(each));
    const names = ambient.map((each): Name => [each, EVERY_NAME]);
    globalReach.set(program, [...reach(program, names).keys()]);
  }
  return [...reachOfMacros(program, file).keys(), ...globalReach.get(program)!];
}
