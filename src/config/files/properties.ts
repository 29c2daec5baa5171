import { declarationOf } from '../declarations.js';
import { configurationError, type Entry, lineOf } from '../entry.js';
import { readConfigurationText } from './text.js';

/** Reads a file in Java's properties syntax, such as spark-defaults.conf. */
export async function readProperties(path: string): Promise<Entry[]> {
  const text = readConfigurationText(path);
  const { Properties } = await import('properties-file/parser');
  return parse(() => new Properties(text).getProperties(), path).map(({ key, value, startingLineNumber }) => {
    const origin = lineOf(path, startingLineNumber);
    if (!/^[!-~]+$/.test(key) || /^["'<]/.test(key)) {
      throw configurationError(origin, `${JSON.stringify(key)} is not a key. Write a key, a plain space and a value.`);
    }
    if (declarationOf(key) && /^["']|\s#/.test(value)) {
      throw configurationError(
        origin,
        `In this file, quotes or a # would be part of the value of ${key}. Remove them.`,
      );
    }
    // Spark trims values too.
    return { key, value: value.trim(), origin };
  });
}

function parse<T>(read: () => T, path: string): T {
  try {
    return read();
  } catch (error) {
    throw configurationError(path, (error as Error).message);
  }
}
