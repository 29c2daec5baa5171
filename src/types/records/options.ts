/** The options of a text format, as a function's map or a table's OPTIONS gives them. */
import { SkepError, unsupported } from '../error.js';

/** Names ignore letter case. As in Spark, an option that nothing asks for has no effect. */
export class Options {
  private readonly values: ReadonlyMap<string, string>;

  constructor(entries: Iterable<readonly [name: string, value: string]> = []) {
    this.values = new Map(Array.from(entries, ([name, value]) => [name.toLowerCase(), value]));
  }

  text(name: string): string | undefined {
    return this.values.get(name.toLowerCase());
  }

  flag(name: string, fallback: boolean): boolean {
    const text = this.text(name)?.toLowerCase();
    if (text === undefined) return fallback;
    if (text === 'true' || text === 'false') return text === 'true';
    throw this.invalid(name, 'true or false');
  }

  /** Empty text gives NUL, which is how Spark turns a special character off. */
  character(name: string, fallback: string): string {
    const text = this.text(name) ?? fallback;
    if (text.length <= 1) return text || '\0';
    throw new SkepError('OPTION_VALUE_EXCEEDS_ONE_CHARACTER', `The option ${name} takes one character, not '${text}'.`);
  }

  /** For an option that is not implemented, but for the values that change nothing. */
  refuseUnless(name: string, ...harmless: string[]): void {
    const text = this.text(name);
    if (text === undefined || harmless.some((value) => value.toLowerCase() === text.toLowerCase())) return;
    throw unsupported(`the option ${name} with the value '${text}'`);
  }

  invalid(name: string, expected: string): SkepError {
    return new SkepError('INVALID_ARGUMENT', `The option ${name} must be ${expected}, not '${this.text(name)}'.`);
  }
}
