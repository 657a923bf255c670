import { type CommandOf, type Price, type Side, toPrice, type Unstamped } from '@tachiai/contracts';
import { widthAt } from '../tables';
import { CAPACITIES, type Cast, MEMBERS, type Scene, type Script, SIDES } from './scene';

/** When members send their bursts of orders, and how many bursts at most. A time given twice is an exact boundary. */
const PERIODS = [
  ['07:58', '09:00', 4],
  ['09:00', '09:00', 1],
  ['09:00', '11:30', 6],
  ['11:30', '11:30', 1],
  ['12:00', '12:30', 1],
  ['12:30', '15:25', 5],
  ['15:22', '15:29', 3],
  ['15:30', '15:30', 1],
] as const;

export const matching: Cast = (scene) => scene.symbols.map((symbol) => trade(scene, symbol));

/** One issue's day. On some days one side presses all day, which takes the price to its limit. */
function* trade(scene: Scene, symbol: string): Script {
  const { random } = scene;
  const pressing = scene.sometimes(0.25, random.pick(SIDES));
  const pressesFromMs = scene.between('07:00', '15:30');
  const instants = PERIODS.flatMap(([from, until, most]) =>
    Array.from({ length: random.integer(0, most) }, () => scene.between(from, until)),
  );
  for (const instant of instants.sort((one, other) => one - other)) {
    yield instant;
    const isClosed = (scene.seen('phase.changed', symbol).at(-1)?.phase ?? 'closed') === 'closed';
    if (isClosed && random.chance(0.9)) continue;
    for (let left = random.integer(1, 8); left > 0; left--) {
      yield command(scene, symbol, scene.nowMs > pressesFromMs ? pressing : undefined);
      if (random.chance(0.3)) yield scene.within(0.5);
    }
  }
}

function command(scene: Scene, symbol: string, pressing: Side | undefined): Unstamped {
  const { random } = scene;
  const earlier = scene.recent('order.accepted', symbol, 12);
  const draw = random.next();
  if (earlier && draw < 0.25) {
    const named = { symbol, member: earlier.member, orderId: earlier.orderId };
    if (draw < 0.12) return { type: 'order.cancel', ...named };
    const price = scene.sometimes(0.5, priceFor(scene, symbol, earlier.side));
    return {
      type: 'order.amend',
      ...named,
      price,
      quantity: scene.sometimes(price ? 0.4 : 0.95, scene.units(symbol, 1, 12)),
    };
  }
  if (draw > 0.98) {
    const { member, orderId, quantity, capacity } = order(scene, symbol, 'buy');
    const price = priceFor(scene, symbol, 'buy');
    const capacities = { buyCapacity: capacity, sellCapacity: 'agency' } as const;
    return { type: 'cross.place', symbol, member, orderId, quantity, price, ...capacities };
  }
  const placed = order(scene, symbol, random.pick(SIDES));
  if (placed.side !== pressing) return placed;
  const price = random.pick([undefined, limitFor(scene, symbol, pressing), placed.price]);
  return { ...placed, price, quantity: placed.quantity * 3 };
}

export function order(scene: Scene, symbol: string, side: Side): Unstamped<CommandOf<'order.place'>> {
  const { random } = scene;
  const capacity = random.pick(CAPACITIES);
  return {
    type: 'order.place',
    symbol,
    member: random.pick(MEMBERS),
    orderId: scene.orderId(symbol),
    side,
    quantity: scene.units(symbol, 1, random.pick([3, 8, 15])),
    price: scene.sometimes(0.94, priceFor(scene, symbol, side)),
    capacity,
    customer: scene.sometimes(capacity === 'agency' ? 0.7 : 0, `C${random.integer(1, 4)}`),
    condition: scene.sometimes(0.2, random.pick(['on-open', 'on-close', 'funari', 'ioc'] as const)),
    shortSale: scene.sometimes(side === 'sell' ? 0.15 : 0, random.pick(['restricted', 'exempt'] as const)),
    margin: scene.sometimes(0.1, random.pick(['open', 'close'] as const)),
  };
}

/** Mostly on a coarse grid near the reference, so that queues form. A few are several widths keener. */
function priceFor(scene: Scene, symbol: string, side: Side): string {
  const { random } = scene;
  const reference = scene.priceOf(symbol);
  const step = stepAt(scene, symbol, reference);
  const keenness = random.chance(0.08) ? random.integer(2, 8) : random.integer(-3, 1);
  return scene.onTick(symbol, (Math.round(reference / step) + (side === 'buy' ? keenness : -keenness)) * step);
}

function stepAt(scene: Scene, symbol: string, price: Price): Price {
  const terms = scene.listings.termsOn(symbol, scene.date());
  return terms.kind === 'bond' ? toPrice('0.1') : widthAt(terms, price) / 2;
}

function limitFor(scene: Scene, symbol: string, side: Side): string | undefined {
  const day = scene.seen('day.opened', symbol).at(-1);
  return side === 'buy' ? day?.upperLimit : day?.lowerLimit;
}
