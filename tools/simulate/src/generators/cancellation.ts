import { formatInstant, marketOfMethod, MINUTE_MS } from '@tachiai/contracts';
import { restore } from './corrections';
import { order } from './matching';
import { type Cast, OPERATORS, type Scene, type Script, SIDES } from './scene';

interface Named {
  readonly symbol: string;
  readonly member: string;
  readonly orderId: string;
}

export const cancellation: Cast = (scene) => [
  ...scene.actors(1, 2, err),
  ...scene.actors(0, 2, lookBack),
  ...scene.actors(0, 1, loseRecords),
];

/** An order for a large part of the issue meets others, and its case runs its course. */
function* err(scene: Scene): Script {
  const { random } = scene;
  yield scene.between('08:30', '15:29');
  const [symbol, side] = [random.pick(scene.symbols), random.pick(SIDES)];
  const plain = { price: scene.onTick(symbol, scene.priceOf(symbol)), condition: undefined, shortSale: undefined };
  const erroneous = { ...order(scene, symbol, side), ...plain, quantity: scene.units(symbol, 150, 300) };
  yield erroneous;
  for (let left = random.integer(2, 5); left > 0; left--) {
    yield { ...order(scene, symbol, side === 'buy' ? 'sell' : 'buy'), ...plain, quantity: scene.units(symbol, 40, 90) };
    yield scene.within(3);
  }

  const named = { symbol, member: erroneous.member, orderId: erroneous.orderId };
  const [operator, applicationId] = [random.pick(OPERATORS), scene.id('X')];
  const halt = { symbol, haltId: scene.id('H'), operator };
  if (random.chance(0.8)) yield { type: 'order.cancel', ...named };
  if (random.chance(0.7)) yield { type: 'halt.impose', ...halt, reason: 'possible-cancellation' };
  if (random.chance(0.7)) yield { type: 'erroneous-order.declare', ...named, operator };
  yield random.chance(0.1) ? scene.between('07:00', '10:00', 1) : scene.within(random.chance(0.9) ? 10 : 90);
  yield { type: 'cancellation.apply', ...named, applicationId, hardship: scene.sometimes(0.5, true) };
  if (random.chance(0.6)) yield { type: 'cancellation.propose', ...named, applicationId, operator };
  yield* decide(scene, symbol, applicationId, named);
  yield scene.within(20);
  yield { type: 'halt.lift', ...halt };
  yield* restore(scene, symbol);
}

/** The exchange comes upon an order that nobody flagged: one that made the last price, or any of the last two days. */
function* lookBack(scene: Scene): Script {
  const { random } = scene;
  const isAfterClose = random.chance(0.4);
  yield isAfterClose ? scene.between('15:31', '22:00') : scene.between('06:40', '11:00');
  const waiting = scene.symbols.filter((each) => scene.awaitsSale(each));
  const symbol = scene.sometimes(0.6, random.pick(waiting)) ?? random.pick(scene.symbols);
  const trades = scene
    .seen('trade.executed', symbol)
    .filter(({ tradeDate }) => isAfterClose || tradeDate < scene.date());
  const trade = random.pick(trades.slice(-random.pick([2, 2, 30])));
  const { member, orderId } = (trade && random.pick([trade.buyer, trade.seller])) ?? {};
  if (!trade || member === undefined || orderId === undefined) return;
  const place = scene.sometimes(0.25, { orderDate: trade.tradeDate, market: marketOfMethod(trade.method) });
  yield* cancelOnOwnMotion(scene, { symbol, member, orderId, ...place });
}

/** ER 9(2): the order is published, and the exchange opens the case itself. */
export function* cancelOnOwnMotion(scene: Scene, order: Named): Script {
  const applicationId = scene.id('X');
  yield { type: 'erroneous-order.declare', ...order, operator: 'ito' };
  yield { type: 'cancellation.propose', ...order, applicationId, operator: 'ito' };
  yield* decide(scene, order.symbol, applicationId, order);
  if (scene.random.chance(0.3)) yield* restore(scene, order.symbol);
}

function* loseRecords(scene: Scene): Script {
  yield scene.between('09:10', '16:00');
  yield* cancelPeriod(scene, scene.random.pick(scene.symbols), scene.nowMs - 60 * MINUTE_MS, scene.nowMs - MINUTE_MS);
}

export function* cancelPeriod(scene: Scene, symbol: string, fromMs: number, untilMs: number): Script {
  const applicationId = scene.id('X');
  const period = { from: formatInstant(fromMs), until: formatInstant(untilMs) };
  yield { type: 'cancellation.propose-lost', symbol, applicationId, operator: 'ito', ...period };
  yield* decide(scene, symbol, applicationId);
}

/** Now or the next day, and perhaps with a halt between two approvals. The same operator may try to approve twice. */
export function* decide(scene: Scene, symbol: string, applicationId: string, order?: Named): Script {
  const { random } = scene;
  if (random.chance(0.75)) yield scene.within(10);
  else {
    yield* scene.nextDay('07:30', '10:30');
    if (order && random.chance(0.6)) yield* useIdAgain(scene, order);
  }
  const halt = scene.sometimes(0.25, { symbol, haltId: scene.id('H'), operator: 'ito' });
  const first = random.integer(0, OPERATORS.length - 1);
  for (let turn = 0; turn < (halt ? 5 : 3); turn++) {
    const step = { symbol, applicationId, operator: OPERATORS[(first + turn) % OPERATORS.length] as string };
    if (random.chance(0.4)) yield { type: 'cancellation.preview', ...step };
    yield { type: random.chance(0.06) ? 'cancellation.decline' : 'cancellation.approve', ...step };
    if (random.chance(0.1)) yield { type: 'cancellation.approve', ...step };
    if (random.chance(0.5)) yield scene.within(2);
    if (!halt || turn > 0) continue;
    yield scene.within(20);
    yield { type: 'halt.impose', ...halt, reason: 'possible-cancellation' };
  }
  if (halt) yield { type: 'halt.lift', ...halt };
}

/** The member gives the id of yesterday's erroneous order to an innocent one, which trades. */
function* useIdAgain(scene: Scene, { symbol, member, orderId }: Named): Script {
  const plain = { price: scene.onTick(symbol, scene.priceOf(symbol)), condition: undefined, shortSale: undefined };
  yield { ...order(scene, symbol, 'buy'), ...plain, member, orderId };
  yield { ...order(scene, symbol, 'sell'), ...plain };
  yield scene.within(30);
}
