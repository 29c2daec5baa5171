const ESCAPES: Readonly<Record<string, string>> = {
  '0': '\0',
  b: '\b',
  n: '\n',
  r: '\r',
  t: '\t',
  Z: '\x1a',
  // These two keep their backslash, so that LIKE sees it.
  '%': '\\%',
  _: '\\_',
};

const ESCAPE = /\\(?:u([\da-fA-F]{4})|U(00(?:0[\da-fA-F]|10)[\da-fA-F]{4})|([01][0-7]{2})|(.))|''|""/gs;

/** The value of a string literal, given the text between its quotes. */
export function unescapeString(body: string, quote: string): string {
  return body.replace(ESCAPE, (match, unit?: string, codePoint?: string, octal?: string, character?: string) => {
    const hex = unit ?? codePoint;
    if (hex) return String.fromCodePoint(Number.parseInt(hex, 16));
    if (octal) return String.fromCharCode(Number.parseInt(octal, 8));
    if (character) return ESCAPES[character] ?? character;
    return match.startsWith(quote) ? quote : match;
  });
}
