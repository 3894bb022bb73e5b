import { execSync } from 'node:child_process';
import { join } from 'node:path';

/** Packs the built package into `folder`, as a release does, and gives the tarball's path. */
export function pack(folder) {
  const output = execSync(`npm pack --json --pack-destination "${folder}"`, {
    cwd: 'dist/ngx-keel',
  });
  return join(folder, JSON.parse(output)[0].filename);
}
