export function checkUndeclared(_key: string, _text: string): void {}
export function sparkDefaultOf(_key: string): string | undefined { return undefined; }
