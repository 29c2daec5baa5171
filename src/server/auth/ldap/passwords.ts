import { createSecureContext, type SecureContext } from 'node:tls';
import { LDAP_URL } from '../../../config/declared/ldap.js';
import type { SettingValues } from '../../../config/setting.js';
import { machineCertificates } from '../../../thrift/trust-store.js';
import { badConfiguration } from '../../../types/error.js';
import type { Passwords } from '../sign-in-method.js';
import { Directory } from './directory.js';
import { type LdapRules, ldapRules } from './rules.js';
import { LdapSignIn } from './sign-in.js';

/** Passwords that an LDAP directory checks. It throws unless one of the directory's servers answers. */
export async function ldapPasswords(settings: SettingValues): Promise<Passwords> {
  const rules = ldapRules(settings);
  const needsTrust = rules.urls.some((url) => url.startsWith('ldaps:'));
  const trust = needsTrust ? createSecureContext({ ca: await machineCertificates() }) : undefined;
  const servers = new Servers(rules, trust);
  try {
    await servers.ask((signIn) => signIn.bindAsSearcher());
  } catch (error) {
    throw badConfiguration((error as Error).message);
  }
  return { check: (user, password) => servers.ask((signIn) => signIn.attempt(user, password)) };
}

class Servers {
  /** The one that answered last comes first, so that a dead server does not delay every sign-in. */
  private urls: readonly string[];

  constructor(
    private readonly rules: LdapRules,
    private readonly trust: SecureContext | undefined,
  ) {
    this.urls = rules.urls;
  }

  async ask<T>(work: (signIn: LdapSignIn) => Promise<T>): Promise<T> {
    const failures: string[] = [];
    for (const url of this.urls) {
      const directory = new Directory(url, this.trust);
      try {
        const answer = await work(new LdapSignIn(directory, this.rules));
        this.urls = [url, ...this.urls.filter((other) => other !== url)];
        return answer;
      } catch (error) {
        failures.push(`${url}: ${(error as Error).message || (error as NodeJS.ErrnoException).code}`);
      } finally {
        directory.close();
      }
    }
    throw new Error(`No server in ${LDAP_URL.key} can be used. ${failures.join('; ')}.`);
  }
}
