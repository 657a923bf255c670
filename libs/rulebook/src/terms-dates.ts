import { addDays, dateOf, inForce, parseInstant, timeOn } from '@tachiai/contracts';
import { addBusinessDays, businessDayOnOrBefore, ifKnown } from './calendar';
import { type Reference, settingsOn } from './reference';

/**
 * BR 9(3)-(5), 25, ER 13: a date for new terms that is closed goes back to the business day before, whose trades would
 * otherwise settle on the last day of the old terms. As with an ex-date, one that has come stays where it was, and one
 * that would move to a day that has opened goes to the next day to open. `at` is when the calendar or the rules changed.
 */
export function placeTermsDates(reference: Reference, at: string): void {
  const { activations, calendar, instruments } = reference;
  const activation = activations.find((each) => inForce('dates-follow-calendar', each));
  if (!activation) return;
  const timeMs = Math.max(parseInstant(at), parseInstant(activation.from));
  const today = dateOf(timeMs);
  const opened = timeMs < timeOn(today, settingsOn(reference, today).dayOpens) ? addDays(today, -1) : today;
  for (const instrument of instruments.values()) {
    for (const { date } of instrument.termsChanges) {
      const placed = instrument.movedTermsDates?.get(date) ?? date;
      if (placed <= opened) continue;
      const due = ifKnown(() => {
        const before = businessDayOnOrBefore(calendar, date);
        return before > opened ? before : addBusinessDays(calendar, opened, 1);
      });
      if (due !== undefined && due !== placed) (instrument.movedTermsDates ??= new Map()).set(date, due);
    }
  }
}
