const SUGGESTIONS = 5;
// Past this length a name is no misspelling, and the comparison would only cost time.
const COMPARED_LENGTH = 64;

/** The few candidates that are most like `name`, nearest first. */
export function nearestNames(name: string, candidates: Iterable<string>): string[] {
  const comparable = (text: string): string => text.slice(0, COMPARED_LENGTH).toLowerCase();
  return [...new Set(candidates)]
    .map((candidate) => ({ candidate, distance: editDistance(comparable(name), comparable(candidate)) }))
    .sort((a, b) => a.distance - b.distance)
    .slice(0, SUGGESTIONS)
    .map(({ candidate }) => candidate);
}

/** Levenshtein's distance, between strings or between lists of characters. */
export function editDistance(left: ArrayLike<string>, right: ArrayLike<string>): number {
  const costs = Array.from({ length: right.length + 1 }, (_, index) => index);
  for (let row = 1; row <= left.length; row++) {
    let diagonal = row - 1;
    costs[0] = row;
    for (let column = 1; column <= right.length; column++) {
      const above = costs[column] as number;
      const replaced = diagonal + (left[row - 1] === right[column - 1] ? 0 : 1);
      costs[column] = Math.min(replaced, above + 1, (costs[column - 1] as number) + 1);
      diagonal = above;
    }
  }
  return costs[right.length] as number;
}
