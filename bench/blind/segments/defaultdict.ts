import { Dict } from './dict.ts';
import type { Log } from './log.ts';
import type { Value } from './values.ts';

export type Factory = ((() => Value) & { className?: string }) | null;

export class DefaultDict extends Dict {
  constructor(
    public factory: Factory,
    log?: Log,
  ) {
    super(log);
  }

  protected override missing(key: Value): Value {
    if (this.factory === null) return super.missing(key);
    const value = this.factory();
    this.setItem(key, value);
    return value;
  }

  override copy(): DefaultDict {
    return new DefaultDict(this.factory, this.log.fork());
  }

  override repr(): string {
    return `defaultdict(${this.factory ? `<class '${this.factory.className}'>` : 'None'}, ${super.repr()})`;
  }
}
