import { parseInstant, YEN } from '@tachiai/contracts';
import { cancelOnOwnMotion, cancelPeriod } from './cancellation';
import { CAPACITIES, type Cast, MEMBERS, type Scene, type Script } from './scene';

export const distribution: Cast = (scene) => scene.actors(0, 2, distribute);

function* distribute(scene: Scene): Script {
  const { random } = scene;
  yield scene.between('15:29', '17:00');
  const symbol = random.pick(scene.symbols);
  const named = { symbol, distributionId: scene.id('D') };
  const step = { ...named, operator: 'kato' };
  yield {
    type: 'distribution.file',
    ...named,
    member: random.pick(MEMBERS),
    quantity: scene.units(symbol, 9, 40),
    price: Math.floor((scene.priceOf(symbol) / YEN) * 0.96),
    maxPerCustomer: scene.sometimes(0.3, scene.units(symbol, 10)),
    feePerShare: scene.sometimes(0.7, '1.5'),
  };
  yield scene.within(20);
  if (random.chance(0.9)) yield { type: 'distribution.accept', ...step };
  if (random.chance(0.15)) yield { type: 'distribution.reschedule', ...step, from: '08:10', until: '08:50' };

  yield* scene.nextDay('08:15', '08:35');
  for (let left = random.integer(0, 10); left > 0; left--) {
    const bid = { ...named, member: random.pick(MEMBERS), orderId: scene.id('B') };
    const terms = { capacity: random.pick(CAPACITIES), customer: `C${random.integer(1, 4)}` };
    yield { type: 'distribution.bid', ...bid, ...terms, quantity: scene.units(symbol, 1, 15) };
    yield scene.within(2);
    if (random.chance(0.15)) yield { type: 'distribution.amend-bid', ...bid, quantity: scene.units(symbol, 1, 15) };
    if (random.chance(0.1)) yield { type: 'distribution.cancel-bid', ...bid };
  }
  if (random.chance(0.1)) yield { type: 'distribution.withdraw', ...step, ground: 'unsuitable' };
  if (random.chance(0.6)) return;

  yield scene.between('08:50', '19:00');
  const sale = scene.seen('trade.executed', symbol).findLast(({ method }) => method === 'distribution');
  if (sale?.buyer.orderId === undefined) return;
  if (random.chance(0.5)) yield* cancelPeriod(scene, symbol, parseInstant(sale.at), parseInstant(sale.at) + 1);
  else yield* cancelOnOwnMotion(scene, { symbol, member: sale.buyer.member, orderId: sale.buyer.orderId });
}
