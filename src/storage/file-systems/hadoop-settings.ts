/** Hadoop's keys that hold a name of the site's own, such as a bucket's, and so cannot each be declared. */
import type { Setting, SettingValues } from '../../config/setting.js';
import { textSetting } from '../../config/setting-types.js';
import { processUser } from '../../config/system-properties.js';
import { badConfiguration } from '../../types/error.js';

/** Undefined if the key was given no value. */
export function givenText(settings: SettingValues, key: string): string | undefined {
  const text = settings.get(textSetting({ key, defaultText: '', meaning: '' })).trim();
  const [reference] = /\$\{[^}\s]+\}/.exec(text) ?? [];
  if (reference) throw badConfiguration(`${key} refers to ${reference}, which is not set or is a secret.`);
  return text || undefined;
}

/** The setting as it is given under another key. */
export function givenAs<T>(settings: SettingValues, setting: Setting<T>, key: string): T | undefined {
  const text = givenText(settings, key);
  return text === undefined ? undefined : setting.parse(text);
}

export function namesIn(list: string | undefined): string[] {
  return list?.split(/[\s,]+/).filter(Boolean) ?? [];
}

/** Whom Skep is to a file system or a metastore that takes a name on trust. */
export function hadoopUser(environment = process.env): string {
  return environment.HADOOP_USER_NAME || processUser();
}
