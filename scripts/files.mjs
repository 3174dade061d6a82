import { readdirSync } from 'node:fs';
import { join } from 'node:path';

export const filesIn = (folders, extension) =>
  folders.flatMap((folder) =>
    readdirSync(folder, { recursive: true })
      .filter((name) => name.endsWith(extension))
      .map((name) => join(folder, name)),
  );
