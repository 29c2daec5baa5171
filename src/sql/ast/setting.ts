import type { Located } from './expression.js';

/** `SET`, or `SET -v`. */
export interface ListSettings extends Located {
  readonly kind: 'listSettings';
  readonly verbose: boolean;
}

/** `SET key`. */
export interface GetSetting extends Located {
  readonly kind: 'getSetting';
  readonly key: string;
}

/** `SET key=value`. The key keeps a prefix such as `hivevar:`. The value is raw text, so it keeps any quotes. */
export interface SetSetting extends Located {
  readonly kind: 'setSetting';
  readonly key: string;
  readonly value: string;
}

/** An interval is parsed as an offset such as `+05:30`. */
export interface SetTimeZone extends Located {
  readonly kind: 'setTimeZone';
  /** Absent for `SET TIME ZONE LOCAL`. */
  readonly zone?: string;
}

export interface Reset extends Located {
  readonly kind: 'reset';
  readonly key?: string;
}

export type SetStatement = ListSettings | GetSetting | SetSetting | SetTimeZone;
export type SettingStatement = SetStatement | Reset;
