import { declarationOf } from '../../config/declarations.js';
import { AUTHENTICATION, COOKIES_ENABLED, PASSWORD_FILE } from '../../config/declared/sign-in.js';
import { USERS_COMMAND } from '../../config/home.js';
import type { Settings } from '../../config/settings.js';
import { errorCode } from '../../storage/file-errors.js';
import { badConfiguration } from '../../types/error.js';
import { Authenticator } from './authenticator.js';
import type { Passwords, SignInMethod } from './sign-in-method.js';

/** Throws if the mode that is set cannot work. Each mode's code is loaded only when it is used. */
export async function openAuthenticator(settings: Settings): Promise<Authenticator> {
  const method = await methodOf(settings);
  if (!method) return new Authenticator();
  const { Cookies } = await import('./cookies.js');
  return new Authenticator(method, settings.get(COOKIES_ENABLED) ? new Cookies(settings, method.passwords) : undefined);
}

async function methodOf(settings: Settings): Promise<SignInMethod | undefined> {
  const mode = settings.get(AUTHENTICATION);
  if (mode !== 'NONE' && mode !== 'NOSASL') refuseUnknownSettings(settings);
  switch (mode) {
    case 'NONE':
    case 'NOSASL':
      refuseUnusedPasswordFile(settings);
      return undefined;
    case 'PASSWORD_FILE':
      return { passwords: await openPasswordFile(settings.get(PASSWORD_FILE).trim()) };
    case 'LDAP':
      return { passwords: await (await import('./ldap/passwords.js')).ldapPasswords(settings) };
    case 'CUSTOM':
      return { passwords: await (await import('./custom-module.js')).customPasswords(settings) };
    case 'KERBEROS':
      return (await import('./kerberos/method.js')).kerberosMethod(settings);
  }
}

async function openPasswordFile(path: string): Promise<Passwords> {
  const { PasswordFile } = await import('./password-file.js');
  const file = new PasswordFile(path);
  await file.hashes().catch((error: Error) => {
    const cause =
      errorCode(error) === 'ENOENT' ? `There is no such file. Run: ${USERS_COMMAND} add NAME` : error.message;
    throw badConfiguration(`The password file ${path} (${PASSWORD_FILE.key}) cannot be used. ${cause}`);
  });
  return file;
}

/** Whoever names a password file believes that the server is guarded. */
function refuseUnusedPasswordFile(settings: Settings): void {
  if (!settings.givenKeys().includes(PASSWORD_FILE.key)) return;
  throw badConfiguration(
    `${PASSWORD_FILE.key} is set, but no password is checked without ${AUTHENTICATION.key}=PASSWORD_FILE.`,
  );
}

/** A rule that was passed over could let in someone whom it was meant to keep out. */
function refuseUnknownSettings(settings: Settings): void {
  const isUnknown = (key: string) => key.startsWith(`${AUTHENTICATION.key}.`) && !declarationOf(key);
  const key = settings.givenKeys().find((given) => isUnknown(given) && settings.shown(given)?.trim());
  if (key) throw badConfiguration(`Skep does not implement ${key}. Remove it; docs/security.md lists what there is.`);
}
