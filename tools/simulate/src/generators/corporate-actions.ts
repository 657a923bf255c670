import type { Cast, Scene, Script } from './scene';

export const corporateActions: Cast = (scene) => scene.actors(0, 2, schedule);

/** Two days ahead, on the eve of the ex-date, or on its morning, when it may be too late. */
function* schedule(scene: Scene): Script {
  const { random } = scene;
  const [from, until, daysToRecordDate] = random.pick([
    ['08:00', '17:00', 3],
    ['08:00', '17:00', 2],
    ['15:30', '22:50', 2],
    ['06:30', '08:05', 1],
  ] as const);
  yield scene.between(from, until);
  // A late action matters most to a distribution or a buyback that is waiting, and to options.
  const pointed = scene.symbols.filter((symbol) => scene.awaitsSale(symbol) || symbol === scene.chain.underlying);
  const symbol = scene.sometimes(0.5, random.pick(pointed)) ?? random.pick(scene.symbols);
  const terms = random.pick([
    { dividend: random.pick(['2.5', '7']) },
    { ratio: { from: random.integer(1, 2), to: random.integer(1, 3) }, payment: scene.sometimes(0.2, 5) },
    { ratio: { from: 1, to: 2 }, unit: 10 },
  ]);
  yield { type: 'corporate-action.schedule', symbol, recordDate: scene.date(daysToRecordDate), ...terms };
}
