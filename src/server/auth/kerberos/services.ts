/** The principals under which the server takes tickets. */

import { isIP } from 'node:net';
import { resolve } from 'node:path';
import { BIND_HOST } from '../../../config/declared/server.js';
import type { Setting, SettingValues } from '../../../config/setting.js';
import { type Acceptor, keytabAcceptor } from '../../../thrift/gssapi/credentials.js';
import { canonicalHostName, withHost } from '../../../thrift/gssapi/host.js';
import { loadGssapi } from '../../../thrift/gssapi/library.js';
import { badConfiguration } from '../../../types/error.js';

export interface KerberosService {
  readonly principal: string;
  readonly acceptor: Acceptor;
}

/** Throws unless the keytab holds a key for the principal. */
export async function openService(
  settings: SettingValues,
  principalSetting: Setting<string>,
  keytabSetting: Setting<string>,
): Promise<KerberosService> {
  const pattern = required(settings, principalSetting);
  const keytab = resolve(required(settings, keytabSetting));
  await loadGssapi().catch((error: Error) => {
    throw badConfiguration(error.message);
  });
  const reasons = new Set<string>();
  for await (const principal of principalsFor(pattern, settings.get(BIND_HOST))) {
    try {
      return { principal, acceptor: await keytabAcceptor({ principal, keytab }) };
    } catch (error) {
      reasons.add((error as Error).message);
    }
  }
  throw badConfiguration(`${keytabSetting.key} (${keytab}) gives no key for ${pattern}: ${[...reasons].join('; ')}.`);
}

function required(settings: SettingValues, setting: Setting<string>): string {
  const value = settings.get(setting).trim();
  if (value === '') throw badConfiguration(`Sign-in by Kerberos needs ${setting.key}.`);
  return value;
}

/** What `_HOST` may stand for. DNS is asked last, since it may be slow. */
async function* principalsFor(pattern: string, bindHost: string): AsyncGenerator<string> {
  if (!pattern.includes('/_HOST')) return yield pattern;
  if (!isIP(bindHost)) yield withHost(pattern, bindHost);
  yield withHost(pattern, await canonicalHostName());
}
