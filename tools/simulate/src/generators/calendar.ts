import { addDays, type IsoDate } from '@tachiai/contracts';
import type { Cast, Scene, Script } from './scene';

/** These actors work on closed days too, since a closed day can be opened until its morning. */
export const calendar: Cast = (scene) => [
  ...(scene.day > 0 && scene.random.chance(0.12) ? [changeToday(scene)] : []),
  ...(scene.random.chance(0.35) ? [changeAhead(scene)] : []),
];

/** From 08:00 it is too late. */
function* changeToday(scene: Scene): Script {
  yield scene.between('06:30', '08:05');
  yield* turn(scene, scene.date());
}

function* changeAhead(scene: Scene): Script {
  const { random } = scene;
  yield scene.between('07:00', '22:50');
  const today = scene.date();
  const planned = plannedDates(scene).filter((date) => date > today && date <= scene.date(3));
  const soon = random.pick([addDays(today, 1), scene.date(1), addDays(today, random.integer(2, 6))]);
  yield* turn(scene, scene.sometimes(0.6, random.pick(planned)) ?? soon);
}

/** Record dates, ex-dates, settlement days and expiries. */
function plannedDates(scene: Scene): IsoDate[] {
  const actions = scene.symbols.flatMap((symbol) => scene.seen('corporate-action.scheduled', symbol));
  const expiries = [...scene.chain.series.values()].map(({ lastTradingDate }) => lastTradingDate);
  const settlements = [scene.date(1), scene.date(2)];
  return [...actions.flatMap(({ recordDate, exDate }) => [recordDate, exDate]), ...new Set(expiries), ...settlements];
}

/** Closes a business day, or opens a closed one. The operator may soon think better of it. */
function* turn(scene: Scene, date: IsoDate): Script {
  const wasOpen = scene.calendar.isOpen(date);
  yield { type: wasOpen ? 'calendar.close' : 'calendar.open', date };
  if (scene.random.chance(0.8)) return;
  yield scene.within(scene.random.pick([30, 600]));
  yield { type: wasOpen ? 'calendar.open' : 'calendar.close', date };
}
