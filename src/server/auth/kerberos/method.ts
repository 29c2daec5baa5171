/** Sign-in by Kerberos: SASL GSSAPI on the binary transport, and Negotiate over HTTP. */
import {
  AUTH_TO_LOCAL,
  KERBEROS_KEYTAB,
  KERBEROS_PRINCIPAL,
  SASL_QOP,
  SPNEGO_KEYTAB,
  SPNEGO_PRINCIPAL,
} from '../../../config/declared/kerberos.js';
import { readHiveSite } from '../../../config/files/hive-site.js';
import { configurationFolders, firstFile } from '../../../config/files/locations.js';
import { CONF_FOLDER } from '../../../config/home.js';
import type { SettingValues } from '../../../config/setting.js';
import { log } from '../../../log/log.js';
import { defaultRealm } from '../../../thrift/gssapi/names.js';
import { type Admission, gssapiServerMechanism } from '../../../thrift/gssapi/sasl-server.js';
import { asSkepError, badConfiguration } from '../../../types/error.js';
import { type SignInMethod, SignInRefusal } from '../sign-in-method.js';
import { type KerberosService, openService } from './services.js';
import { parseUserNames, type UserNames } from './user-names.js';

export async function kerberosMethod(settings: SettingValues): Promise<SignInMethod> {
  const main = await openService(settings, KERBEROS_PRINCIPAL, KERBEROS_KEYTAB);
  const realm = await defaultRealm().catch((error: Error) => {
    throw badConfiguration(`Sign-in by Kerberos needs a default_realm in krb5.conf: ${error.message}.`);
  });
  const userNames = await readUserNames(settings, realm);
  const hasSecond = settings.get(SPNEGO_PRINCIPAL) !== '' || settings.get(SPNEGO_KEYTAB) !== '';
  const overHttp = hasSecond ? [await openService(settings, SPNEGO_PRINCIPAL, SPNEGO_KEYTAB), main] : [main];
  return {
    mechanism: gssapiServerMechanism((token) => admit(token, [main], userNames), settings.get(SASL_QOP)),
    async negotiate(token) {
      const { context, user, reply } = admit(token, overHttp, userNames);
      context.close();
      return reply.length > 0 ? { user, reply } : { user };
    },
    urlParameter: `principal=${main.principal.includes('@') ? main.principal : `${main.principal}@${realm}`}`,
  };
}

async function readUserNames(settings: SettingValues, realm: string): Promise<UserNames> {
  const rules = settings.get(AUTH_TO_LOCAL).trim() || (await rulesOfHadoop()) || 'DEFAULT';
  try {
    return parseUserNames(rules, realm);
  } catch (error) {
    throw badConfiguration(`${AUTH_TO_LOCAL.key} cannot be used. ${asSkepError(error).detail}`);
  }
}

/** A cluster keeps its rules in core-site.xml. */
async function rulesOfHadoop(): Promise<string | undefined> {
  const folders = configurationFolders(process.env, CONF_FOLDER);
  const { HADOOP_CONF_DIR } = process.env;
  const [file] = firstFile(HADOOP_CONF_DIR ? [...folders, HADOOP_CONF_DIR] : folders, 'core-site.xml');
  const entries = file ? await readHiveSite(file) : [];
  return entries.find(({ key }) => key === AUTH_TO_LOCAL.key)?.value;
}

function admit(token: Buffer, services: readonly KerberosService[], userNames: UserNames): Admission {
  const ticket = checkTicket(token, services);
  const user = userNames(ticket.principal);
  if (user !== undefined) return { ...ticket, user };
  ticket.context.close();
  log.warn('signIn.principalUnknown', { principal: ticket.principal });
  throw new SignInRefusal(`No rule of ${AUTH_TO_LOCAL.key} makes ${ticket.principal} a user of this server.`);
}

function checkTicket(token: Buffer, services: readonly KerberosService[]): Omit<Admission, 'user'> {
  const reasons = new Set<string>();
  for (const { acceptor } of services) {
    const context = acceptor.newContext();
    try {
      return { context, ...context.accept(token) };
    } catch (error) {
      reasons.add((error as Error).message);
    }
  }
  // The library's reasons may name the server's files, so only the log has them.
  log.warn('signIn.ticketRefused', { reasons: [...reasons] });
  const names = services.map(({ principal }) => principal).join(' or ');
  throw new SignInRefusal(`GSS initiate failed: that is no valid ticket for ${names}. The server's log says why.`);
}
