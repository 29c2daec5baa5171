/** A plan as text: a tree of steps, each with a title and some details. */
export interface Outline {
  readonly title: string;
  readonly details?: readonly string[];
  readonly children?: readonly Outline[];
}

/** Drawn as Spark draws its plans. */
export function treeText(root: Outline): string {
  const lines: string[] = [];
  const draw = ({ title, details = [], children = [] }: Outline, branch: string, indent: string): void => {
    lines.push(
      `${branch}${title}`,
      ...details.map((detail) => `${indent}${children.length > 0 ? '|' : ' '}   ${detail}`),
    );
    children.forEach((child, index) => {
      const isLast = index === children.length - 1;
      draw(child, `${indent}${isLast ? '+- ' : ':- '}`, `${indent}${isLast ? '   ' : ':  '}`);
    });
  };
  draw(root, '', '');
  return lines.join('\n');
}

/** A tree of numbered steps, and then each step in full, in the order in which rows flow. */
export function numberedText(root: Outline): string {
  const paragraphs: string[] = [];
  const numbered = ({ title, details = [], children = [] }: Outline): Outline => {
    const numberedChildren = children.map(numbered);
    const number = paragraphs.push([`(${paragraphs.length + 1}) ${title}`, ...details].join('\n'));
    return { title: `${title.split(/ [[(]/)[0]} (${number})`, children: numberedChildren };
  };
  return [treeText(numbered(root)), ...paragraphs].join('\n\n');
}

const LISTED_ITEMS = 25;

export function listText(items: readonly string[], most = LISTED_ITEMS): string {
  const rest = items.length > most ? [`and ${items.length - most} more`] : [];
  return `[${[...items.slice(0, most), ...rest].join(', ')}]`;
}
