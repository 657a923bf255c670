import { deserialize, serialize } from 'node:v8';
import fc from 'fast-check';
import { flagsOf } from '../orders/order';
import { OrderStore } from './order-store';

const entry = fc.record({
  side: fc.constantFrom('buy', 'sell'),
  quantity: fc.constantFrom(100, 1e12),
  price: fc.constantFrom(1, 1e13, Infinity, -Infinity, -50),
  capacity: fc.constantFrom('agency', 'principal'),
  customer: fc.constantFrom(undefined, 'c1', 'c2'),
  channel: fc.constantFrom(undefined, 'fix:1'),
  ends: fc.option(fc.nat(), { nil: undefined, freq: 3 }),
  restarts: fc.boolean(),
});
const FACTS = [
  ...['member', 'orderId', 'side', 'flags', 'customer', 'channel', 'enteredPrice', 'enteredQuantity', 'enteredMs'],
  ...['open', 'filled', 'cancelled', 'endedMs'],
];
const factsOf = (order) => Object.fromEntries(FACTS.map((fact) => [fact, order[fact]]));

it('tells the same of every order after it has shrunk, its object has been used again, and the store restored', () => {
  const property = fc.property(fc.array(entry, { maxLength: 60, size: 'max' }), (entries) => {
    let store = new OrderStore();
    const expected = [];
    for (const [row, { ends, restarts, price, ...terms }] of entries.entries()) {
      const order = store.blank().enter({ ...terms, member: 'A', orderId: String(row) }, flagsOf(terms), price, row);
      expect(store.add(order)).toBeUndefined();
      expected.push(factsOf(order));
      const ending = ends === undefined ? undefined : store.at(ends % (row + 1));
      if (ending?.open) {
        Object.assign(ending, { filled: 40, cancelled: ending.open - 40, open: 0 });
        store.end(ending, 86_399_999);
        expected[ending.row] = factsOf(ending);
      }
      if (restarts) ({ store } = OrderStore.unpack(deserialize(serialize(store.pack()))));
    }
    expect(expected.map(({ orderId }) => factsOf(store.find('A', orderId)))).toEqual(expected);
    const retried = ({ member, orderId, flags }) => store.add(store.blank().enter({ member, orderId }, flags, 0, 0));
    expect(expected.map(retried).map(factsOf)).toEqual(expected);
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});
