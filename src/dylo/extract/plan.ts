import type { ClassDeclaration, Node } from 'typescript/ast';
import { Problem } from '../../model/problem.js';
import { type MemberHead, requiredMembersOf } from '../../model/service.js';
import { readMembers } from '../../read/index.js';
import { ast } from '../../typescript/client.js';
import { isPublic, locationOf } from '../../typescript/nodes.js';
import { type Export, exportsOf, isCopied } from './exports.js';
import { hasMark } from './marks.js';
import { hasModifier, locationOfName, nameOf, unitsIn } from './syntax.js';
import type { View } from './view.js';

/** What the consumer exports. */
export interface ConsumerPlan {
  /** The `@dylo` classes, by the names of their interfaces. `Mod` comes first. */
  readonly interfaces: ReadonlyMap<string, Node>;
  readonly copied: readonly Export[];
  /** The names of the methods that every `ModImpl` has. */
  readonly methods: readonly string[];
}

function interfaceName(className: string | undefined, declaration: Node): string {
  const name = /^(.+)Impl$/.exec(className ?? '')?.[1];
  if (name && ast.isClassDeclaration(declaration)) return name;
  throw new Problem(
    '@dylo belongs on a class whose name ends in `Impl`: the class `XImpl` becomes the interface `X`.',
    ast.isClassDeclaration(declaration)
      ? `Rename the class to \`${className ?? 'X'}Impl\`.`
      : 'Remove the tag.',
    locationOfName(declaration),
  );
}

function requireModImpl(exports: readonly Export[]): ClassDeclaration {
  const found = exports.find(({ name, isValue }) => name === 'ModImpl' && isValue);
  if (found?.dyloClass) return found.dyloClass;
  throw new Problem(
    found
      ? '`ModImpl` is not a class tagged @dylo.'
      : 'The entry exports no class `ModImpl`, which is what load() constructs.',
    'Declare it as: /** @dylo */ export class ModImpl { … }',
    found && locationOfName(found.node),
  );
}

function requireConstructible(view: View, declaration: ClassDeclaration): void {
  const { checker } = view;
  const classType = checker.getTypeOfSymbol(checker.getSymbolOfDeclaration(declaration));
  const constructors = classType.getConstructSignatures().map((signature) => view.declarationOf(signature));
  const requiredOf = (constructor: Node | undefined): Node | undefined =>
    constructor && ast.isFunctionLike(constructor)
      ? [...constructor.parameters]
          .filter(ast.isParameterDeclaration)
          .find((one) => !one.dotDotDotToken && !checker.isOptionalParameter(one))
      : undefined;
  const required = constructors.every(requiredOf) && requiredOf(constructors[0]);
  if (required) {
    throw new Problem(
      `The constructor of \`ModImpl\` needs the argument \`${nameOf(required)}\`, but load() constructs it with no arguments.`,
      'Give the parameter a default, or take it in a method.',
      locationOf(required),
    );
  }
  const obstacle =
    (hasModifier(declaration, 'abstract') && 'is abstract') ||
    (constructors.some((one) => one && !isPublic(one)) && 'has a constructor that is not public') ||
    (declaration.typeParameters?.some(({ defaultType }) => !defaultType) &&
      'has a type parameter with no default');
  if (!obstacle) return;
  throw new Problem(
    `\`ModImpl\` ${obstacle}, but load() constructs it as \`new ModImpl()\`.`,
    'Make that a valid expression.',
    locationOfName(declaration),
  );
}

function methodsOf(view: View, declaration: ClassDeclaration): string[] {
  const { api, program, checker } = view;
  const instance = checker.getDeclaredTypeOfSymbol(checker.getSymbolOfDeclaration(declaration));
  const then = checker.getPropertyOfType(instance, 'then');
  if (then && checker.getTypeOfSymbol(then).getCallSignatures().length > 0) {
    throw new Problem(
      '`ModImpl` has a method `then`, so `await load()` would call it and never yield the instance.',
      'Rename the method.',
      locationOfName(view.declarationsOf(then)[0] ?? declaration),
    );
  }
  // `refuseIdleMarks` reports the faults in every member's marks.
  const source = declaration.getSourceFile();
  const context = { api, program, checker, source, call: declaration, warnings: [] };
  const modImpl = { context, type: instance, subject: '`ModImpl`', location: locationOfName(declaration) };
  const isListed = ({ form, key, location, attributes }: MemberHead): boolean =>
    form === 'method' &&
    key.kind === 'string' &&
    view.homeOf(location!.file) === 'module' &&
    !attributes.marks.has('impl');
  const members = readMembers(modImpl, 'dyloMember', ({ head }) => (isListed(head) ? head : []));
  return requiredMembersOf(members)
    .methods.map(({ name }) => name)
    .sort();
}

function requireFreeName(name: string, owner: string, copied: readonly Export[]): void {
  const clash = copied.find((one) => one.name === name);
  if (!clash) return;
  throw new Problem(
    `The entry exports \`${name}\`, but the consumer needs that name for ${owner}.`,
    'Rename the export, or tag it /** @impl */.',
    locationOfName(clash.node),
  );
}

/** Decides what the consumer exports, and refuses a module that cannot have one. */
export function planConsumer(view: View): ConsumerPlan {
  // Reading every mark first reports a misspelt one before its consequences.
  const tagged = view
    .ownSources()
    .flatMap(unitsIn)
    .filter((unit) => hasMark(unit, 'dylo'))
    .map((declaration) => ({ name: interfaceName(nameOf(declaration), declaration), declaration }));
  const exports = exportsOf(view, view.entry);
  const modImpl = requireModImpl(exports);
  requireConstructible(view, modImpl);
  const copied = exports.filter(isCopied);
  const interfaces = new Map<string, Node>([['Mod', modImpl]]);
  for (const { name, dyloClass, isImpl } of exports) {
    if (!dyloClass || isImpl) continue;
    interfaces.set(interfaceName(/.Impl$/.test(name) ? name : nameOf(dyloClass), dyloClass), dyloClass);
  }
  for (const name of ['load', 'loadSync']) requireFreeName(name, 'its own function', copied);
  for (const [name, declaration] of interfaces)
    requireFreeName(name, `the interface of \`${nameOf(declaration)}\``, copied);
  const exported = new Set(interfaces.values());
  for (const { name, declaration } of tagged) {
    const isFree = !interfaces.has(name) && !copied.some((one) => one.name === name);
    if (isFree && !exported.has(declaration) && !hasMark(declaration, 'impl'))
      interfaces.set(name, declaration);
  }
  return { interfaces, copied, methods: methodsOf(view, modImpl) };
}
