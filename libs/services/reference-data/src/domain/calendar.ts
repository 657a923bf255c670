import {
  type CommandOf,
  type EventOf,
  type Hours,
  inForce,
  parseInstant,
  type ReferenceEvent,
  type Refusal,
  refuse,
  type Settings,
  timeOn,
  toPrice,
  type Verdict,
  YEN,
} from '@tachiai/contracts';
import { hoursOn, isBusinessDay, settingsOn } from '@tachiai/rulebook';
import { type Context, eventFrom } from '@tachiai/runtime';
import { checkNotBegun } from './dates';

/** BR 3(2), 4, 5: an extra closed day, or sessions on a closed one. A holiday may lie beyond those known so far. */
export function setBusinessDay(
  command: CommandOf<'calendar.close' | 'calendar.open'>,
  context: Context,
): EventOf<'calendar.closed' | 'calendar.opened'> | Refusal {
  const type = command.type === 'calendar.close' ? 'calendar.closed' : 'calendar.opened';
  return checkNotBegun('day', command.date, context) ?? eventFrom(type, command, context);
}

export function extendCalendar(
  command: CommandOf<'calendar.extend'>,
  context: Context,
): EventOf<'calendar.extended'> | Refusal {
  const { knownThrough } = context.reference.calendar;
  if (command.through < knownThrough) return refuse('holidays-already-known', { knownThrough });
  return eventFrom('calendar.extended', command, context);
}

/** BR 2(2), 4: changes, suspends or adds a day's sessions. A session that has ended stays as it was. */
export function changeHours(
  decisions: readonly ReferenceEvent[],
  command: CommandOf<'hours.change'>,
  context: Context,
): EventOf<'hours.changed'> | Refusal {
  const { date, market, hours } = command;
  const { reference, nowMs } = context;
  if (!isBusinessDay(reference.calendar, date)) return refuse('hours-on-closed-day', { date }, 'BR 3');
  const before = hoursOn(reference, market, date);
  const hasEnded = (session: { close: string } | undefined): boolean =>
    !!session && timeOn(date, session.close) <= nowMs;
  const last = before.afternoon ?? before.morning;
  if (date < context.date || hasEnded(last)) return refuse('sessions-ended', { date }, 'BR 2(2)');
  for (const name of ['morning', 'afternoon'] as const) {
    const isSame = before[name]?.close === hours[name]?.close;
    if (!isSame && hours[name] && (hasEnded(before[name]) || hasEnded(hours[name]))) {
      return refuse('session-close-passed', { session: name }, 'BR 2(2)');
    }
  }
  return checkNotSuspendedForGood(decisions, command, context) ?? eventFrom('hours.changed', command, context);
}

/** BR 4: suspending every session of a day that has opened closes that day, so none can be added afterwards. */
function checkNotSuspendedForGood(
  decisions: readonly ReferenceEvent[],
  { date, market, hours }: CommandOf<'hours.change'>,
  context: Context,
): Verdict {
  const isEmpty = ({ morning, afternoon }: Hours): boolean => !morning && !afternoon;
  if (!inForce('closed-day-stays-closed', context) || isEmpty(hours)) return undefined;
  const opensMs = timeOn(date, settingsOn(context.reference, date).dayOpens);
  const changes = decisions.filter(
    (each): each is EventOf<'hours.changed'> =>
      each.type === 'hours.changed' && each.date === date && each.market === market,
  );
  const suspension = changes.find((change, index) => {
    const before = changes[index - 1];
    return isEmpty(change.hours) && parseInstant(change.at) >= opensMs && !(before && isEmpty(before.hours));
  });
  return suspension && refuse('day-ended-by-suspension', { at: suspension.at, date }, 'BR 4');
}

export function changeSettings(
  command: CommandOf<'settings.change'>,
  context: Context,
): EventOf<'settings.changed'> | Refusal {
  const { from, values } = command;
  if (Object.keys(values).length === 0) return refuse('no-settings');
  return (
    checkNotBegun('settings', from, context) ??
    checkTogether({ ...settingsOn(context.reference, from), ...values }) ??
    eventFrom('settings.changed', command, context)
  );
}

function checkTogether(settings: Settings): Verdict {
  const ceilings = ['listingOrderCeilingPercent', 'listingQuoteCeilingPercent'] as const;
  const low = ceilings.find((name) => toPrice(settings[name]) < 100 * YEN || toPrice(settings[name]) > 10_000 * YEN);
  if (low) return refuse('ceiling-out-of-range', { setting: low });
  const offGrid = settings.fineTicks.findIndex(({ edge }, index, all) =>
    [all[index], all[index + 1]].some(
      (band) => edge !== undefined && band && toPrice(edge) % toPrice(band.value) !== 0,
    ),
  );
  return offGrid < 0 ? undefined : refuse('band-edge-off-tick', { band: offGrid });
}
