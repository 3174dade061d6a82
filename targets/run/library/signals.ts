/** An exception that the program itself raised, as opposed to the target. Its wording is never compared. */
export class Raised extends Error {
  readonly args: readonly unknown[];

  constructor(name: string, ...args: unknown[]) {
    super(name);
    this.name = name;
    this.args = args;
  }
}

/** The target did something that no Python exception stands for. */
export class Misbehaved extends Error {}

/** `break`, `continue` or `return` on its way out. */
export class Jump {
  constructor(
    readonly kind: 'break' | 'continue' | 'return',
    readonly value?: unknown,
  ) {}
}
