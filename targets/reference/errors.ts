/** A Python exception: `name` is its class, and `args` are what it was raised with. */
export class PythonError extends Error {
  readonly args: readonly unknown[];

  constructor(name: string, ...args: unknown[]) {
    super(typeof args[0] === 'string' ? args[0] : '');
    this.name = name;
    this.args = args;
  }
}

export const keyError = (key: unknown): PythonError => new PythonError('KeyError', key);

export const typeError = (message: string): PythonError => new PythonError('TypeError', message);

export const valueError = (message: string): PythonError => new PythonError('ValueError', message);

export const runtimeError = (message: string): PythonError => new PythonError('RuntimeError', message);

export const isKeyError = (error: unknown): boolean => error instanceof Error && error.name === 'KeyError';
