/** The two ways in which Spark's casts trim text. Neither removes the spaces beyond ASCII that JavaScript's does. */

const SPACE = 0x20;
const DELETE = 0x7f;

/** Without spaces and ASCII control characters at either end. */
export function trimControls(text: string): string {
  return trimWhile(text, (code) => code <= SPACE || code === DELETE);
}

/** As Java's `String.trim`, which leaves the DELETE character. */
export function javaTrim(text: string): string {
  return trimWhile(text, (code) => code <= SPACE);
}

function trimWhile(text: string, isBlank: (code: number) => boolean): string {
  let [start, end] = [0, text.length];
  while (start < end && isBlank(text.charCodeAt(start))) start++;
  while (end > start && isBlank(text.charCodeAt(end - 1))) end--;
  return text.slice(start, end);
}
