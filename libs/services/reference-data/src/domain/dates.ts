import { type IsoDate, type RefusalCode, refuse, timeOn, type Verdict } from '@tachiai/contracts';
import { settingsOn } from '@tachiai/rulebook';
import type { Context } from '@tachiai/runtime';

/** The things that have a refusal for being set too late. */
type Dated<Code = RefusalCode> = Code extends `${infer What}-has-begun` ? What : never;

/** BR 5: what a day runs on must be settled before that day opens. */
export function checkNotBegun(what: Dated, date: IsoDate, { reference, nowMs }: Context): Verdict {
  const { dayOpens } = settingsOn(reference, date);
  if (nowMs < timeOn(date, dayOpens)) return undefined;
  return refuse(`${what}-has-begun`, { date, dayOpens }, 'BR 5');
}
