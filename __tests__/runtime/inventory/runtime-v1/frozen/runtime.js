// The inventories of dynkit 0.1.0, as released. Never regenerate this file.
var __defProp = Object.defineProperty;
var __getOwnPropDesc = Object.getOwnPropertyDescriptor;
var __getOwnPropNames = Object.getOwnPropertyNames;
var __hasOwnProp = Object.prototype.hasOwnProperty;
var __export = (target, all) => {
  for (var name in all)
    __defProp(target, name, { get: all[name], enumerable: true });
};
var __copyProps = (to, from, except, desc) => {
  if (from && typeof from === "object" || typeof from === "function") {
    for (let key of __getOwnPropNames(from))
      if (!__hasOwnProp.call(to, key) && key !== except)
        __defProp(to, key, { get: () => from[key], enumerable: !(desc = __getOwnPropDesc(from, key)) || desc.enumerable });
  }
  return to;
};
var __toCommonJS = (mod) => __copyProps(__defProp({}, "__esModule", { value: true }), mod);

// <stdin>
var stdin_exports = {};
__export(stdin_exports, {
  InventoryError: () => InventoryError,
  inventoryV1: () => inventory,
  pluginModuleV1: () => pluginModule
});
module.exports = __toCommonJS(stdin_exports);

// dist/esm/errors.js
var BRAND = /* @__PURE__ */ Symbol.for("dynkit.error");
function nameErrorClass({ prototype }, name) {
  for (const key of ["name", BRAND])
    Object.defineProperty(prototype, key, { value: name, writable: true, configurable: true });
}
var DynkitError = class extends Error {
  constructor(kind, message, options) {
    super(message, options);
    this.kind = kind;
  }
};
nameErrorClass(DynkitError, "DynkitError");
Object.defineProperty(DynkitError, Symbol.hasInstance, {
  value(value) {
    const { prototype } = this;
    if (!Object.hasOwn(prototype, BRAND))
      return Object.prototype.isPrototypeOf.call(prototype, value);
    return this === DynkitError ? !!value?.[BRAND] : value?.[BRAND] === prototype[BRAND];
  }
});

// dist/esm/required-members.js
function missingMember({ methods, properties }, object) {
  for (const key of methods)
    if (typeof Reflect.get(object, key) !== "function")
      return String(key);
  for (const key of properties)
    if (!Reflect.has(object, key))
      return String(key);
  return void 0;
}

// dist/esm/dispose-symbols.js
var DISPOSE = Symbol.dispose ?? /* @__PURE__ */ Symbol.for("Symbol.dispose");
var ASYNC_DISPOSE = Symbol.asyncDispose ?? /* @__PURE__ */ Symbol.for("Symbol.asyncDispose");

// dist/esm/inventory/dispose.js
function disposeAll(plugins, onLate) {
  const errors = [];
  for (const plugin of [...plugins].reverse()) {
    const handle = plugin.handle;
    try {
      const pending = (handle?.[DISPOSE] ?? handle?.[ASYNC_DISPOSE])?.call(handle);
      if (onLate)
        Promise.resolve(pending).catch(onLate);
    } catch (error) {
      errors.push(error);
    }
  }
  return errors;
}
async function disposeAllAsync(plugins) {
  const errors = [];
  for (const plugin of [...plugins].reverse()) {
    const handle = plugin.handle;
    try {
      await (handle?.[ASYNC_DISPOSE] ?? handle?.[DISPOSE])?.call(handle);
    } catch (error) {
      errors.push(error);
    }
  }
  return errors;
}
function throwAny(errors) {
  if (errors.length > 0)
    throw errors.length > 1 ? new AggregateError(errors, "Several plugins failed to dispose.") : errors[0];
}

// dist/esm/inventory/error.js
var InventoryError = class extends DynkitError {
};
nameErrorClass(InventoryError, "InventoryError");

// dist/esm/inventory/guard.js
function findMismatch(guard, value, path) {
  if (!guard)
    return void 0;
  let deepest = path;
  for (const alternative of guard) {
    let parts;
    if (typeof alternative === "string")
      parts = typeof value === alternative ? [] : void 0;
    else if (alternative.each !== void 0)
      parts = Array.isArray(value) ? value.map((_, index) => [alternative.each, index]) : void 0;
    else if (alternative.fields)
      parts = Object(value) !== value ? void 0 : Object.entries(alternative.fields).map(([name, field]) => [field, name]);
    else
      parts = value === alternative.is ? [] : void 0;
    if (!parts)
      continue;
    let mismatch;
    if (!parts.some(([inner, key]) => mismatch = findMismatch(inner, value[key], `${path}.${key}`)))
      return void 0;
    deepest = mismatch;
  }
  return deepest;
}

// dist/esm/inventory/spec.js
function describeSource({ source }) {
  return source ? `${source.package}${source.package && "/"}${source.file}:${source.line}` : "registered at run time";
}
function failure(spec, entry, kind, message, options) {
  const name = entry.meta?.[spec.key ?? "name"];
  const label = typeof name === "string" || typeof name === "number" ? ` "${name}"` : "";
  return new InventoryError(kind, `${spec.name}: the plugin${label} (${describeSource(entry)}) ${message}`, options);
}
function checkEntry(spec, entry) {
  const { meta } = entry;
  const mismatch = findMismatch(spec.metaGuard, meta, "meta");
  if (mismatch)
    throw failure(spec, entry, "InvalidMetadata", `has a missing or wrong ${mismatch}. Make its metadata fit ${spec.metaText}.`);
  if ("handle" in meta)
    throw failure(spec, entry, "InvalidMetadata", "has meta.handle, which is reserved. Rename it.");
}
function indexByKey(spec, entries) {
  const positions = /* @__PURE__ */ new Map();
  const { key } = spec;
  if (key === void 0)
    return positions;
  entries.forEach((entry, position) => {
    const earlier = entries[positions.get(entry.meta[key]) ?? -1];
    if (earlier)
      throw failure(spec, entry, "DuplicateKey", `has the same ${key} as another (${describeSource(earlier)}). Rename or remove one.`);
    positions.set(entry.meta[key], position);
  });
  return positions;
}

// dist/esm/inventory/collect.js
function planOf(spec, entries) {
  const steps = entries.map((entry) => ({ entry, blank: { handle: void 0, ...entry.meta } }));
  return { steps, positions: indexByKey(spec, entries) };
}
function isObject(value) {
  return typeof value === "object" && value !== null || typeof value === "function";
}
function isPending(spec, handle) {
  return !spec.isThenable && isObject(handle) && typeof Reflect.get(handle, "then") === "function";
}
var ignore = () => {
};
function createFailed(spec, entry, cause) {
  const reason = cause?.message ?? (typeof cause === "string" ? cause : "see the cause");
  return failure(spec, entry, "CreateFailed", `could not be created: ${reason}`, { cause });
}
function admit(spec, entry, blank, handle, plugins) {
  const plugin = { ...blank };
  plugin.handle = handle;
  plugins.push(plugin);
  if (!isObject(handle)) {
    throw failure(spec, entry, "MissingMember", `is ${String(handle)}, not an object. Return the plugin from its factory.`);
  }
  if (spec.isCallable && typeof handle !== "function") {
    throw failure(spec, entry, "MissingMember", "is not a function. Return one from its factory.");
  }
  const missing = missingMember(spec.required, handle);
  if (missing !== void 0)
    throw failure(spec, entry, "MissingMember", `lacks the member ${missing}. Implement it.`);
}
function collectorOf(spec, { positions }, plugins) {
  const made = plugins.slice();
  let isDisposed = false;
  const takeOnce = () => isDisposed ? [] : (isDisposed = true, made);
  return {
    plugins,
    get(key) {
      if (spec.key === void 0)
        throw new DynkitError("InvalidArgument", `${spec.name} has no key to look up by. Give dyn_inventory the option key.`);
      return made[positions.get(key) ?? -1];
    },
    [DISPOSE]: () => throwAny(disposeAll(takeOnce())),
    [ASYNC_DISPOSE]: async () => throwAny(await disposeAllAsync(takeOnce()))
  };
}
function collect(spec, plan, args) {
  const plugins = [];
  try {
    for (const { entry, blank } of plan.steps) {
      let handle;
      try {
        handle = entry.create(...args);
      } catch (cause) {
        throw createFailed(spec, entry, cause);
      }
      if (isPending(spec, handle)) {
        handle.then((late) => disposeAll([{ handle: late }], ignore), ignore);
        throw failure(spec, entry, "CreateFailed", "has an async factory. Use collectAsync or collectWithAsync.");
      }
      admit(spec, entry, blank, handle, plugins);
    }
  } catch (error) {
    disposeAll(plugins, ignore);
    throw error;
  }
  return collectorOf(spec, plan, plugins);
}
async function collectAsync(spec, plan, args) {
  const plugins = [];
  try {
    for (const { entry, blank } of plan.steps) {
      let handle;
      try {
        handle = entry.create(...args);
        if (isPending(spec, handle))
          handle = await handle;
      } catch (cause) {
        throw createFailed(spec, entry, cause);
      }
      admit(spec, entry, blank, handle, plugins);
    }
  } catch (error) {
    await disposeAllAsync(plugins);
    throw error;
  }
  return collectorOf(spec, plan, plugins);
}

// dist/esm/inventory/entry.js
function isConstructor(maker) {
  if (!maker.prototype && !maker.name.startsWith("bound "))
    return false;
  try {
    Reflect.construct(Object, [], maker);
    return true;
  } catch {
    return false;
  }
}
function creatorOf(maker) {
  return isConstructor(maker) ? (...args) => new maker(...args) : (...args) => maker(...args);
}
function copyData(value, copies = /* @__PURE__ */ new Map()) {
  const prototype = typeof value === "object" && value && Object.getPrototypeOf(value);
  const isArray = Array.isArray(value);
  if (!isArray && (!prototype || Object.getPrototypeOf(prototype)))
    return value;
  if (!copies.has(value)) {
    const copy = isArray ? [...value] : { ...value };
    copies.set(value, copy);
    for (const key of Object.keys(copy))
      copy[key] = copyData(copy[key], copies);
  }
  return copies.get(value);
}
function sortKey({ entry: { source }, priority, version }) {
  return source ? [-priority, 0, source.package, source.file, source.line, version] : [-priority, 1];
}
function sortedEntries(registrations) {
  return [...registrations].map((registration) => ({ entry: registration.entry, key: sortKey(registration) })).sort((a, b) => {
    const index = a.key.findIndex((part, at) => part !== b.key[at]);
    return index < 0 ? 0 : a.key[index] < b.key[index] ? -1 : 1;
  }).map(({ entry }) => entry);
}

// dist/esm/inventory/store.js
var FORMAT = 1;
function sharedStore() {
  const store = globalThis[/* @__PURE__ */ Symbol.for("dynkit.inventories")] ??= {
    format: FORMAT,
    registries: /* @__PURE__ */ new Map(),
    modules: /* @__PURE__ */ new Map(),
    discovered: /* @__PURE__ */ new Map()
  };
  if (store.format !== FORMAT) {
    throw new DynkitError("UnknownFormat", `Another copy of dynkit keeps inventories in format ${store.format}; this one reads ${FORMAT}. Upgrade it (npm ls dynkit).`);
  }
  return store;
}
function registryOf(id) {
  const registries = id === void 0 ? /* @__PURE__ */ new Map() : sharedStore().registries;
  if (!registries.has(id))
    registries.set(id, { registrations: /* @__PURE__ */ new Set(), revision: 0 });
  return registries.get(id);
}

// dist/esm/inventory/inventory.js
function inventory(spec) {
  const registry = registryOf(spec.id);
  let current;
  function plan() {
    if (current?.revision !== registry.revision) {
      current = { ...planOf(spec, sortedEntries(registry.registrations)), revision: registry.revision };
    }
    return current;
  }
  function editedPlan(edit) {
    const entries = sortedEntries(registry.registrations).map((entry) => ({ ...entry, meta: copyData(entry.meta) })).filter((entry) => edit(entry) !== false);
    for (const entry of entries)
      checkEntry(spec, entry);
    return planOf(spec, entries);
  }
  return {
    entries: () => plan().steps.map(({ entry }) => entry),
    collect: (...args) => collect(spec, plan(), args),
    collectWith: (edit, ...args) => collect(spec, editedPlan(edit), args),
    collectAsync: async (...args) => collectAsync(spec, plan(), args),
    collectWithAsync: async (edit, ...args) => collectAsync(spec, editedPlan(edit), args),
    register(meta, maker, { priority = 0, source, version = "" } = {}) {
      const entry = {
        meta: Object.freeze({ ...meta }),
        ...source && { source: Object.freeze({ ...source }) }
      };
      if (typeof maker !== "function")
        throw failure(spec, entry, "CreateFailed", `is ${typeof maker}. Register a class or a factory.`);
      if (typeof priority !== "number" || Number.isNaN(priority))
        throw failure(spec, entry, "InvalidMetadata", "needs a number for its priority.");
      checkEntry(spec, entry);
      entry.create = creatorOf(maker);
      const registration = { entry: Object.freeze(entry), priority, version };
      registry.registrations.add(registration);
      registry.revision++;
      return () => {
        if (registry.registrations.delete(registration))
          registry.revision++;
      };
    },
    clear() {
      registry.registrations.clear();
      registry.revision++;
    }
  };
}

// dist/esm/inventory/module.js
function pluginModule(name, version, file, part = 0) {
  const { modules } = sharedStore();
  const id = JSON.stringify([name, version, file, part]);
  const unregisters = [];
  for (const unregister of modules.get(id) ?? [])
    unregister();
  modules.set(id, unregisters);
  return (line, inventory2, meta, maker, priority) => {
    if (typeof inventory2?.register !== "function") {
      throw new DynkitError("InvalidArgument", `register_plugin (${file}:${line}) got no inventory. If the inventory's module imports this one, break that cycle.`);
    }
    unregisters.push(inventory2.register(meta, maker, { priority, source: { package: name, file, line }, version }));
  };
}
