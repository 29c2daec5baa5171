import { setImmediate as nextTurn } from 'node:timers/promises';
import type { CommandContext } from '../../commands/context.js';
import { sessionZone } from '../../config/time-zones.js';
import type { Result } from '../../types/batch.js';
import { containsType } from '../../types/data-type.js';
import { UTC } from '../../types/time/zone.js';
import type { Output } from '../shell/output.js';
import { type Layout, textRows } from './layouts.js';

/**
 * Spark prints nothing of a query that fails, because it has all the rows before it prints any. Skep streams, but holds
 * back this many characters, so that the same is true of all but large results.
 */
const HELD_BACK = 1 << 20;
/** The engine's batches can be tiny, and a table takes its widths from the rows that it is given together. */
const LEAST_ROWS_AT_ONCE = 1000;

/** Prints the rows as they come, no faster than they are read, and gives their count. */
export async function printResult(
  { columns, batches }: Result,
  layout: Layout,
  out: Output,
  { settings, signal }: CommandContext,
): Promise<number> {
  // The machine's zone is slow to find.
  const needsZone = columns.some(({ type }) => containsType(type, ({ kind }) => kind === 'timestamp'));
  const zone = needsZone ? sessionZone(settings) : UTC;
  let threshold = out.isTerminal ? 0 : HELD_BACK;
  let [text, rowCount] = ['', 0];
  let rows: (readonly string[])[] = [];
  for await (const batch of batches) {
    rows = rows.concat(textRows(batch, columns, layout.nullText, zone));
    rowCount += batch.rowCount;
    if (!out.isTerminal || rows.length >= LEAST_ROWS_AT_ONCE) text += layout.add(rows.splice(0));
    if (text.length > threshold) {
      await out.write(text);
      [text, threshold] = ['', 0];
      // Writes to a terminal or a file never wait, so without this Ctrl-C might not be seen.
      await nextTurn();
    }
    signal.throwIfAborted();
  }
  // A stream that is stopped may simply end, which must not pass for the end of the result.
  if (columns.length > 0) signal.throwIfAborted();
  await out.write(text + layout.add(rows) + layout.end());
  return rowCount;
}
