import { addDays, dateOf, type EventOf, Market, MINUTE_MS, parseInstant, startOf, timeOn } from '@tachiai/contracts';
import { type Reference, settingsOn } from './reference';
import { sessionsOn } from './timetable';

/** Time for the activation to reach every partition, so that all of them change at one moment. */
const NOTICE_MS = 10 * MINUTE_MS;

/**
 * When a revision that is activated now applies: at night, between midnight and the day's first business, so that each
 * trading day has one revision. An exchange that has listed nothing has no day to protect, and changes at once.
 */
export function activationMs(reference: Reference, nowMs: number): number {
  if (reference.instruments.size === 0) return nowMs;
  const soonestMs = Math.ceil((nowMs + NOTICE_MS) / MINUTE_MS) * MINUTE_MS;
  const date = dateOf(soonestMs);
  const { dayOpens, distributionBidding } = settingsOn(reference, date);
  const opensMs = Math.min(
    timeOn(date, dayOpens),
    timeOn(date, distributionBidding.from),
    ...Market.options.flatMap((market) => sessionsOn(reference, market, date)).map((each) => each.ordersFromMs),
  );
  return soonestMs < opensMs ? soonestMs : startOf(addDays(date, 1));
}

/** The first activation that has yet to apply at an instant. */
export function activationAfter({ activations }: Reference, timeMs: number): EventOf<'rules.activated'> | undefined {
  return activations.find(({ from }) => parseInstant(from) > timeMs);
}
