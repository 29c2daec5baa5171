import type { TimeZone } from '../zone.js';

/** What has been read of a text so far. */
export interface Reading {
  readonly text: string;
  position: number;
  /** By pattern letter, with M for L too, and X for every kind of offset. */
  fields: Record<string, number | undefined>;
  zone?: TimeZone;
}

/** Reads one part of a pattern and moves on, or gives false. */
export type Reader = (reading: Reading) => boolean;

/** A field may stand twice in a pattern, but then its values must agree. */
export function setField(reading: Reading, letter: string, value: number, end: number): boolean {
  const earlier = reading.fields[letter];
  reading.fields[letter] = value;
  reading.position = end;
  return earlier === undefined || earlier === value;
}

export function comesNext({ text, position }: Reading, word: string): boolean {
  return (
    text.startsWith(word, position) || text.slice(position, position + word.length).toLowerCase() === word.toLowerCase()
  );
}

/** `expression` must be sticky. */
export function matchNext({ text, position }: Reading, expression: RegExp): RegExpExecArray | null {
  expression.lastIndex = position;
  return expression.exec(text);
}
