// From a recipe and settings to a function that makes the plugin.
import type { StandardIssue, StandardResult, StandardSchemaV1 } from '../codec/standard-schema.js';
import { invalidArgument } from '../errors.js';
import { isObject, isThenable } from '../objects.js';
import { couldNotBe, failure, InventoryError, type Named, reasonOf } from './error.js';
import { creatorOf } from './maker.js';
import { parameterCount } from './parameters.js';
import type { InventorySpec } from './spec.js';
import type { Create, LazyRecipe, Recipe } from './store.js';

export type AnyRecipe = Recipe | LazyRecipe;

export function isLazy(recipe: AnyRecipe | undefined): recipe is LazyRecipe {
  return recipe !== undefined && 'load' in recipe;
}

export function takesSettings(recipe: AnyRecipe | undefined): boolean {
  return isLazy(recipe) ? recipe.hasConfig : recipe?.config !== undefined;
}

export function recipeOf(maker: Function, config: StandardSchemaV1 | undefined, hasUses: boolean): Recipe {
  const make = creatorOf(maker);
  function makeWithContext(...args: unknown[]): unknown {
    const context = args.pop();
    // An entry's own `create` has no context to give, and neither has a copy of dynkit that does not know `uses`.
    if (!isObject(context) || !('plugins' in context && 'host' in context))
      invalidArgument(
        'It has uses, so only start or collect can make it, with dynkit 0.2 or later (npm ls dynkit).',
      );
    // A plugin that takes no settings may leave their parameter out, or name it all the same.
    if (!config) args.push(parameterCount(maker) > args.length + 1 ? {} : context);
    return make(...args, context);
  }
  return { make: hasUses ? makeWithContext : make, config };
}

export function load(spec: InventorySpec, entry: Named, recipe: LazyRecipe): Promise<Recipe> {
  return recipe.load().catch((cause: unknown) => {
    throw couldNotBe('loaded', spec, entry, cause);
  });
}

function describeIssue(issue: StandardIssue): string {
  const { path = [], message } = issue;
  const keys = Array.from(path, (step) => String(typeof step === 'object' ? step.key : step));
  // An issue from `schema_of` has a `rule`, and its message begins with the path.
  return keys.length > 0 && !('rule' in issue) ? `${keys.join('.')}: ${message}` : message;
}

export function invalidConfig(
  spec: InventorySpec,
  entry: Named,
  issues: readonly StandardIssue[],
): InventoryError {
  const list = issues.map((issue) => `\n  ${describeIssue(issue)}`).join('');
  return failure(spec, entry, 'InvalidConfig', `has wrong settings. Correct these:${list}`, { issues });
}

/** Checks the settings, at once if the schema can. `context` gives the last argument of a plugin that has `uses`. */
export function configure(
  spec: InventorySpec,
  entry: Named,
  { make, config }: Recipe,
  settings: unknown = {},
  context?: () => object,
): Create | Promise<Create> {
  const makeWith =
    (...checked: unknown[]): Create =>
    (...args) => {
      args.length = spec.argumentCount ?? args.length;
      return make(...args, ...checked, ...(context ? [context()] : []));
    };
  if (!config) return context ? makeWith() : make;
  const accept = (result: StandardResult<unknown>): Create => {
    if (result.issues) throw invalidConfig(spec, entry, result.issues);
    return makeWith(result.value);
  };
  const refuse = (cause: unknown): never => {
    if (cause instanceof InventoryError && cause.issues) throw cause;
    const message = `has a schema that threw on its settings: ${reasonOf(cause)}`;
    throw failure(spec, entry, 'InvalidConfig', message, { cause, issues: [] });
  };
  try {
    const result = config['~standard'].validate(settings);
    return isThenable(result) ? Promise.resolve(result).then(accept).catch(refuse) : accept(result);
  } catch (cause) {
    return refuse(cause);
  }
}

/** The `create` of an entry that has a recipe. It loads a lazy plugin, and gives the default settings. */
export function creatorFrom(spec: InventorySpec, entry: Named, recipe: AnyRecipe): Create {
  return (...args) => {
    const create = isLazy(recipe)
      ? load(spec, entry, recipe).then((loaded) => configure(spec, entry, loaded))
      : configure(spec, entry, recipe);
    return typeof create === 'function' ? create(...args) : create.then((ready) => ready(...args));
  };
}
