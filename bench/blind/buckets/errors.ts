/** A Python exception. `args` is given only where Python promises what it holds. */
export class PyError extends Error {
  readonly args: readonly unknown[] | undefined;

  constructor(name: string, message: string, args?: readonly unknown[]) {
    super(message);
    this.name = name;
    this.args = args;
  }
}

export const keyError = (key: unknown) => new PyError('KeyError', 'missing key', [key]);
export const emptyError = () => new PyError('KeyError', 'dictionary is empty');
export const typeError = (message: string) => new PyError('TypeError', message);
export const valueError = (message: string) => new PyError('ValueError', message);
export const runtimeError = (message: string) => new PyError('RuntimeError', message);
