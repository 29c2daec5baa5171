/** Whom Skep signs in to a metastore as, and how. */
import * as declared from '../../config/declared/hive-metastore.js';
import type { Setting, SettingValues } from '../../config/setting.js';
import type { Initiator } from '../../thrift/gssapi/credentials.js';
import { withHost } from '../../thrift/gssapi/host.js';
import { initiatorFor, keytabLogin, NO_TICKET_ADVICE } from '../../thrift/gssapi/own-login.js';
import type { Protection } from '../../thrift/gssapi/protection.js';
import { plainMechanism, type SaslMechanism } from '../../thrift/sasl-mechanism.js';
import { badConfiguration } from '../../types/error.js';

/** Starts a handshake with the metastore on this host. */
export type SignIn = (host: string) => Promise<SaslMechanism>;

const PROTECTIONS = new Map<string, Protection>([
  ['authentication', 'auth'],
  ['integrity', 'auth-int'],
  ['privacy', 'auth-conf'],
]);

/** Undefined where the site asks for no SASL. */
export function signInOf(settings: SettingValues): SignIn | undefined {
  const mode = settings.get(declared.AUTH_MODE).trim().toUpperCase();
  if (mode === 'PLAIN') {
    const [user, password] = [required(settings, declared.PLAIN_USER), required(settings, declared.PLAIN_PASSWORD)];
    return async () => plainMechanism({ user, password });
  }
  if (mode === 'JWT')
    throw badConfiguration(`${declared.AUTH_MODE.key} asks for JWT. Skep signs in by Kerberos or PLAIN.`);
  return settings.get(declared.USES_KERBEROS) ? kerberosSignIn(settings) : undefined;
}

function kerberosSignIn(settings: SettingValues): SignIn {
  const pattern = required(settings, declared.METASTORE_PRINCIPAL).trim();
  const protections = protectionsOf(settings);
  const login = keytabLogin(settings);
  let initiator: Initiator | undefined;
  return async (host) => {
    const service = withHost(pattern, host);
    const fail = ({ message }: Error): never => {
      const hint = !login && /credential|expired/i.test(message) ? ` ${NO_TICKET_ADVICE}` : '';
      throw new Error(`Signing in to ${service} by Kerberos failed: ${message}.${hint}`);
    };
    const { GssapiClientMechanism } = await import('../../thrift/gssapi/sasl-client.js');
    initiator ??= await initiatorFor(login).catch(fail);
    const mechanism = new GssapiClientMechanism(initiator.contextFor(service), protections);
    return {
      name: mechanism.name,
      respond: (challenge) => mechanism.respond(challenge).catch(fail),
      framing: () => mechanism.framing(),
    };
  };
}

function protectionsOf(settings: SettingValues): Protection[] {
  const names = settings.get(declared.RPC_PROTECTION);
  if (names.length === 0) return [...PROTECTIONS.values()];
  return names.map((name) => {
    const protection = PROTECTIONS.get(name.toLowerCase());
    if (protection) return protection;
    throw badConfiguration(
      `${declared.RPC_PROTECTION.key} takes ${[...PROTECTIONS.keys()].join(', ')}, and not '${name}'.`,
    );
  });
}

function required(settings: SettingValues, setting: Setting<string>): string {
  const value = settings.get(setting);
  if (value.trim() === '') throw badConfiguration(`Signing in to the Hive Metastore needs ${setting.key}.`);
  return value;
}
