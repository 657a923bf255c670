import { type EventOf, formatInstant, MINUTE_MS, partiesOf, type Unstamped } from '@tachiai/contracts';
import { cancelPeriod, decide } from './cancellation';
import { type Cast, MEMBERS, OPERATORS, type Scene, type Script } from './scene';

interface Fill {
  readonly trade: EventOf<'trade.executed'>;
  /** Its symbol is the strategy's or the series'. */
  readonly order: { symbol: string; member: string; orderId: string };
}

/** Each actor does nothing if there is no class, or no trade, by the time that it wakes. */
export const optionProcedures: Cast = (scene) => [
  ...scene.actors(1, 4, passOn),
  ...scene.actors(0, 2, cancel),
  ...scene.actors(0, 1, correct),
  ...scene.actors(0, 1, halt),
  ...scene.actors(0, 1, changeClass),
  exercise(scene),
  questionFinalPrice(scene),
];

function recentFill(scene: Scene): Fill | undefined {
  const { random, chain } = scene;
  const latest = [...chain.series.keys()].flatMap((symbol) => scene.seen('trade.executed', symbol).slice(-3));
  const trade = random.pick(latest.filter(({ tradeDate }) => tradeDate === scene.date()));
  if (!trade) return undefined;
  const { member, orderId = 'none', strategy } = random.pick(partiesOf(trade));
  return { trade, order: { symbol: scene.sometimes(0.8, strategy) ?? trade.symbol, member, orderId } };
}

/** A give-up that may go unanswered, or an order made for another member. Then the holder says that it closes. */
function* passOn(scene: Scene): Script {
  const { random } = scene;
  yield scene.between('09:30', '16:50');
  const { order } = recentFill(scene) ?? {};
  if (!order) return;
  const [{ symbol, member }, other, giveUpId] = [order, random.pick(MEMBERS), scene.id('G')];
  if (random.chance(0.2)) {
    const underlying = scene.chain.underlying as string;
    yield { type: 'proxy.approve', symbol: underlying, member: other, proxy: member, operator: 'ito' };
    yield { type: 'proxy.report', ...order, onBehalfOf: other };
  } else {
    yield { type: 'give-up.request', ...order, giveUpId, clearingMember: other };
    yield scene.within(30);
    if (random.chance(0.9))
      yield { type: 'give-up.answer', symbol, giveUpId, member: other, accept: random.chance(0.8) };
  }
  if (random.chance(0.4))
    yield { type: 'position.declare', ...order, member: random.pick([member, other]), position: 'close' };
}

function* cancel(scene: Scene): Script {
  yield scene.between('09:30', '16:30');
  const { order, trade } = recentFill(scene) ?? {};
  if (!order || !trade) return;
  const motion = { symbol: trade.symbol, applicationId: scene.id('X'), operator: 'ito' };
  if (scene.random.chance(0.7)) {
    yield { type: 'erroneous-order.declare', ...order, symbol: trade.symbol, operator: 'ito' };
    yield { type: 'cancellation.propose', ...order, ...motion };
  } else {
    const period = { from: trade.at, until: formatInstant(scene.nowMs - MINUTE_MS) };
    yield { type: 'cancellation.propose-lost', ...motion, ...period };
  }
  yield* decide(scene, trade.symbol, motion.applicationId);
}

function* correct(scene: Scene): Script {
  const { random } = scene;
  yield scene.between('09:30', '17:00');
  const { trade, order } = recentFill(scene) ?? {};
  if (!order || !trade) return;
  const application = { symbol: trade.symbol, applicationId: scene.id('E') };
  const terms = { member: order.member, customer: 'C1', side: 'buy', quantity: 2, price: trade.price } as const;
  yield { type: 'correction.apply', ...application, ...terms, intendedTradeDate: scene.date(), reason: 'Left out.' };
  yield random.chance(0.2) ? scene.between('07:00', '09:00', 1) : scene.within(60);
  yield { type: 'correction.approve', ...application, operator: random.pick(OPERATORS) };
}

/** The whole class, or one of its books. */
function* halt(scene: Scene): Script {
  yield scene.between('08:30', '15:00');
  const { underlying } = scene.chain;
  if (underlying === undefined) return;
  const symbol = scene.sometimes(0.6, recentFill(scene)?.order.symbol) ?? underlying;
  const step = { symbol, haltId: scene.id('H'), operator: 'ito' };
  yield {
    type: 'halt.impose',
    ...step,
    reason: 'abnormal-trading',
    only: symbol === underlying ? 'options' : undefined,
  };
  yield scene.within(90);
  yield { type: 'halt.lift', ...step };
}

function* changeClass(scene: Scene): Script {
  const { random } = scene;
  yield scene.between('08:00', '17:00');
  const symbol = scene.chain.underlying;
  if (symbol === undefined) return;
  const split = { type: 'corporate-action.schedule', symbol, recordDate: scene.date(2) } as const;
  const by = { symbol, operator: 'ito' };
  yield random.pick<Unstamped>([
    { ...split, ratio: { from: 1, to: 2 } },
    { ...split, ratio: { from: 2, to: 3 } },
    { ...split, ratio: { from: 2, to: 3 }, payment: scene.sometimes(0.5, 5) },
    { type: 'option-class.delist', ...by, date: scene.date(2) },
    { type: 'position.exempt', ...by, member: random.pick(MEMBERS), capacity: 'principal', quantity: 20 },
    { type: 'exercise.postpone', ...by, date: scene.date(1) },
    { type: 'exercise.suspend-automatic', ...by },
  ]);
}

/** On an expiry day, a case for the underlying's last trades opens shortly before the exercise that they would decide. */
function* questionFinalPrice(scene: Scene): Script {
  const { chain, random } = scene;
  yield scene.between('15:52', '16:01');
  const expires = [...chain.series.values()].some(({ lastTradingDate }) => lastTradingDate === scene.date());
  if (expires && chain.underlying !== undefined && random.chance(0.6))
    yield* cancelPeriod(scene, chain.underlying, scene.between('09:00', '14:00'), scene.nowMs - MINUTE_MS);
}

/** Holders say how much to exercise. On any day but the last they are refused. */
function* exercise(scene: Scene): Script {
  const { random } = scene;
  yield scene.between('14:30', '16:05');
  const held = [...scene.chain.series.keys()].flatMap((symbol) => scene.seen('position.changed', symbol).slice(-4));
  const holders = held.filter(({ long }) => long > 0);
  for (let left = Math.min(4, holders.length); left > 0; left--) {
    const { symbol, member, capacity, customer, long } = random.pick(holders);
    yield { type: 'exercise.instruct', symbol, member, capacity, customer, quantity: random.integer(0, long) };
  }
}
