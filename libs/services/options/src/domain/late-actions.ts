import type { EventOf } from '@tachiai/contracts';
import type { CorporateAction, Instrument, Reference } from '@tachiai/rulebook';

/* Matching may say that an action has gone ex before reference data's word of that action arrives here. */

type Terms = Pick<CorporateAction, 'recordDate' | 'dividend' | 'payment' | 'ratio'>;

/** OP 7(4): takes such an action from matching's word, so that the series are adjusted on the same day as the share. */
export function anticipateActions({ instruments }: Reference, opened: EventOf<'day.opened'>): void {
  const { at, symbol, date, unit, goingEx = [] } = opened;
  const { actions, exDates } = instruments.get(symbol) as Instrument;
  for (const terms of goingEx) {
    if (actions.some((action) => nameOf(action) === nameOf(terms))) continue;
    actions.push({ type: 'corporate-action.scheduled', at, symbol, ...terms, unit, exDate: date });
    exDates.push(date);
  }
}

/** The action that has just been filed is dropped if it was anticipated, or it would go ex a second time. */
export function dropIfAnticipated({ instruments }: Reference, scheduled: CorporateAction): void {
  const { actions, exDates } = instruments.get(scheduled.symbol) as Instrument;
  if (actions.filter((action) => nameOf(action) === nameOf(scheduled)).length < 2) return;
  actions.pop();
  exDates.pop();
}

function nameOf({ recordDate, dividend, payment, ratio }: Terms): string {
  return [recordDate, dividend, payment, ratio?.from, ratio?.to].join();
}
