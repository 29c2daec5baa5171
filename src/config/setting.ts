/** A setting's declaration: `SET -v`, validation and the manual all come from it. */
export interface Setting<T> {
  readonly key: string;
  readonly defaultText: string;
  readonly meaning: string;
  /** Reads a value, or throws a `SkepError` that says what is allowed. */
  parse(text: string): T;
}

/** Read access to the settings in force. */
export interface SettingValues {
  get<T>(setting: Setting<T>): T;
}
