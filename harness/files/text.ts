import { readFileSync, statSync } from 'node:fs';
import { InputError, messageOf } from '../../program/errors.ts';

/** A byte-order mark says so; without one, UTF-16 shows in the zero bytes of its ASCII characters. */
function encodingOf(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second !== 0) ? 'utf-16be' : 'utf-8';
}

function readBytes(path: string, limit: number): Buffer {
  try {
    const stats = statSync(path);
    if (stats.isDirectory()) throw new Error('it is a folder');
    if (stats.size > limit) throw new Error(`it has ${stats.size} bytes, and the limit is ${limit}`);
    return readFileSync(path);
  } catch (error) {
    const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT';
    throw new InputError(`${path} ${isMissing ? 'does not exist' : `cannot be read: ${messageOf(error)}`}.`);
  }
}

/** The one place where files become text: UTF-8 or UTF-16, with or without a mark, and with any line ending. */
export function readText(path: string, limit: number): string {
  const bytes = readBytes(path, limit);
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes).replace(/\r\n?/g, '\n');
  } catch {
    const line = new TextDecoder(encoding).decode(bytes).split('\ufffd')[0].split('\n').length;
    throw new InputError(`${path}, line ${line}: this is not valid ${encoding.toUpperCase()}. Save the file as UTF-8.`);
  }
}
