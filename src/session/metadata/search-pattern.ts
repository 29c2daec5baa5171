const ANY_TEXT = Symbol('any text');
const ANY_CHARACTER = Symbol('any character');

type Token = string | typeof ANY_TEXT | typeof ANY_CHARACTER;

/** JDBC's wildcards, and those of a regular expression, which Spark lets through and impyla relies on. */
const WILDCARDS = new Map<string, Token>([
  ['%', ANY_TEXT],
  ['*', ANY_TEXT],
  ['.*', ANY_TEXT],
  ['_', ANY_CHARACTER],
  ['.', ANY_CHARACTER],
]);

export type NameTest = (name: string) => boolean;

/** The search pattern of a metadata call. `|` parts alternatives, `\` escapes, and no pattern matches every name. */
export function searchPattern(pattern = '%'): NameTest {
  const alternatives = pattern.split('|').map(tokensOf);
  return (name) => alternatives.some((tokens) => matches(tokens, [...name]));
}

export function caselessPattern(pattern: string | undefined): NameTest {
  const test = searchPattern(pattern?.toLowerCase());
  return (name) => test(name.toLowerCase());
}

function tokensOf(pattern: string): Token[] {
  return (pattern.match(/\\.|\.\*|./gsu) ?? []).map((text) => WILDCARDS.get(text) ?? text.replace(/^\\(?=.)/s, ''));
}

/** On a mismatch only the latest `%` takes one more character, so that no pattern can backtrack for long. */
function matches(tokens: readonly Token[], name: readonly string[]): boolean {
  let [token, at] = [0, 0];
  let retry: { token: number; at: number } | undefined;
  while (at < name.length) {
    if (tokens[token] === ANY_TEXT) retry = { token: ++token, at };
    else if (tokens[token] === ANY_CHARACTER || tokens[token] === name[at]) [token, at] = [token + 1, at + 1];
    else if (retry) [token, at] = [retry.token, ++retry.at];
    else return false;
  }
  return tokens.slice(token).every((rest) => rest === ANY_TEXT);
}
