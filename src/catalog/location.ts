/** Between a record's location and a path on this machine. */
import { resolve } from 'node:path';
import { unsupported } from '../types/error.js';

const SCHEME = /^([a-z][a-z0-9+.-]*):(?=\/)/i;
const LOCAL_URI = /^file:(\/\/(localhost)?(?=\/)|(?!\/\/))/i;

export function locationOf(path: string): string {
  return `file:${path}`;
}

/**
 * The absolute path that a `file:` URI or a plain path stands for, a relative one counting from `base`.
 * As in Hadoop, `%` in a URI is an ordinary character.
 */
export function localPath(location: string, base = '.'): string {
  if (LOCAL_URI.test(location)) return resolve(base, location.replace(LOCAL_URI, ''));
  if (SCHEME.test(location)) throw unsupported(`locations outside the local file system, such as ${location}`);
  return resolve(base, location);
}
