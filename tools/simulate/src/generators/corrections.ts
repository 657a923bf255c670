import { type Cast, MEMBERS, OPERATORS, type Scene, type Script, SIDES } from './scene';

export const corrections: Cast = (scene) => scene.actors(0, 2, correct);

function* correct(scene: Scene): Script {
  const { random } = scene;
  yield scene.between('08:00', '19:00');
  const symbol = random.pick(scene.symbols);
  const application = { symbol, applicationId: scene.id('E') };
  yield {
    type: 'correction.apply',
    ...application,
    member: random.pick(MEMBERS),
    customer: 'C1',
    side: random.pick(SIDES),
    quantity: scene.units(symbol, 1, 5),
    price: scene.onTick(symbol, scene.priceOf(symbol)),
    intendedTradeDate: scene.date(-random.integer(0, scene.day)),
    reason: 'The order was not passed on.',
  };
  yield random.chance(0.15) ? scene.between('07:00', '12:00', 1) : scene.within(60);
  const type = random.chance(0.8) ? 'correction.approve' : 'correction.decline';
  yield { type, ...application, operator: random.pick(OPERATORS) };
}

/** Members ask for some of an issue's voided trades to be made again. */
export function* restore(scene: Scene, symbol: string): Script {
  const { random } = scene;
  for (let left = 3; left > 0; left--) {
    const voided = scene.recent('trade.cancelled', symbol, 8);
    if (!voided) return;
    if (random.chance(0.15)) yield* scene.nextDay('07:00', '12:00');
    const { member, orderId = 'none' } = random.pick([voided.buyer, voided.seller]);
    const application = { symbol, applicationId: scene.id('S') };
    const quantity = random.pick([voided.quantity, scene.units(symbol, 1, 20)]);
    yield { type: 'restoration.apply', ...application, member, orderId, quantity, ground: 'chain-trade' };
    yield random.chance(0.15) ? scene.between('07:00', '12:00', 1) : scene.within(15);
    const type = random.chance(0.8) ? 'restoration.approve' : 'restoration.decline';
    yield { type, ...application, operator: random.pick(OPERATORS) };
  }
}
