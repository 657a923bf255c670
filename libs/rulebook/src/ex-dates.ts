import { addDays, type EventOf, inForce, type IsoDate, parseInstant, timeOn } from '@tachiai/contracts';
import { addBusinessDays, type Calendar, ifKnown, isBusinessDay } from './calendar';
import type { CorporateAction, Instrument } from './instrument';
import { type Reference, revisionAt, settingsOn } from './reference';
import { leaveSetPrices, takeInAction } from './set-prices';

type Opened = EventOf<'day.opened'>;

/** BR 24, ER 12: one business day before the record date, or two if that is a closed day. */
export function exDateOf(calendar: Calendar, recordDate: IsoDate): IsoDate {
  return addBusinessDays(calendar, recordDate, isBusinessDay(calendar, recordDate) ? -1 : -2);
}

/**
 * BR 16(1), ER 12: brings an issue's ex-dates into line with the calendar, as of a decision made at `at`. One that has
 * come stays where it was, and one that would move to a day that has opened goes to the next day to open.
 */
export function placeExDates(reference: Reference, instrument: Instrument, at: string): void {
  const { calendar } = reference;
  const { actions, exDates } = instrument;
  if (actions.length === 0) return;
  const isOnce = inForce('ex-date-once', { revision: revisionAt(reference, parseInstant(at)) });
  // Before `ex-date-once`, no day counted as opened, so every ex-date moved with the calendar.
  const begun = lastOpenedDay(reference, instrument, at);
  const opened = isOnce ? begun : '';
  actions.forEach((action, index) => {
    const placed = exDates[index];
    if (placed !== undefined && placed <= opened) return;
    const due = ifKnown(() => exDateOf(calendar, action.recordDate)) ?? action.exDate;
    exDates[index] = due > opened ? due : dayAfter(calendar, opened);
    if (!isOnce && placed !== undefined && placed > begun && due <= begun) leaveSetPrices(instrument, index);
  });
}

/** Files an action, unless matching's word that it has gone ex came first. It would then go ex a second time. */
export function noteAction(reference: Reference, instrument: Instrument, action: CorporateAction): void {
  const { actions } = instrument;
  const anticipated = actions.findIndex((each) => each.isAnticipated && isSameAction(each, action));
  const index = anticipated < 0 ? actions.length : anticipated;
  actions[index] = action;
  placeExDates(reference, instrument, action.at);
  takeInAction(instrument, index);
}

/**
 * Notes that matching has opened an issue's day. Matching's word on what went ex is final: a service that heard of an
 * action or a closed day at another moment than matching did still applies the action on the same day.
 */
export function noteDayOpened({ calendar, instruments }: Reference, opened: Opened): void {
  const { at, symbol, date, unit, goingEx } = opened;
  const instrument = instruments.get(symbol) as Instrument;
  const { actions, exDates, lastOpened = '' } = instrument;
  instrument.lastOpened = date;
  if (goingEx === undefined) return;
  actions.forEach((action, index) => {
    const exDate = exDates[index] as IsoDate;
    const isToday = goingEx.some((terms) => isSameAction(terms, action));
    if (isToday && (exDate > date || exDate <= lastOpened)) exDates[index] = date;
    else if (!isToday && exDate <= date && (lastOpened === '' ? exDate === date : exDate > lastOpened))
      exDates[index] = dayAfter(calendar, date);
  });
  for (const terms of goingEx) {
    if (actions.some((action) => isSameAction(terms, action))) continue;
    actions.push({ type: 'corporate-action.scheduled', at, symbol, ...terms, unit, exDate: date, isAnticipated: true });
    exDates.push(date);
  }
}

/** The corporate actions that go ex after one day and no later than another. */
export function actionsGoingEx(
  { actions, exDates }: Instrument,
  { after, through }: { after: IsoDate; through: IsoDate },
): CorporateAction[] {
  return actions.filter((_, index) => (exDates[index] as IsoDate) > after && (exDates[index] as IsoDate) <= through);
}

function lastOpenedDay(reference: Reference, { lastOpened = '' }: Instrument, at: string): IsoDate {
  const date = at.slice(0, 10);
  const byTheClock = parseInstant(at) < timeOn(date, settingsOn(reference, date).dayOpens) ? addDays(date, -1) : date;
  return byTheClock > lastOpened ? byTheClock : lastOpened;
}

function dayAfter(calendar: Calendar, date: IsoDate): IsoDate {
  return ifKnown(() => addBusinessDays(calendar, date, 1)) ?? addDays(date, 1);
}

/** A record date has at most one dividend, one payment and one ratio, so any part that both have tells them apart. */
function isSameAction(terms: NonNullable<Opened['goingEx']>[number], action: CorporateAction): boolean {
  const parts = ['dividend', 'payment', 'ratio'] as const;
  return (
    terms.recordDate === action.recordDate &&
    parts.some((part) => terms[part] !== undefined && action[part] !== undefined)
  );
}
