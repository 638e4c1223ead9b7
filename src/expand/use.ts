import type { NodePath } from '@babel/core';
import * as t from '@babel/types';
import type { Prelude } from '../emit/prelude.js';
import { Problem } from '../model/problem.js';
import { type CheckedCall, readCall } from '../read/index.js';
import type { MacroFile } from './file.js';
import { type Options, type OptionSpec, readOptions } from './macro-options.js';

/** Every macro has the same two steps. */
export interface Macro<Model = unknown> {
  /** Checks the use, and gives what the output depends on: plain data, and the user's own syntax nodes. */
  read(use: MacroUse): Model;
  /** Writes the code. It asks the checker nothing. */
  emit(model: Model, use: MacroUse): void;
}

type Count = readonly [min: number, max: number];

export interface CallShape {
  /** A right use, shown when this one is wrong. */
  readonly example: string;
  readonly typeArguments: Count;
  readonly arguments: Count;
}

/** Babel 7 and Babel 8 name these differently. Nothing else that macros read differs between them. */
function typeArgumentsOf(call: t.CallExpression): readonly t.Node[] {
  return (call.typeParameters ?? call.typeArguments)?.params ?? [];
}

function describeCount([min, max]: Count, noun: string): string {
  const amount =
    min === max
      ? `${max || 'no'}`
      : min === 0
        ? `at most ${max}`
        : `${min} ${max - min > 1 ? 'to' : 'or'} ${max}`;
  return `${amount} ${noun}${max === 1 ? '' : 's'}`;
}

/** One place where a macro is named, with what every macro needs to read its input and write its output. */
export class MacroUse {
  /** `macro(…)`, whether or not it is a decorator. */
  readonly call: NodePath<t.CallExpression> | undefined;
  /** `@macro` or `@macro(…)`. */
  readonly decorator: NodePath<t.Decorator> | undefined;
  /** The macro as written, before it is replaced. */
  readonly node: t.Node;
  /** What `debug: true` prints beside the hoisted statements. `replace` adds to it. */
  readonly output: t.Node[] = [];
  /** What is allowed, but probably not meant. */
  readonly warnings: Problem[] = [];
  isDebugged = false;

  constructor(
    readonly file: MacroFile,
    readonly name: string,
    readonly reference: NodePath,
  ) {
    const parent = reference.parentPath!;
    this.call = parent.isCallExpression() && reference.key === 'callee' ? parent : undefined;
    const outer = (this.call ?? reference).parentPath!;
    this.decorator = outer.isDecorator() ? outer : undefined;
    this.node = (this.decorator ?? this.call ?? reference).node;
  }

  get prelude(): Prelude {
    return this.file.preludeOf(this.reference);
  }

  /** The line that the use starts on. */
  get line(): number {
    return this.node.loc?.start.line ?? 0;
  }

  /** Stops the build. `node` narrows the code frame, or adds one if it lies outside the use. */
  fail(problem: string, remedy: string, node?: t.Node): never {
    throw new Problem(problem, remedy, node && this.file.locationOf(node));
  }

  /** The arguments of a use that must be a call of this shape. A decorator passes only with `asDecorator`. */
  expectCall(shape: CallShape, asDecorator = false): t.Expression[] {
    const remedy = `Write it like this: ${shape.example}`;
    if (this.decorator && !asDecorator) this.fail('This is not a decorator.', remedy);
    if (!this.call)
      this.fail('A macro exists only at build time, so it must be called, not used as a value.', remedy);
    const { node } = this.call;
    for (const [count, given, noun] of [
      [shape.typeArguments, typeArgumentsOf(node).length, 'type argument'],
      [shape.arguments, node.arguments.length, 'argument'],
    ] as const) {
      if (given < count[0] || given > count[1])
        this.fail(`Expected ${describeCount(count, noun)}, but got ${given}.`, remedy);
    }
    return node.arguments.map((argument) =>
      t.isExpression(argument)
        ? argument
        : this.fail('Arguments cannot be spread: they are read at build time.', remedy, argument),
    );
  }

  /** Reads an options argument, which may be absent. `debug` is always allowed. */
  options<const Spec extends OptionSpec>(argument: t.Node | undefined, spec: Spec): Options<Spec> {
    const values = readOptions(
      argument,
      { ...spec, debug: 'boolean' },
      {
        locationOf: (node) => this.file.locationOf(node),
        constantAt: ({ start, end }) => this.readTypes((call) => call.constantAt(start!, end!)),
      },
    );
    this.isDebugged = values.debug === true;
    return values as Options<Spec>;
  }

  /** Asks the checker about this call. `read` must return plain data and change nothing: it may run twice, or not at all if its answer is remembered. */
  readTypes<R>(read: (call: CheckedCall) => R, { allowsOpenTypes = false } = {}): R {
    const request = { end: this.call?.node.end ?? -1, allowsOpenTypes };
    const ask = (): R => readCall(this.file.source, request, read, (warning) => this.warnings.push(warning));
    return this.file.typeReads.read(ask);
  }

  /** Puts `expansion` in place of the call. Source maps point from it to the call. */
  replace(expansion: t.Expression): void {
    expansion.loc ??= this.node.loc;
    this.output.push(expansion);
    this.call!.replaceWith(expansion);
  }
}
