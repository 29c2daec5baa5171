/** The English words of datetime patterns. */
export const MONTH_NAMES =
  'January February March April May June July August September October November December'.split(' ');
export const DAY_NAMES = 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' ');
export const HALF_DAY_NAMES = ['AM', 'PM'];
export const QUARTER_NAMES = ['1st quarter', '2nd quarter', '3rd quarter', '4th quarter'];

/** Four letters in a pattern stand for the whole name, and fewer for its start. */
export function namesFor(names: readonly string[], count: number): readonly string[] {
  return count === 4 ? names : names.map((name) => name.slice(0, 3));
}

export function eraNames(count: number): readonly string[] {
  return count === 4 ? ['Before Christ', 'Anno Domini'] : ['BC', 'AD'];
}
