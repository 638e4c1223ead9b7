/**
 * What `proceed()` gives an interceptor that may just pass it on. It leaves `source` alone until it is used, since
 * watching a promise marks its rejection as handled. The caller can then be given `source` itself.
 */
export class Pending extends Promise<unknown> {
  declare readonly source: unknown;
  declare private readonly watch: () => Promise<unknown>;

  constructor(source: unknown, watch: () => Promise<unknown>) {
    super(() => {});
    this.source = source;
    this.watch = watch;
  }

  // oxlint-disable-next-line no-thenable
  override then(onValue?: any, onError?: any): Promise<any> {
    return this.watch().then(onValue, onError);
  }

  override finally(onSettled?: (() => void) | null): Promise<unknown> {
    return this.watch().finally(onSettled);
  }
}
