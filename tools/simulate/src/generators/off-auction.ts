import { YEN } from '@tachiai/contracts';
import { CAPACITIES, type Cast, MEMBERS, type Scene, type Script, SIDES } from './scene';

const CLOSING_PRICE_HOURS = [
  ['08:18', '08:40'],
  ['11:28', '12:10'],
  ['15:28', '16:25'],
] as const;

export const offAuction: Cast = (scene) => [
  ...scene.actors(1, 4, negotiate),
  ...scene.actors(1, 3, tradeAtClosingPrice),
  ...scene.actors(0, 1, buyBack),
];

/** The two members may be the same, and the second may never come. */
function* negotiate(scene: Scene): Script {
  const { random } = scene;
  yield scene.between('08:10', '18:05');
  const [symbol, buyer, seller] = [random.pick(scene.symbols), random.pick(MEMBERS), random.pick(MEMBERS)];
  const terms = {
    type: 'negotiated.place',
    symbol,
    quantity: scene.units(symbol, 1, random.pick([20, 20, 200_000])),
    price: Math.round((scene.priceOf(symbol) / YEN) * (1 + random.integer(-8, 8) / 100)),
    settlement: random.pick(['regular', 'regular', 'same-day'] as const),
    capacity: random.pick(CAPACITIES),
  } as const;
  const orderId = scene.orderId(symbol, 'off-auction');
  yield { ...terms, member: buyer, orderId, side: 'buy', counterparty: seller };
  yield scene.within(10);
  if (random.chance(0.1)) yield { type: 'off-auction.cancel', symbol, member: buyer, orderId };
  if (random.chance(0.9))
    yield {
      ...terms,
      member: seller,
      orderId: scene.orderId(symbol, 'off-auction'),
      side: 'sell',
      counterparty: buyer,
    };
}

function* tradeAtClosingPrice(scene: Scene): Script {
  const { random } = scene;
  const [from, until] = random.pick(CLOSING_PRICE_HOURS);
  yield scene.between(from, until);
  const symbol = random.pick(scene.symbols);
  for (let left = random.integer(2, 6); left > 0; left--) {
    const named = { symbol, member: random.pick(MEMBERS), orderId: scene.orderId(symbol, 'off-auction') };
    const terms = { side: random.pick(SIDES), quantity: scene.units(symbol, 1, 9), capacity: random.pick(CAPACITIES) };
    yield { type: 'closing-price.place', ...named, ...terms };
    yield scene.within(3);
    if (random.chance(0.1)) yield { type: 'off-auction.cancel', ...named };
  }
}

function* buyBack(scene: Scene): Script {
  const { random } = scene;
  yield scene.between('15:29', '17:00');
  const [symbol, member] = [random.pick(scene.symbols), random.pick(MEMBERS)];
  const named = { symbol, buybackId: scene.id('K') };
  yield { type: 'buyback.file', ...named, member, quantity: scene.units(symbol, 5, 40) };
  yield* scene.nextDay('08:15', '08:35');
  for (let left = random.integer(0, 8); left > 0; left--) {
    const offer = {
      member: random.pick(MEMBERS),
      orderId: scene.orderId(symbol, 'off-auction'),
      capacity: random.pick(CAPACITIES),
    };
    yield { type: 'buyback.offer', ...named, ...offer, quantity: scene.units(symbol, 1, 15) };
    yield scene.within(2);
  }
  if (random.chance(0.1)) yield { type: 'buyback.cancel', ...named, member };
  if (random.chance(0.1)) yield { type: 'buyback.withdraw', ...named, operator: 'sato' };
}
