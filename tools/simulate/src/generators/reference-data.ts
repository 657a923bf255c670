import { type CommandOf, formatInstant, type IsoDate, MINUTE_MS, type Unstamped } from '@tachiai/contracts';
import { cancelOnOwnMotion } from './cancellation';
import { type Cast, MEMBERS, type Scene, type Script, SIDES } from './scene';

type Listing = Unstamped<CommandOf<'instrument.list'>>;

const SHARES = { type: 'instrument.list', kind: 'stock', unit: 100, listedQuantity: 100_000 } as const;
const DEBT = { type: 'instrument.list', unit: 100_000, listedQuantity: 1e10, couponDates: ['04-01', '10-01'] };
const FOREIGN = '1773';
/** Each is near an edge of the tables of ticks, widths or limits. */
const BASE_PRICES = [20, 98, 205, 499, 1_000, 1_490, 2_990, 5_010];

/** The members and the first issues, under a revision that applies at once. */
export function* founding(scene: Scene, revision: number): Script {
  const { random } = scene;
  if (revision > 0) yield { type: 'rules.activate', revision };
  for (const member of MEMBERS) yield { type: 'member.admit', member, name: `${member} Securities` };
  const price = (): number => random.pick(BASE_PRICES);
  yield { ...SHARES, symbol: '1001', basePrice: price() };
  yield { ...SHARES, symbol: '1002', basePrice: price(), tickTable: 'fine' };
  yield random.pick<Listing>([
    { ...SHARES, symbol: '1305', kind: 'etf', unit: 1, listedQuantity: 1_000, basePrice: price() },
    { ...SHARES, symbol: '1306', kind: 'etf', unit: 10, listedQuantity: 10_000, basePrice: 2_000, tick: 1 },
    { ...SHARES, symbol: '1003', basePrice: price(), whenIssuedUntil: scene.date(1) },
  ]);
  yield { ...DEBT, symbol: '8001', kind: 'bond', basePrice: '99.5', couponRate: '1.2' } as Listing;
  yield { ...DEBT, symbol: '9001', kind: 'convertible', basePrice: '104.25', couponRate: '0.5' } as Listing;
  if (random.chance(0.5)) yield { ...SHARES, symbol: '130A', basePrice: price(), newListing: true };
  if (random.chance(0.6)) return;
  yield rates(scene, scene.date(-1));
  yield { ...SHARES, symbol: FOREIGN, basePrice: random.pick([45, 205]), foreign: 'sole', currency: 'USD' };
}

export const referenceData: Cast = (scene) => [
  ...scene.actors(0, 3, changeTomorrow),
  ...scene.actors(0, 2, pullOrders),
  ...(scene.random.chance(0.3) ? [changeHours(scene)] : []),
  ...(scene.random.chance(0.35) ? [listLate(scene)] : []),
  ...(scene.listings.has(FOREIGN) ? [giveRates(scene)] : []),
];

/** A day's rates may come only the next morning, or never. */
function* giveRates(scene: Scene): Script {
  const date = scene.date();
  if (scene.random.chance(0.1)) return;
  yield scene.random.chance(0.8) ? scene.between('10:00', '20:00') : scene.between('06:30', '08:10', 1);
  yield rates(scene, date);
}

function rates({ random }: Scene, date: IsoDate): Unstamped {
  const yen = random.integer(140, 160);
  return { type: 'exchange-rate.set', currency: 'USD', date, selling: `${yen + 1}.37`, buying: `${yen - 1}.36` };
}

function* changeTomorrow(scene: Scene): Script {
  yield scene.between('08:00', '17:00');
  const { random } = scene;
  const [symbol, date] = [random.pick(scene.symbols), scene.date(1)];
  const minutes = { specialQuoteMinutes: random.integer(1, 5), resumptionMinutes: random.integer(5, 30) };
  const period = { from: date, through: date, members: [random.pick(MEMBERS)] };
  yield random.pick<Unstamped>([
    { type: 'instrument.change', symbol: '1001', date, tickTable: 'fine' },
    { type: 'instrument.change', symbol: '1002', date, tickTable: 'standard' },
    { type: 'terms-change.schedule', symbol: '9001', date, effectiveDate: scene.date(3) },
    { type: 'base-price.set', symbol, date, basePrice: scene.onTick(symbol, scene.priceOf(symbol) * 0.97) },
    { type: 'base-price.set', symbol: '1002', date, basePrice: 800, untilFirstPrice: true },
    { type: 'buying.restrict', symbol, restrictionId: scene.id('R'), ground: 'tender-offer', ...period },
    { type: 'settings.change', from: date, values: minutes },
    { type: 'instrument.delist', symbol, date: scene.date(2) },
  ]);
}

/** Shortens, lengthens, puts back or suspends a session of today, perhaps one that is running. */
function* changeHours(scene: Scene): Script {
  yield scene.between('07:00', '14:00');
  const { random } = scene;
  const soon = formatInstant(scene.nowMs + 20 * MINUTE_MS).slice(11, 16);
  const morning = { ordersFrom: '08:00', open: '09:00', close: '11:30' };
  const afternoon = { ordersFrom: '12:05', open: '12:30', close: '15:30' };
  const hours = random.pick([
    { morning },
    { afternoon },
    { morning, afternoon: { ...afternoon, close: random.pick(['14:30', '16:00']) } },
    { morning: { ...morning, open: soon }, afternoon },
    { morning, afternoon: { ...afternoon, open: soon } },
  ]);
  yield {
    type: 'hours.change',
    date: scene.date(),
    market: random.pick(['equity', 'equity', 'convertible', 'option']),
    hours,
  };
}

/** A mass cancel, or the kill switch. */
function* pullOrders(scene: Scene): Script {
  const { random } = scene;
  const member = random.pick(MEMBERS);
  yield scene.between('08:00', '15:30');
  if (random.chance(0.5)) {
    const only = {
      symbol: scene.sometimes(0.5, random.pick(scene.symbols)),
      side: scene.sometimes(0.5, random.pick(SIDES)),
    };
    yield { type: 'orders.cancel', member, requestId: scene.id('Q'), ...only };
    return;
  }
  yield { type: 'member.suspend', member };
  yield scene.within(20);
  yield { type: 'member.resume', member };
}

/** A new issue trades at once. Its first price may then be cancelled. */
function* listLate(scene: Scene): Script {
  const { random } = scene;
  yield scene.between('07:00', '13:00');
  const symbol = scene.id('7');
  const listing = random.pick([
    { ...SHARES, symbol, basePrice: 600 },
    { ...SHARES, symbol, basePrice: 600, newListing: true },
    { ...SHARES, symbol, basePrice: 600, newListing: true },
    { ...DEBT, symbol, kind: 'convertible', basePrice: 100, couponRate: '0.5' } as Listing,
  ]);
  // Revision 0 refuses a convertible that is marked as new.
  if (listing.kind === 'convertible') yield { ...listing, newListing: true };
  if (!scene.listings.has(symbol)) yield listing;
  const terms = { type: 'order.place', symbol, quantity: listing.unit, capacity: 'agency' } as const;
  const price = Number(listing.basePrice) + (listing.kind === 'stock' ? random.pick([0, 10]) : 0);
  const named = { symbol, member: 'M1', orderId: scene.orderId(symbol) };
  yield { ...terms, ...named, side: 'buy', price };
  yield { ...terms, member: 'M2', orderId: scene.orderId(symbol), side: 'sell', price };
  yield Math.max(scene.within(60), scene.between('09:15', '10:00'));
  if (random.chance(0.7)) yield* cancelOnOwnMotion(scene, named);
  yield scene.within(60);
  for (const side of SIDES)
    yield { ...terms, member: 'M3', orderId: scene.orderId(symbol), side, price: listing.basePrice };
}
