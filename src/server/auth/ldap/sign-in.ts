import { AndFilter, EqualityFilter, OrFilter } from 'ldapts';
import { LDAP_BIND_DN, LDAP_CUSTOM_QUERY, LDAP_GROUP_FILTER, LDAP_USER_FILTER } from '../../../config/declared/ldap.js';
import { log } from '../../../log/log.js';
import type { Directory, Found } from './directory.js';
import { fillPattern, isSameDn, isSameName, splitDn } from './names.js';
import type { LdapRules } from './rules.js';

const ANY_ENTRY = '(objectClass=*)';
const ACCOUNT_NAME = 'sAMAccountName';
const PRINCIPAL_NAME = 'userPrincipalName';
/** A DN that has but one way to be spelt, give or take case and spaces. */
const PLAIN_DN = /^(uid|cn)=[^\\#+";]+$/i;

/** A user whose password the directory has taken. */
interface Account {
  readonly name: string;
  /** Absent if the user bound by another kind of name, and no entry can be seen. */
  readonly dn?: string;
}

const equals = (attribute: string, value: string) => new EqualityFilter({ attribute, value });

/** One user's attempt to sign in, on one connection. */
export class LdapSignIn {
  constructor(
    private readonly directory: Directory,
    private readonly rules: LdapRules,
  ) {}

  /** Gives the name as the directory spells it, or undefined to refuse. */
  async attempt(typed: string, password: string): Promise<string | undefined> {
    const name = this.shortName(typed);
    const account = await (this.rules.bindDn ? this.findThenBind(name, password) : this.bindThenFind(name, password));
    if (!account) return undefined;
    const setting = await this.settingThatExcludes(account);
    if (setting === undefined) return account.name;
    // The client is told only that the name or password is wrong, lest it learn that a guess was right.
    log.warn('signIn.excluded', { user: account.name, setting });
    return undefined;
  }

  /** Without an account for searching this binds as nobody, which only shows that the server answers. */
  async bindAsSearcher(): Promise<void> {
    const { bindDn, bindPassword } = this.rules;
    const isBound = await this.directory.bind(bindDn, bindPassword);
    if (bindDn && !isBound) throw new Error(`it refuses ${LDAP_BIND_DN.key} or its password`);
  }

  /** A user may type their whole DN, or add the domain. Any other domain stays part of the name. */
  private shortName(typed: string): string {
    const { domain, userPatterns } = this.rules;
    if (domain && typed.toLowerCase().endsWith(`@${domain.toLowerCase()}`)) return typed.slice(0, -domain.length - 1);
    // Escapes would give a guesser endless spellings of one name.
    const value = typed.includes('\\') ? undefined : splitDn(typed)?.value;
    return value && userPatterns.some((pattern) => isSameDn(fillPattern(pattern, value), typed)) ? value : typed;
  }

  private async findThenBind(name: string, password: string): Promise<Account | undefined> {
    await this.bindAsSearcher();
    const entry = await this.findUser(name);
    if (!entry || !(await this.directory.bind(entry.dn, password))) return undefined;
    await this.bindAsSearcher();
    return this.accountOf(name, entry);
  }

  private async bindThenFind(name: string, password: string): Promise<Account | undefined> {
    for (const principal of this.principalsOf(name)) {
      if (!(await this.directory.bind(principal, password))) continue;
      const key = splitDn(principal)?.key;
      if (key === undefined) return this.accountOf(name, await this.findUser(name));
      const [entry] = await this.directory.search(principal, 'base', ANY_ENTRY, [key]);
      return entry && this.rules.userPatterns.length > 0 ? this.accountOf(name, entry) : { name, dn: principal };
    }
    return undefined;
  }

  private principalsOf(name: string): string[] {
    const { domain, userPatterns } = this.rules;
    const looksLikeDn = name.includes('=');
    if (domain) return looksLikeDn ? [] : [this.withDomain(name)];
    if (userPatterns.length === 0) return !looksLikeDn || PLAIN_DN.test(name) ? [name] : [];
    const filled = userPatterns.map((pattern) => fillPattern(pattern, name));
    return name.includes('@') && !looksLikeDn ? [...filled, name] : filled;
  }

  private withDomain(name: string): string {
    return name.includes('@') || !this.rules.domain ? name : `${name}@${this.rules.domain}`;
  }

  /** A name that fits two entries under one base is nobody's. */
  private async findUser(name: string): Promise<Found | undefined> {
    for (const { key, parent } of basesOf(this.rules.userPatterns)) {
      const filters = [equals(key, name), equals(ACCOUNT_NAME, name), equals(PRINCIPAL_NAME, this.withDomain(name))];
      const found = await this.directory.search(parent, 'sub', new OrFilter({ filters }), [key, ACCOUNT_NAME]);
      if (found.length > 0) return found.length === 1 ? found[0] : undefined;
    }
    return undefined;
  }

  /** Roles go by name, so a user whom the directory knows by some other spelling gets the entry's own. */
  private accountOf(typed: string, entry: Found | undefined): Account {
    if (!entry) return { name: typed };
    const names = basesOf(this.rules.userPatterns).flatMap(({ key }) => entry.valuesOf(key));
    const [accountName] = entry.valuesOf(ACCOUNT_NAME);
    const name = names.find((known) => isSameName(known, typed)) ?? accountName ?? splitDn(entry.dn)?.value;
    return { name: name ?? typed, dn: entry.dn };
  }

  private async settingThatExcludes(account: Account): Promise<string | undefined> {
    if (!this.isListed(account)) return LDAP_USER_FILTER.key;
    if (!(await this.isInGroup(account))) return LDAP_GROUP_FILTER.key;
    if (!(await this.isInQuery(account))) return LDAP_CUSTOM_QUERY.key;
    return undefined;
  }

  private isListed({ name }: Account): boolean {
    const { users } = this.rules;
    return users.length === 0 || users.some((user) => isSameName(user, name));
  }

  private async isInGroup({ name, dn }: Account): Promise<boolean> {
    const { groups, groupPatterns, groupClass, membershipKey } = this.rules;
    if (groups.length === 0) return true;
    // A groupOfNames lists DNs, and a posixGroup names.
    const lists = new OrFilter({ filters: [name, ...(dn ? [dn] : [])].map((member) => equals(membershipKey, member)) });
    const filter = new AndFilter({ filters: [equals('objectClass', groupClass), lists] });
    for (const { parent } of basesOf(groupPatterns)) {
      const found = await this.directory.search(parent, 'sub', filter, ['objectClass']);
      if (found.some((entry) => groups.some((group) => isSameName(group, splitDn(entry.dn)?.value ?? '')))) return true;
    }
    return false;
  }

  private async isInQuery({ name, dn }: Account): Promise<boolean> {
    const { query, baseDn, membershipKey } = this.rules;
    if (query === '') return true;
    const filter = query.split('%s').join(new EqualityFilter().escape(name));
    const found = await this.directory.search(baseDn, 'sub', filter, [membershipKey]);
    const isUser = (member: string) => isSameName(member, name) || (dn !== undefined && isSameDn(member, dn));
    return found.some((entry) => [entry.dn, ...entry.valuesOf(membershipKey)].some(isUser));
  }
}

function basesOf(patterns: readonly string[]): { key: string; parent: string }[] {
  return patterns.flatMap((pattern) => splitDn(pattern) ?? []).filter(({ parent }) => parent !== '');
}
