import { existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { configurationError } from '../entry.js';

/** The folders that are searched for configuration files, in order. `SPARK_CONF_DIR` replaces Skep's own. */
export function configurationFolders(environment: NodeJS.ProcessEnv, ownFolder: string): string[] {
  const named = (variable: string): string[] => {
    const folder = environment[variable];
    if (!folder) return [];
    if (statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return [folder];
    throw configurationError(variable, `There is no folder at ${folder}.`);
  };
  return [...named('SPARK_CONF_DIR'), ...named('HIVE_CONF_DIR'), ...(environment.SPARK_CONF_DIR ? [] : [ownFolder])];
}

/** The path of the first file of this name, in a list that is empty if there is none. */
export function firstFile(folders: readonly string[], name: string): string[] {
  return folders
    .map((folder) => resolve(folder, name))
    .filter((path) => existsSync(path))
    .slice(0, 1);
}
