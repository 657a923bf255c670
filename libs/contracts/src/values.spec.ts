import fc from 'fast-check';
import {
  checkCommand,
  formatAmount,
  formatInstant,
  formatPrice,
  MAX_PRICE,
  parseInstant,
  partitionOf,
  toAmount,
  toPrice,
} from '.';

const seeded = { seed: 1, numRuns: 500 };

it('reads back every price, amount and count that it prints', () => {
  fc.assert(
    fc.property(fc.integer({ min: -MAX_PRICE, max: MAX_PRICE }), (price) => toPrice(formatPrice(price)) === price),
    seeded,
  );
  fc.assert(
    fc.property(fc.bigInt(), (amount) => toAmount(formatAmount(amount)) === amount),
    seeded,
  );
  expect([toPrice('100.1'), toPrice(0.3), toPrice('7.500000'), formatPrice(-5_000), formatAmount(3_003_000n)]).toEqual([
    1_001_000,
    3_000,
    75_000,
    '-0.5',
    '300.3',
  ]);
});

it('reads each of the longest decimals exactly, and has one zero', () => {
  for (const whole of ['0', '1', '999999999', '8589934591', '8589934592', '9999999999']) {
    const fractions = Array.from({ length: 10_000 }, (_, fraction) => String(fraction).padStart(4, '0'));
    const isExact = (sign, fraction) => toPrice(`${sign}${whole}.${fraction}`) === Number(sign + whole + fraction);
    expect(fractions.filter((fraction) => !isExact('', fraction) || !isExact('-', fraction))).toEqual([]);
  }
  expect([toPrice('-0'), toPrice('-0.0000'), toPrice(-0), toPrice('007')]).toEqual([0, 0, 0, 70_000]);
});

it('prints any run of instants as Date does, and reads them back', () => {
  const steps = fc.array(fc.integer({ min: -70_000, max: 70_000 }));
  fc.assert(
    fc.property(fc.integer({ min: 0, max: 2 ** 42 }), steps, (startMs, stepsMs) => {
      for (const ms of stepsMs.map((stepMs) => startMs + stepMs)) {
        expect(formatInstant(ms)).toBe(new Date(ms + 9 * 3_600_000).toISOString().replace('Z', '+09:00'));
        expect(parseInstant(formatInstant(ms))).toBe(ms);
      }
    }),
    seeded,
  );
});

it.each([
  ['2026-12-21T09:00', '2026-12-21T09:00:00.000+09:00'],
  ['2026-12-21 09:00:01.5', '2026-12-21T09:00:01.500+09:00'],
  ['2026-12-20T15:00:00.123456Z', '2026-12-21T00:00:00.123+09:00'],
  ['2026-12-20T19:00:00-05:00', '2026-12-21T09:00:00.000+09:00'],
  ['2026-12-21T05:30:00+0530', '2026-12-21T09:00:00.000+09:00'],
])('reads %s', (text, printed) => expect(formatInstant(parseInstant(text))).toBe(printed));

it.each(['2026-02-30T09:00', '2026-12-21T24:00', '2026-12-21', '21/12/2026 09:00', 1_797_811_200_000])(
  'does not read %s as a time',
  (text) => expect(parseInstant(text)).toBeNaN(),
);

it.each([
  [{ price: '1000000000.0001' }, /price: must be a decimal/],
  [{ price: 1e-7 }, /price: must be a decimal/],
  [{ quantity: 1e12 + 1 }, /quantity/],
  [{ quantity: '100' }, /quantity/],
  [{ orderId: 'x'.repeat(65) }, /orderId/],
  [{ orderId: '\ud800' }, /control characters/],
  [{ prise: 1 }, /prise/],
  [{ type: 'constructor' }, /no command "constructor"/],
])('refuses an order with %j', (change, message) => {
  const order = {
    type: 'order.place',
    at: '',
    symbol: '1',
    member: 'A',
    orderId: '1',
    side: 'buy',
    quantity: 1,
    capacity: 'agency',
  };
  expect(checkCommand(order)).toBeUndefined();
  expect(checkCommand({ ...order, ...change })).toMatchObject({
    reason: 'invalid',
    message: expect.stringMatching(message),
  });
});

it("puts a series in its underlying's partition, which stored logs depend on", () => {
  expect(['1001', '1001-202701-C-500', '1001-S1', '7203', '130A', undefined].map((symbol) => partitionOf(symbol, 12)))
    .toMatchInlineSnapshot(`
   [
     3,
     3,
     3,
     1,
     10,
     0,
   ]
  `);
});
