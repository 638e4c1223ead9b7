import { DynkitError, nameErrorClass } from '../errors.js';

export type DyloErrorKind =
  | 'InvalidSetting'
  | 'NotFound'
  | 'NotBuilt'
  | 'BuildFailed'
  | 'InterfaceMismatch'
  | 'TopLevelAwait'
  | 'NotLoaded'
  | 'LoadFailed';

/** Why a consumer could not load its implementation. */
export class DyloError extends DynkitError {
  /** @internal */
  static readonly brand = /* @__PURE__ */ nameErrorClass(this, 'DyloError');

  /** What went wrong. Test this, which is stable, and not the message. */
  declare readonly kind: DyloErrorKind;
}
