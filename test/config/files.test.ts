import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { readHiveSite } from '../../src/config/files/hive-site.js';
import { readProperties } from '../../src/config/files/properties.js';

const folder = mkdtempSync(join(tmpdir(), 'skep-conf-'));
afterAll(() => rmSync(folder, { recursive: true }));

function save(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

const valuesOf = (entries) => Object.fromEntries(entries.map(({ key, value }) => [key, value]));
const property = (name, value, more = '') => `<property><name>${name}</name><value>${value}</value>${more}</property>`;
const site = (...lines) => ['<configuration>', ...lines, '</configuration>'].join('\n');
const utf16 = (text) => Buffer.from(text, 'utf16le');

describe('hive-site.xml', () => {
  const read = async (content) => valuesOf(await readHiveSite(save('hive-site.xml', content)));
  const plain = site(property('city', 'Zürich €'));

  test('the one that ships sets nothing', async () => {
    expect(await readHiveSite('conf/hive-site.xml')).toEqual([]);
  });

  test.each([
    ['entities', property('k', 'a&amp;b&lt;&#233;&#x20AC;&amp;lt;'), 'a&b<é€&lt;'],
    ['CDATA', property('k', '<![CDATA[a&amp;<b>]]>c'), 'a&amp;<b>c'],
    ['comments', `<!-- ${property('other', 1)} -->${property('k', 'a<!-- no -->b')}`, 'ab'],
    ['a comment mark in CDATA', property('k', '<![CDATA[<!--]]>'), '<!--'],
    ['space around names and values', property('\n k ', '\n  007 \n'), '007'],
    ['attributes', '<property name="k" value="a"/>', 'a'],
    ['a description', property('k', 'a', '<description>Some <b>words</b></description>'), 'a'],
    ['a repeated key', property('k', 'a') + property('k', 'b'), 'b'],
    ['a final key', property('k', 'a', '<final>true</final>') + property('k', 'b'), 'a'],
    ['an empty value', property('k', 'a') + property('other', ''), 'a'],
  ])('reads %s', async (_, body, value) => {
    expect(await read(site(body))).toEqual({ k: value });
  });

  test.each([
    ['a byte-order mark', `\uFEFF<?xml version="1.0"?>${plain}`],
    ['a stylesheet', `<?xml version="1.0"?>\n<?xml-stylesheet type="text/xsl" href="configuration.xsl"?>\n${plain}`],
    ['CRLF', plain.replaceAll('\n', '\r\n')],
    ['UTF-16', utf16(`\uFEFF${plain}`)],
    ['big-endian UTF-16 with no mark', utf16(plain).swap16()],
    [
      'declared Windows-1252',
      Buffer.from(`<?xml version="1.0" encoding="windows-1252"?>${plain.replace('€', '\x80')}`, 'latin1'),
    ],
  ])('reads a file saved with %s', async (_, content) => {
    expect(await read(content)).toEqual({ city: 'Zürich €' });
  });

  test('follows includes', async () => {
    save('more.xml', site(property('k', 'a')));
    const include = (file, inside = '') =>
      `<xi:include xmlns:xi="http://www.w3.org/2001/XInclude" href="${file}">${inside}</xi:include>`;
    expect(await read(site(include('more.xml'), include('absent.xml', '<xi:fallback/>')))).toEqual({ k: 'a' });
    await expect(read(site(include('absent.xml')))).rejects.toThrow('absent.xml: There is no such file');
    await expect(read(site(include('hive-site.xml')))).rejects.toThrow('includes itself');
  });

  test.each([
    ['a tag left open', site('', '<property><name>k</value></property>'), 'line 3: Broken XML'],
    ['a bare ampersand', site(property('k', 'a&b')), 'line 2: Broken XML'],
    ['an unknown entity', site(property('k', 'a&b;')), 'line 2: Broken XML. &b;'],
    ['a file cut short', '<configuration>\n<property>\n<name>k</name>\n', 'line 3: Broken XML. The file ends'],
    ['a misspelt tag', site('', '', '<proprety></proprety>'), 'line 4: <proprety>'],
    ['a misspelt value tag', site('<property><name>k</name><Value>1</Value></property>'), 'line 2: <Value>'],
    ['a property with no name', site('<property><value>1</value></property>'), 'line 2: This <property> has no'],
    ['undeclared Latin-1', Buffer.from(site(property('k', 'é')), 'latin1'), 'line 2: This is not UTF-8'],
  ])('names the file and line of %s', async (_, content, message) => {
    await expect(read(content)).rejects.toThrow(`hive-site.xml, ${message}`);
  });
});

describe('spark-defaults.conf', () => {
  const read = async (content) => valuesOf(await readProperties(save('spark-defaults.conf', content)));

  test("reads Java's syntax", async () => {
    const lines = ['# note', '! note', 'a   1 2  ', 'b=x=y', 'c : \\u00e9\\\\', 'd one,\\', '    two', 'e'];
    expect(await read(lines.join('\r\n'))).toEqual({ a: '1 2', b: 'x=y', c: 'é\\', d: 'one,two', e: '' });
  });

  test.each([
    ['a byte-order mark', '\uFEFFcity Zürich'],
    ['UTF-16', utf16('\uFEFFcity Zürich\r\n')],
  ])('reads a file saved with %s', async (_, content) => {
    expect(await read(content)).toEqual({ city: 'Zürich' });
  });

  test.each(['"/data"', '/data # shared'])('refuses to make a warehouse called %s', async (value) => {
    await expect(read(`spark.sql.warehouse.dir ${value}`)).rejects.toThrow('line 1: In this file, quotes or a #');
  });

  test('refuses a key that holds a no-break space', async () => {
    await expect(read('\nspark.master\u00a0local')).rejects.toThrow('spark-defaults.conf, line 2');
  });
});
