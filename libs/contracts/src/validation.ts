import { z } from 'zod';
import { commandSchemaOf } from './catalog';
import { fieldRefusalOf, valueAt } from './field-refusals';
import { refuse, type Verdict } from './refusal';
import { commandSchemaAt, inForce, NEWEST_REVISION } from './revisions';

const MAX_ISSUES = 5;

/** Each command's schema is compiled when it is first needed, so that a short run starts quickly. */
const compiled = Array.from(
  { length: NEWEST_REVISION + 1 },
  () => new Map<unknown, { schema: z.ZodType; fast: z.ZodType }>(),
);

/** Refuses anything that is not a well-formed command at a revision. */
export function checkCommand(candidate: object, revision = NEWEST_REVISION): Verdict {
  const { type } = candidate as { type?: unknown };
  const known = compiled[revision]?.get(type) ?? compile(type, revision);
  if (!known) {
    return typeof type === 'string' ? refuse('no-such-command', { type: type.slice(0, 64) }) : refuse('type-missing');
  }
  if (z.validate(known.fast, candidate)) return undefined;
  if (!inForce('own-words', { revision })) return inZodsWords(known.schema, candidate);
  return fieldRefusalOf(known.schema, candidate);
}

function compile(type: unknown, revision: number): { schema: z.ZodType; fast: z.ZodType } | undefined {
  const schema = commandSchemaOf(type) && commandSchemaAt(type as string, revision);
  if (schema) compiled[revision]?.set(type, { schema, fast: z.compile(schema) });
  return compiled[revision]?.get(type);
}

/** Before `own-words`, the sentence was whatever the installed zod said. */
function inZodsWords(schema: z.ZodType, candidate: object): Verdict {
  const { error } = schema.safeParse(candidate);
  return error && { ...refuse('field-invalid', { field: '' }), message: describeIssues(error, candidate) };
}

/** One sentence for each of the first few faults, naming its field. The words are zod's, so no journal may get them. */
export function describeIssues(error: z.ZodError, input: unknown): string {
  return error.issues
    .slice(0, MAX_ISSUES)
    .map(({ path, message }) => {
      if (path.length === 0) return `${message.slice(0, 300)}.`;
      return `${path.join('.')}: ${valueAt(input, path) === undefined ? 'is required' : message.slice(0, 300)}.`;
    })
    .join(' ');
}
