import { parseJsonObject } from '@tachiai/contracts';

const MAX_QUOTED = 400;

/** A field by its path, with its values as JSON. A value that is absent is left out. */
export interface FieldDifference {
  readonly field?: string;
  readonly found?: string;
  readonly expected?: string;
}

/** The first field in which two JSON objects differ, or else their texts from just before the first byte that does. */
export function compareJson(found: string, expected: string): FieldDifference {
  const [one, other] = [parseJsonObject(found), parseJsonObject(expected)];
  const field = typeof one === 'string' || typeof other === 'string' ? undefined : compareValues(one, other, []);
  if (field) return field;
  let index = 0;
  while (index < found.length && found[index] === expected[index]) index++;
  const start = Math.max(0, index - 20);
  return { found: quote(found, start), expected: quote(expected, start) };
}

/** Text from the log, cut short, and with nothing that a terminal would obey. */
export function quote(text: string, start = 0): string {
  const part = text.slice(start, start + MAX_QUOTED);
  const safe = part.replace(/\p{Cc}/gu, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`);
  return `${start > 0 ? '…' : ''}${safe}${text.length > start + MAX_QUOTED ? '…' : ''}`;
}

function compareValues(found: unknown, expected: unknown, path: string[]): FieldDifference | undefined {
  if (!isObject(found) || !isObject(expected)) {
    if (found === expected) return undefined;
    const jsonOf = (value: unknown): string | undefined => (value === undefined ? value : quote(JSON.stringify(value)));
    return { field: quote(path.join('.')), found: jsonOf(found), expected: jsonOf(expected) };
  }
  for (const key of new Set([...Object.keys(expected), ...Object.keys(found)])) {
    const difference = compareValues(found[key], expected[key], [...path, key]);
    if (difference) return difference;
  }
  return undefined;
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}
