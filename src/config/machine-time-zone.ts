import { realpathSync } from 'node:fs';

let found: string | undefined;

/** The id of the time zone that this process runs in. */
export function machineTimeZone(): string {
  // Asking Intl loads its data, which delays the first answer. Most servers can do without.
  found ??= isPlainlyUtc() ? 'UTC' : zoneByIntl();
  return found;
}

function isPlainlyUtc(): boolean {
  try {
    return /(^|\/)UTC$/.test(process.env.TZ ?? realpathSync.native('/etc/localtime'));
  } catch {
    return false;
  }
}

/** Where TZ is empty or names no zone, clocks show UTC. */
function zoneByIntl(): string {
  const id: string | undefined = new Intl.DateTimeFormat().resolvedOptions().timeZone;
  return id === undefined || id === 'Etc/Unknown' ? 'UTC' : id;
}
