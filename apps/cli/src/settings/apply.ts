import {
  addDays,
  dateOf,
  describeIssues,
  type IsoDate,
  parseJsonObject,
  Settings,
  timeOn,
  toPrice,
  UnsignedDecimal,
} from '@tachiai/contracts';
import type { ReferenceAccess } from '@tachiai/exchange/stopped';
import { UserError } from '@tachiai/exchange/user-error';
import { submit } from '@tachiai/platform';
import { type Reference, settingsOn } from '@tachiai/rulebook';
import { withReferenceAccess } from '../reference-access';

export interface SettingsOptions {
  readonly data?: string;
}

export async function applySettings(json: string, { data }: SettingsOptions): Promise<void> {
  const values = valuesIn(json);
  const work = (exchange: ReferenceAccess): Promise<string> => apply(values, exchange);
  console.log(await withReferenceAccess(data, work));
}

function valuesIn(json: string): Partial<Settings> {
  const given = parseJsonObject(json);
  if (typeof given === 'string') throw new UserError(`The settings were refused: ${given}.`);
  const { data, error } = Settings.partial().safeParse(given);
  if (error) throw new UserError(describeIssues(error, given));
  if (Object.keys(data).length === 0) throw new UserError('Name at least one setting.');
  return data;
}

async function apply(wanted: Partial<Settings>, { gateway, directory, clock }: ReferenceAccess): Promise<string> {
  const from = firstDayNotOpened(directory.reference, clock.nowMs());
  const current = settingsOn(directory.reference, from);
  const names = (Object.keys(wanted) as (keyof Settings)[]).filter((name) => !isSame(wanted[name], current[name]));
  if (names.length === 0) return `These settings already apply on ${from}.`;
  const values = Object.fromEntries(names.map((name) => [name, wanted[name]]));
  await submit(gateway, { type: 'settings.change', from, values });
  return `Changed from ${from}: ${names.join(', ')}.`;
}

function firstDayNotOpened(reference: Reference, nowMs: number): IsoDate {
  const today = dateOf(nowMs);
  return nowMs < timeOn(today, settingsOn(reference, today).dayOpens) ? today : addDays(today, 1);
}

/** 30, "30" and "30.0" are one value. */
function isSame(one: unknown, other: unknown): boolean {
  if (typeof one === 'object' && typeof other === 'object') {
    const [ones, others] = [{ ...one }, { ...other }] as [Record<string, unknown>, Record<string, unknown>];
    return Object.keys({ ...ones, ...others }).every((key) => isSame(ones[key], others[key]));
  }
  const [first, second] = [one, other].map((value) => UnsignedDecimal.safeParse(value).data);
  return first === undefined || second === undefined ? one === other : toPrice(first) === toPrice(second);
}
