import { expect, onTestFinished, test } from 'vitest';
import { Settings } from '../../../src/config/settings.js';
import { logOnlyErrors, sendLogTo } from '../../../src/log/log.js';
import { ldapRules } from '../../../src/server/auth/ldap/rules.js';
import { LdapSignIn } from '../../../src/server/auth/ldap/sign-in.js';

const PREFIX = 'hive.server2.authentication.ldap';
const ADA = { dn: 'CN=Ada L,DC=corp,DC=org', valuesOf: (key: string) => (key === 'sAMAccountName' ? ['Ada'] : []) };

/** Stands in for Active Directory, since OpenLDAP binds by DN alone. */
const directory = {
  bind: async (principal: string) => /^(ada|ada\.l)@corp\.org$|^ada@other\.org$/i.test(principal),
  search: async (_base: string, _scope: string, filter: unknown) =>
    /userPrincipalName=(ada|ada\.l)@corp\.org/i.test(String(filter)) ? [ADA] : [],
};

function signInWith(more = {}) {
  const settings = {
    [`${PREFIX}.url`]: 'ldap://127.0.0.1',
    [`${PREFIX}.Domain`]: 'corp.org',
    [`${PREFIX}.baseDN`]: 'DC=corp,DC=org',
    ...more,
  };
  return new LdapSignIn(directory as never, ldapRules(Settings.of(settings)));
}

test.each([
  ['ada', 'Ada'],
  ['ADA@Corp.org', 'Ada'],
  ['ada.l', 'Ada'],
  ['ada@other.org', 'ada@other.org'],
  ['bob', undefined],
])('with a Domain, %s signs in as %s', async (typed, name) => {
  expect(await signInWith().attempt(typed, 'secret')).toBe(name);
});

test.each([
  ['userFilter', 'bob'],
  ['groupFilter', 'analysts'],
  ['customLDAPQuery', '(title=boss)'],
])('the log says when %s excludes a user whose password is right', async (key, value) => {
  const events: unknown[] = [];
  sendLogTo({ write: (line) => events.push(JSON.parse(String(line))) }, 'warn');
  onTestFinished(logOnlyErrors);
  const setting = `${PREFIX}.${key}`;
  const signIn = signInWith({ [setting]: value });
  expect(await signIn.attempt('ada', 'secret')).toBeUndefined();
  expect(await signIn.attempt('unknown', 'secret')).toBeUndefined();
  expect(events).toMatchObject([{ event: 'signIn.excluded', user: 'Ada', setting }]);
});
