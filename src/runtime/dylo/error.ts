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
  /** What went wrong. Test this, which is stable, and not the message. */
  declare readonly kind: DyloErrorKind;
}

nameErrorClass(DyloError, 'DyloError');
