import type { z } from 'zod';
import { type Refusal, refuse, type Verdict } from './refusal';

const MAX_FIELDS = 5;
const MAX_NAME_LENGTH = 64;
/** Stands in for every sentence of zod's own, so that only those that our schemas give are left. */
const NOT_OURS = '?';

/**
 * Says in our own words why a value does not fit its schema. The message names the first few faulty fields in
 * alphabetical order, and the code and values are those of the first.
 */
export function fieldRefusalOf(schema: z.ZodType, input: unknown): Verdict {
  const byField = new Map<string, z.core.$ZodIssue>();
  for (const issue of schema.safeParse(input, { error: () => NOT_OURS }).error?.issues ?? []) {
    if (!byField.has(issue.path.join('.'))) byField.set(issue.path.join('.'), issue);
  }
  const refusals = [...byField.keys()]
    .sort()
    .slice(0, MAX_FIELDS)
    .map((field) => refusalOf(field, byField.get(field) as z.core.$ZodIssue, input));
  return refusals[0] && { ...refusals[0], message: refusals.map(({ message }) => message).join(' ') };
}

export function valueAt(input: unknown, path: readonly PropertyKey[]): unknown {
  return path.reduce((parent, key) => (parent as Record<PropertyKey, unknown>)?.[key], input);
}

function refusalOf(field: string, issue: z.core.$ZodIssue, input: unknown): Refusal {
  if (valueAt(input, issue.path) === undefined) return refuse('field-missing', { field });
  if (issue.message !== NOT_OURS) return refuse('field-form', { field, requirement: issue.message });
  const hasLength = 'origin' in issue && (issue.origin === 'string' || issue.origin === 'array');
  switch (issue.code) {
    case 'unrecognized_keys': {
      const names = issue.keys.toSorted().slice(0, MAX_FIELDS);
      const fields = names.map((name) => [...issue.path, name.slice(0, MAX_NAME_LENGTH)].join('.'));
      return refuse('field-unknown', { fields });
    }
    case 'invalid_type':
      return refuse('field-type', { field, type: issue.expected === 'int' ? 'integer' : issue.expected });
    case 'invalid_value':
      return refuse('field-choice', { field, choices: issue.values.map(String) });
    case 'too_small':
      return refuse(hasLength ? 'field-too-short' : 'field-too-small', { field, least: Number(issue.minimum) });
    case 'too_big':
      return refuse(hasLength ? 'field-too-long' : 'field-too-large', { field, most: Number(issue.maximum) });
    default:
      return refuse('field-invalid', { field });
  }
}
