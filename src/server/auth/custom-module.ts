import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { AUTHENTICATION, CUSTOM_MODULE } from '../../config/declared/sign-in.js';
import type { SettingValues } from '../../config/setting.js';
import { log } from '../../log/log.js';
import { badConfiguration } from '../../types/error.js';
import type { Passwords } from './sign-in-method.js';

const ANSWER_WITHIN_MS = 10_000;
const CONTRACT = 'a JavaScript module that exports authenticate(user, password)';

type Authenticate = (user: string, password: string) => unknown;

interface Exports {
  readonly authenticate?: unknown;
  readonly default?: Exports;
}

/** Passwords that the administrator's own code checks. Only an answer of `true` lets a user in. */
export async function customPasswords(settings: SettingValues): Promise<Passwords> {
  const authenticate = await load(settings.get(CUSTOM_MODULE).trim());
  return {
    async check(user, password) {
      const answer = await inTime(ask(authenticate, user, password));
      if (typeof answer === 'boolean') return answer ? user : undefined;
      log.error('signIn.moduleMisbehaved', `authenticate must give true or false, and gave ${typeof answer}.`);
      return undefined;
    },
  };
}

async function load(given: string): Promise<Authenticate> {
  if (given === '') throw badConfiguration(`${AUTHENTICATION.key}=CUSTOM needs ${CUSTOM_MODULE.key}: ${CONTRACT}.`);
  const path = resolve(given);
  if (!existsSync(path)) {
    throw badConfiguration(
      `There is no file ${path}. ${CUSTOM_MODULE.key} takes no Java class, but the path of ${CONTRACT}.`,
    );
  }
  const exports: Exports = await import(pathToFileURL(path).href).catch((error) => {
    throw badConfiguration(`The module ${path} (${CUSTOM_MODULE.key}) cannot be loaded: ${error}`);
  });
  const owner = exports.authenticate ? exports : exports.default;
  const authenticate = owner?.authenticate ?? owner;
  if (typeof authenticate !== 'function') throw badConfiguration(`${path} is not ${CONTRACT}.`);
  return authenticate.bind(owner);
}

/** As in Hive, to throw is to refuse. The error's message stays out of the log, since it may quote the password. */
async function ask(authenticate: Authenticate, user: string, password: string): Promise<unknown> {
  try {
    return await authenticate(user, password);
  } catch (error) {
    log.warn('signIn.moduleThrew', { kind: error instanceof Error ? error.name : typeof error });
    return false;
  }
}

function inTime(answer: Promise<unknown>): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const giveUp = () => reject(new Error(`The module gave no answer in ${ANSWER_WITHIN_MS / 1000} seconds.`));
    const timer = setTimeout(giveUp, ANSWER_WITHIN_MS).unref();
    void answer.then(resolve).finally(() => clearTimeout(timer));
  });
}
