const MAX_REMEMBERED = 100;

/** Compiles each pattern once. Patterns can come from data, so only so many are kept. */
export function remembering<Compiled>(compile: (pattern: string) => Compiled): (pattern: string) => Compiled {
  const known = new Map<string, Compiled>();
  return (pattern) => {
    if (known.size > MAX_REMEMBERED) known.clear();
    if (!known.has(pattern)) known.set(pattern, compile(pattern));
    return known.get(pattern) as Compiled;
  };
}
