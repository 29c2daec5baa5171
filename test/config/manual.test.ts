import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { DECLARED_SETTINGS, SETTING_FAMILIES } from '../../src/config/declarations.js';
import { sparkDefaultOf } from '../../src/config/undeclared.js';
import { VERSION } from '../../src/config/version.js';

const MANUAL = new URL('../../docs/settings.md', import.meta.url);
const MARKER = '<!-- From here on, `npm run docs:settings` writes this page from src/config/declared/. -->';

const code = (text) => `\`${text}\``;

function row(setting) {
  const keys = [setting.key, ...(setting.aliases ?? [])].map(code).join('<br>');
  const byDefault = setting.defaultInWords ?? (setting.defaultText === '' ? 'none' : code(setting.defaultText));
  const cells = [keys, byDefault, setting.takes, setting.fixedAtStart ? 'start' : 'any time', setting.meaning];
  return `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
}

function section([heading, settings]) {
  const rows = settings.toSorted((a, b) => (a.key < b.key ? -1 : 1)).map(row);
  return [`## ${heading}`, '', '| Key | Default | Takes | Set at | Meaning |', '|---|---|---|---|---|', ...rows].join(
    '\n',
  );
}

test('the manual lists the settings as they are declared', async () => {
  const [prose] = readFileSync(MANUAL, 'utf8').split(MARKER);
  const page = [prose + MARKER, ...Object.entries(SETTING_FAMILIES).map(section)].join('\n\n');
  await expect(`${page}\n`, 'Run npm run docs:settings').toMatchFileSnapshot('../../docs/settings.md');
});

test('every file of declarations is registered', async () => {
  for (const file of readdirSync(new URL('../../src/config/declared', import.meta.url))) {
    const declared = await import(`../../src/config/declared/${file.replace(/\.ts$/, '')}.ts`);
    for (const setting of Object.values(declared)) expect(DECLARED_SETTINGS).toContain(setting);
  }
});

test('no key is declared twice', () => {
  const keys = DECLARED_SETTINGS.flatMap(({ key, aliases = [] }) => [key, ...aliases]);
  expect(keys).toEqual([...new Set(keys)]);
});

test('no declared setting is also listed as unimplemented', () => {
  const keys = DECLARED_SETTINGS.map(({ key }) => key).filter((key) => !key.startsWith('spark.sql.legacy.'));
  expect(keys.filter((key) => sparkDefaultOf(key) !== undefined)).toEqual([]);
});

test.each(DECLARED_SETTINGS)('the default of $key is a value that it takes', (setting) => {
  expect(() => setting.parse(setting.defaultText)).not.toThrow();
});

test("the version is the package's", () => {
  expect(VERSION).toBe(JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8')).version);
});
