import { readFileSync } from 'node:fs';
import { posix } from 'node:path';

export const readManifest = (folder) => JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));

/** The entry points of the package in `folder`, with their files as paths from the repository's top. */
export function entryPoints(folder) {
  const { name, exports } = readManifest(folder);
  return Object.entries(exports)
    .filter(([subpath]) => subpath !== './package.json')
    .map(([subpath, files]) => ({
      name: posix.join(name, subpath),
      types: posix.join(folder, files.types),
      code: posix.join(folder, files.default),
    }))
    .sort((a, b) => a.name.localeCompare(b.name));
}
