import {
  type CommandOf,
  type EventOf,
  formatPrice,
  type Leg,
  type Price,
  type Side,
  toPrice,
  type Unstamped,
  YEN,
} from '@tachiai/contracts';
import { CAPACITIES, type Cast, MEMBERS, type Scene, type Script, SIDES } from './scene';

type Series = EventOf<'series.listed'>;

/** When members send their bursts of orders, and how many bursts at most. */
const PERIODS = [
  ['08:00', '09:00', 2],
  ['09:00', '11:00', 4],
  ['12:05', '12:30', 1],
  ['12:30', '15:11', 4],
] as const;

export const options: Cast = (scene) => {
  if (scene.day === 0 && scene.random.chance(0.5)) return [listClass(scene)];
  return scene.chain.underlying === undefined ? [] : [trade(scene)];
};

function* listClass(scene: Scene): Script {
  const { random } = scene;
  const symbol = random.pick(['1001', '1002']);
  yield scene.between('06:30', '08:30');
  yield { type: 'option-class.list', symbol, annualVolume: 1e6, firstSection: true, tradableUnits: 1e6 };
  yield { type: 'option-class.limit', symbol, positionLimit: random.pick([30, 1_000]), operator: 'ito' };
  yield* trade(scene);
}

/** A class's day. Orders go to a few series near the money and to their strategies, so that they meet. */
function* trade(scene: Scene): Script {
  const { random, chain } = scene;
  const instants = PERIODS.flatMap(([from, until, most]) =>
    Array.from({ length: random.integer(1, most) }, () => scene.between(from, until)),
  );
  let legs: Leg[][] = [];
  for (const instant of instants.sort((one, other) => one - other)) {
    yield instant;
    const isListed = ({ symbol }: Leg): boolean => symbol === chain.underlying || chain.series.has(symbol);
    if (legs.length === 0 || !legs.flat().every(isListed)) legs = yield* defineStrategies(scene);
    const series = new Set(legs.flat().map(({ symbol }) => symbol));
    const symbols = [...chain.symbols.filter((each) => series.has(each)), ...[...chain.strategies.keys()].slice(-2)];
    for (let left = symbols.length > 0 ? random.integer(4, 14) : 0; left > 0; left--) {
      yield command(scene, random.pick(symbols));
    }
  }
}

/** One strategy that is implied, and one of any shape. Gives their legs. */
function* defineStrategies(scene: Scene): Generator<Unstamped, Leg[][]> {
  const { random, chain } = scene;
  const { underlying = '' } = chain;
  const distance = ({ strike }: Series): number => Math.abs(toPrice(strike) - scene.priceOf(underlying));
  const listed = [...chain.series.values()].sort((one, other) => distance(one) - distance(other));
  const [near, far] = [...new Set(listed.map(({ month }) => month))].sort();
  const nearest = (month: string | undefined, right: Series['right']): Series[] =>
    listed.filter((each) => each.month === month && each.right === right).slice(0, 3);
  const calls = nearest(near, 'call').sort((one, other) => toPrice(one.strike) - toPrice(other.strike));
  const [[low, middle, high], [put], [later]] = [calls, nearest(near, 'put'), nearest(far, 'call')];
  if (!low || !middle || !high || !put) return [];

  const buy = ({ symbol }: { symbol: string }, ratio = 1): Leg => ({ symbol, side: 'buy', ratio });
  const sell = ({ symbol }: { symbol: string }, ratio = 1): Leg => ({ symbol, side: 'sell', ratio });
  const stock = { symbol: underlying };
  const implied = [
    [buy(low), sell(middle)],
    [buy(middle), buy(put)],
    [buy(middle), sell(put)],
    [sell(middle), buy(later ?? low)],
  ];
  const others = [
    [buy(low), sell(middle, 2), buy(high)],
    [buy(low), sell(middle, 3)],
    [buy(stock), sell(middle)],
    [sell(stock), buy(middle), sell(put)],
  ];
  const chosen = [random.pick(implied), random.pick([...implied.slice(0, 2), ...others])];
  for (const legs of chosen) {
    const symbol = scene.id(`${underlying}-S`);
    yield { type: 'strategy.define', symbol, underlying, member: random.pick(MEMBERS), legs };
  }
  return chosen;
}

function command(scene: Scene, symbol: string): Unstamped {
  const { random } = scene;
  const earlier = scene.recent('order.accepted', symbol, 6);
  const draw = random.next();
  if (draw > 0.98) return { type: 'quote.request', symbol, member: random.pick(MEMBERS) };
  if (!earlier || draw > 0.15) return order(scene, symbol, random.pick(SIDES));
  const named = { symbol, member: earlier.member, orderId: earlier.orderId };
  if (draw < 0.06) return { type: 'order.cancel', ...named };
  const price = scene.sometimes(0.5, premiumFor(scene, symbol, earlier.side));
  return { type: 'order.amend', ...named, price, quantity: scene.sometimes(price ? 0.4 : 1, random.integer(1, 9)) };
}

function order(scene: Scene, symbol: string, side: Side): Unstamped<CommandOf<'order.place'>> {
  const { random } = scene;
  const capacity = random.pick(CAPACITIES);
  const price = scene.sometimes(0.88, premiumFor(scene, symbol, side));
  return {
    type: 'order.place',
    symbol,
    member: random.pick(MEMBERS),
    orderId: scene.orderId(symbol),
    side,
    quantity: random.integer(1, 9),
    price,
    capacity,
    customer: scene.sometimes(capacity === 'agency' ? 0.3 : 0, 'C1'),
    condition: scene.sometimes(price ? 0.1 : 0.6, random.pick(['on-open', 'on-open', 'ioc'] as const)),
    position: scene.sometimes(0.3, 'close'),
  };
}

/** Within a few yen of what the legs last traded at. */
function premiumFor(scene: Scene, symbol: string, side: Side): string {
  const legs = scene.chain.strategies.get(symbol)?.legs;
  const valueOf = (each: string): Price => Math.max(3 * YEN, scene.priceOf(each) ?? 0);
  const worth = legs?.reduce((sum, leg) => sum + (leg.side === 'buy' ? 1 : -1) * leg.ratio * valueOf(leg.symbol), 0);
  const value = worth ?? valueOf(symbol);
  const step = Math.abs(value) < 2_990 * YEN ? YEN : 5 * YEN;
  const keenness = scene.random.integer(-1, 2);
  return formatPrice((Math.round(value / step) + (side === 'buy' ? keenness : -keenness)) * step + 0);
}
