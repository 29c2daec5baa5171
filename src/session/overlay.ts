import type { Settings } from '../config/settings.js';

/**
 * A session's settings with some values laid over them for one statement. Clients send their overlay with every
 * statement, SET and RESET among them, so what the statement itself changes still reaches the session.
 */
export function withOverlay(session: Settings, overlay: Readonly<Record<string, string>>): Settings {
  const entries = Object.entries(overlay);
  if (entries.length === 0) return session;
  const overlaid = session.fork();
  for (const [key, value] of entries) overlaid.set(key, value);
  return Object.assign(Object.create(overlaid), {
    set(key: string, value: string): void {
      for (const settings of [session, overlaid]) settings.set(key, value);
    },
    reset(key?: string): void {
      for (const settings of [session, overlaid]) settings.reset(key);
    },
  } satisfies Partial<Settings>);
}
