import { addDays, dateOf, type IsoDate, MINUTE_MS, timeOn } from '@tachiai/contracts';
import type { Log } from '@tachiai/log';
import { lastEventMs } from '@tachiai/platform';
import {
  addBusinessDays,
  businessDayOnOrAfter,
  emptyReference,
  type Reference,
  type Session,
  sessionsOn,
  settingsOn,
} from '@tachiai/rulebook';
import { SimulatedClock } from '@tachiai/runtime';
import type { ClockStop } from '@tachiai/services/console';

/** How long orders gather before each opening auction. */
const PRE_OPEN_MS = 2_000;
/** How long the clock lingers after a close. */
const AFTER_CLOSE_MS = 5_000;
const QUARTER_HOUR_MS = 15 * MINUTE_MS;

/** A simulated clock that jumps over lunch, nights and closed days, so that there is always a market to watch. */
export class DemoClock extends SimulatedClock {
  /** Until then it stays in the quiet hours to which it was sent. */
  private heldUntilMs = 0;

  constructor(
    sinceMs: number,
    speed: number,
    /** The log was empty, so the market has yet to be given a past. */
    readonly isNew: boolean,
  ) {
    super(sinceMs, speed);
  }

  skipQuietHours(reference: Reference): void {
    const nowMs = this.nowMs();
    if (nowMs < this.heldUntilMs) return;
    const session = firstSession(reference, nowMs, ({ closeMs }) => nowMs < closeMs + AFTER_CLOSE_MS);
    this.skipTo(Math.max(session.ordersFromMs, session.openMs - PRE_OPEN_MS * this.speed));
  }

  /** Distributions and buybacks are filed after the close and bid for before the opening, so it waits there. */
  skipToStop(stop: ClockStop, reference: Reference): void {
    const nowMs = this.nowMs();
    if (stop === 'quarter-hour') return this.skipTo(nowMs + QUARTER_HOUR_MS);
    if (stop === 'opening') {
      this.heldUntilMs = 0;
      return this.skipTo(firstSession(reference, nowMs, ({ openMs }) => nowMs < openMs).openMs - PRE_OPEN_MS);
    }
    for (const date of businessDaysFrom(reference, nowMs)) {
      const { distributionBidding, nettingTime } = settingsOn(reference, date);
      const closeMs = sessionsOn(reference, 'equity', date).at(-1)?.closeMs ?? 0;
      const [fromMs, untilMs] =
        stop === 'close'
          ? [closeMs, timeOn(date, nettingTime)]
          : [timeOn(date, distributionBidding.from), timeOn(date, distributionBidding.until)];
      if (fromMs <= nowMs) continue;
      this.heldUntilMs = untilMs;
      return this.skipTo(fromMs);
    }
  }
}

/** A clock that takes up where the log left off, or else just before the last business day's opening. */
export async function demoClock(log: Log, speed: number): Promise<DemoClock> {
  const lastMs = await lastEventMs(log);
  const reference = emptyReference();
  const today = businessDayOnOrAfter(reference.calendar, dateOf(Date.now()));
  const [morning] = sessionsOn(reference, 'equity', addBusinessDays(reference.calendar, today, -1));
  return new DemoClock(lastMs ?? (morning?.openMs ?? Date.now()) - PRE_OPEN_MS, speed, lastMs === undefined);
}

function* businessDaysFrom({ calendar }: Reference, nowMs: number): Generator<IsoDate, never> {
  for (let date = dateOf(nowMs); ; date = addDays(date, 1)) yield (date = businessDayOnOrAfter(calendar, date));
}

function firstSession(reference: Reference, nowMs: number, isWanted: (session: Session) => boolean): Session {
  for (const days = businessDaysFrom(reference, nowMs); ;) {
    const session = sessionsOn(reference, 'equity', days.next().value).find(isWanted);
    if (session) return session;
  }
}
