import { FilterParser } from 'ldapts';
import * as declared from '../../../config/declared/ldap.js';
import { AUTHENTICATION } from '../../../config/declared/sign-in.js';
import type { Setting, SettingValues } from '../../../config/setting.js';
import { badConfiguration } from '../../../types/error.js';
import { splitDn } from './names.js';

const LDAP_URL = /^ldaps?:\/\/([\w.-]+|\[[\da-fA-F:]+\])(:\d{1,5})?\/?$/;

/** Hive's LDAP settings, read and found to fit together. An empty text or list is one that is not set. */
export type LdapRules = ReturnType<typeof readRules>;

export function ldapRules(settings: SettingValues): LdapRules {
  const rules = readRules(settings);
  const fault = faultIn(rules);
  if (fault) throw badConfiguration(`${AUTHENTICATION.key}=LDAP cannot work: ${fault}.`);
  return rules;
}

function readRules(settings: SettingValues) {
  const text = (setting: Setting<string>) => settings.get(setting).trim() || setting.defaultText;
  const list = (setting: Setting<string>, separator: RegExp) =>
    text(setting)
      .split(separator)
      .flatMap((item) => item.trim() || []);
  const baseDn = text(declared.LDAP_BASE_DN);
  const patterns = (setting: Setting<string>): string[] => {
    const given = list(setting, /:/);
    if (baseDn === '') return given;
    if (given.length === 0) return [`${text(declared.LDAP_NAME_KEY)}=%s,${baseDn}`];
    return given.map((pattern) => (splitDn(pattern)?.parent === '' ? `${pattern},${baseDn}` : pattern));
  };
  return {
    urls: list(declared.LDAP_URL, /[\s,]/),
    baseDn,
    domain: text(declared.LDAP_DOMAIN),
    userPatterns: patterns(declared.LDAP_USER_PATTERNS),
    groupPatterns: patterns(declared.LDAP_GROUP_PATTERNS),
    users: list(declared.LDAP_USER_FILTER, /,/),
    groups: list(declared.LDAP_GROUP_FILTER, /,/),
    membershipKey: text(declared.LDAP_MEMBERSHIP_KEY),
    groupClass: text(declared.LDAP_GROUP_CLASS),
    query: text(declared.LDAP_CUSTOM_QUERY),
    bindDn: text(declared.LDAP_BIND_DN),
    bindPassword: settings.get(declared.LDAP_BIND_PASSWORD),
  };
}

function faultIn(rules: LdapRules): string | undefined {
  const { LDAP_BASE_DN: base, LDAP_USER_PATTERNS: users, LDAP_GROUP_PATTERNS: groups } = declared;
  const { LDAP_BIND_DN: account, LDAP_BIND_PASSWORD: password, LDAP_CUSTOM_QUERY: query } = declared;
  const canSearch = (patterns: readonly string[]) => patterns.some((pattern) => splitDn(pattern)?.parent);
  if (rules.urls.length === 0 || !rules.urls.every((url) => LDAP_URL.test(url))) {
    return `${declared.LDAP_URL.key} must hold URLs such as ldaps://ldap.example.org:636, with no path`;
  }
  if (!rules.userPatterns.every(namesUser)) return `each pattern in ${users.key} needs %s, in the first part of its DN`;
  if (Boolean(rules.bindDn) !== Boolean(rules.bindPassword)) return `${account.key} and ${password.key} go together`;
  if (rules.bindDn && !canSearch(rules.userPatterns)) return `${account.key} needs ${base.key} or ${users.key}`;
  if (rules.groups.length > 0 && !(canSearch(rules.groupPatterns) && canSearch(rules.userPatterns))) {
    return `${declared.LDAP_GROUP_FILTER.key} needs ${base.key}, or both ${users.key} and ${groups.key}`;
  }
  if (rules.query && !rules.baseDn) return `${query.key} needs ${base.key}`;
  return rules.query && !isFilter(rules.query) ? `${query.key} is not an LDAP search filter` : undefined;
}

/** A user is known by the first part of their DN. Were that the same for all, all would be one user. */
function namesUser(pattern: string): boolean {
  return (splitDn(pattern)?.value ?? pattern).includes('%s');
}

function isFilter(text: string): boolean {
  try {
    FilterParser.parseString(text);
    return true;
  } catch {
    return false;
  }
}
