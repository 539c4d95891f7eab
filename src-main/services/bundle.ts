import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** A path within the build's folder. The build puts all code for Node, this file included, directly in `node/`. */
export function bundlePath(path: string): string {
  return join(dirname(fileURLToPath(import.meta.url)), '..', path);
}
