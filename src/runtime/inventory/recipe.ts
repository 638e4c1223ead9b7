// From a recipe and settings to a function that makes the plugin.
import type { StandardIssue, StandardResult } from '../codec/standard-schema.js';
import { isThenable } from '../objects.js';
import { ignore } from './dispose.js';
import { failure, type InventoryError, type Named, reasonOf } from './error.js';
import type { InventorySpec } from './spec.js';
import type { Create, LazyRecipe, Recipe } from './store.js';

export function isLazy(recipe: Recipe | LazyRecipe | undefined): recipe is LazyRecipe {
  return recipe !== undefined && 'load' in recipe;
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
  return Object.assign(failure(spec, entry, 'InvalidConfig', `has wrong settings. Correct these:${list}`), {
    issues,
  });
}

/** Checks the settings, at once if the schema can. */
export function configure(
  spec: InventorySpec,
  entry: Named,
  { make, config }: Recipe,
  settings: unknown = {},
): Create | Promise<Create> {
  if (!config) return make;
  const accept = (result: StandardResult<unknown>): Create => {
    if (result.issues) throw invalidConfig(spec, entry, result.issues);
    return (...args) => {
      args.length = spec.argumentCount ?? args.length;
      return make(...args, result.value);
    };
  };
  const refuse = (cause: unknown): never => {
    const message = `has a schema that threw on its settings: ${reasonOf(cause)}`;
    throw Object.assign(failure(spec, entry, 'InvalidConfig', message, { cause }), { issues: [] });
  };
  let result: StandardResult<unknown> | Promise<StandardResult<unknown>>;
  try {
    result = config['~standard'].validate(settings);
  } catch (cause) {
    return refuse(cause);
  }
  return isThenable(result) ? Promise.resolve(result).then(accept, refuse) : accept(result);
}

/** As `configure`, for a caller that cannot wait. `remedy` names the one that can. */
export function configureSync(
  spec: InventorySpec,
  entry: Named,
  recipe: Recipe | LazyRecipe,
  remedy: string,
  settings?: unknown,
): Create {
  if (isLazy(recipe)) throw failure(spec, entry, 'CreateFailed', `is lazy, so it loads async. ${remedy}`);
  const create = configure(spec, entry, recipe, settings);
  if (typeof create === 'function') return create;
  create.catch(ignore);
  throw failure(spec, entry, 'InvalidConfig', `has an async schema for its settings. ${remedy}`);
}

export async function load(spec: InventorySpec, entry: Named, recipe: LazyRecipe): Promise<Recipe> {
  try {
    return await recipe.load();
  } catch (cause) {
    throw failure(spec, entry, 'CreateFailed', `could not be loaded: ${reasonOf(cause)}`, { cause });
  }
}

/** Loads the plugin if it is lazy, and gives it the default settings. */
export function prepare(
  spec: InventorySpec,
  entry: Named,
  recipe: Recipe | LazyRecipe,
): Create | Promise<Create> {
  return isLazy(recipe)
    ? load(spec, entry, recipe).then((loaded) => configure(spec, entry, loaded))
    : configure(spec, entry, recipe);
}

/** The `create` of an entry that has a recipe. */
export function creatorFrom(spec: InventorySpec, entry: Named, recipe: Recipe | LazyRecipe): Create {
  return (...args) => {
    const create = prepare(spec, entry, recipe);
    return typeof create === 'function' ? create(...args) : create.then((ready) => ready(...args));
  };
}

/** Settings are checked before any plugin is made. A lazy plugin without them loads only when its turn comes. */
export function takesSettings(recipe: Recipe | LazyRecipe | undefined): recipe is Recipe | LazyRecipe {
  return isLazy(recipe) ? recipe.hasConfig : recipe?.config !== undefined;
}
