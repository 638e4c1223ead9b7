import type { MacroUse } from '../use.js';
import { expandClass } from './class.js';
import { expandCloner } from './cloner.js';

export function clone_dyn(use: MacroUse): void {
  if (!use.decorator) return expandCloner(use);
  const target = use.decorator.parentPath;
  const remedy = 'Write it like this: @clone_dyn class Circle { … }';
  if (use.call) use.fail('As a decorator, it takes no arguments.', remedy);
  if (!target.isClass()) use.fail('Only a class can be marked.', remedy);
  expandClass(use, target);
}
