/** A Python exception; `name` is its Python type. */
export class PyError extends Error {
  args: unknown[] | undefined;

  constructor(name: string, message: string, args?: unknown[]) {
    super(message);
    this.name = name;
    this.args = args;
  }
}

export const keyError = (key: unknown) => new PyError('KeyError', 'missing key', [key]);
export const typeError = (message: string) => new PyError('TypeError', message);
