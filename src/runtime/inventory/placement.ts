/** Where a plugin was registered. `file` is relative to its package. */
export interface Source {
  /** The name in the nearest `package.json`. */
  package: string;
  /** The path in that package. */
  file: string;
  /** The line of the registration, counted from 1. */
  line: number;
}

/** The value of the metadata field that the option `key` names. */
export type PluginKey = string | number;

/** Where a plugin stands among the others. The lists need an inventory with a `key`. */
export interface Placement {
  /** Higher comes first, and takes along the plugins that must precede it. The default is 0. */
  priority?: number;
  /** Plugins that this one precedes, if they are there. */
  before?: readonly PluginKey[];
  /** Plugins that this one follows, if they are there. */
  after?: readonly PluginKey[];
  /** Plugins that this one follows, and cannot start without. */
  requires?: readonly PluginKey[];
}
