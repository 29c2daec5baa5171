import { homedir, tmpdir, userInfo } from 'node:os';
import { sep } from 'node:path';

/** The operating system's name for whoever runs this process. */
export function processUser(): string {
  try {
    return userInfo().username;
  } catch {
    // A container may run under a user id that has no entry in /etc/passwd.
    return process.env.USER ?? 'unknown';
  }
}

const PROPERTIES = new Map<string, () => string>([
  ['user.name', processUser],
  ['user.home', homedir],
  ['user.dir', () => process.cwd()],
  ['java.io.tmpdir', tmpdir],
  ['file.separator', () => sep],
]);

/** The few of Java's system properties that scripts and configuration files refer to. */
export function systemProperty(name: string): string | undefined {
  return PROPERTIES.get(name)?.();
}
