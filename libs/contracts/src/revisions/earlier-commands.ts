import { z } from 'zod';
import { commandSchemaOf } from '../catalog';
import { changesAfter } from './registry';

/** A command's schema as it was at a revision, without what later changes add. Nothing if there was no such command. */
export function commandSchemaAt(type: string, revision: number): z.ZodType | undefined {
  let schema: z.ZodType | undefined = commandSchemaOf(type);
  for (const addition of changesAfter(revision).flatMap(({ adds = [] }) => adds)) {
    const [named, ...path] = addition.split('/');
    if (schema && named === type) schema = without(schema, path);
  }
  return schema;
}

export function without(schema: z.ZodType, [name, ...rest]: readonly string[]): z.ZodType | undefined {
  if (name === undefined) return undefined;
  if (schema instanceof z.ZodOptional) return without(schema.unwrap() as z.ZodType, [name, ...rest])?.optional();
  if (schema instanceof z.ZodEnum) return schema.exclude([name]);
  const { shape } = schema as z.ZodObject;
  if (!(name in shape)) throw new Error(`A change adds the field ${name}, which its command does not have.`);
  const fields = Object.entries({ ...shape, [name]: without(shape[name] as z.ZodType, rest) });
  return z.strictObject(Object.fromEntries(fields.filter(([, field]) => field !== undefined)));
}
