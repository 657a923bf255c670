import fc from 'fast-check';
import { Book, isBetter, marketPrice } from '.';

const UNIT = 100;
const entry = (fields) => ({
  cohort: 0,
  level: undefined,
  seat: undefined,
  place: 0,
  ...fields,
});

/** One side of a book as a plain list, dealing one unit at a time. */
class NaiveSide {
  orders = [];
  private turns = new Map();

  constructor(private readonly side) {}

  take(quantity) {
    const fills = {};
    for (let left = quantity; left > 0; left -= UNIT) {
      const order = this.next();
      order.open -= UNIT;
      fills[order.arrival] = (fills[order.arrival] ?? 0) + UNIT;
      this.orders = this.orders.filter(({ open }) => open > 0);
    }
    return fills;
  }

  regroup(cohort) {
    this.turns.clear();
    for (const order of this.orders) order.cohort = cohort;
  }

  private next() {
    const head = this.orders.reduce((best, order) => (isBetter(this.side, order.price, best.price) ? order : best));
    if (head.cohort === 0) return head;
    const group = this.orders.filter(({ price, cohort }) => price === head.price && cohort === head.cohort);
    const total = (member) => group.filter((order) => order.member === member).reduce((sum, { open }) => sum + open, 0);
    const key = `${head.price} ${head.cohort}`;
    if (!this.turns.has(key))
      this.turns.set(
        key,
        [...new Set(group.map(({ member }) => member))].sort((one, other) => total(other) - total(one)),
      );
    for (const turn = this.turns.get(key); ;) {
      turn.push(turn.shift());
      if (total(turn.at(-1)) > 0) return group.find(({ member }) => member === turn.at(-1));
    }
  }
}

const steps = fc.array(
  fc.record({
    action: fc.constantFrom('add', 'add', 'add', 'add', 'remove', 'reduce', 'take', 'take', 'regroup', 'restore'),
    price: fc.integer({ min: 0, max: 3 }),
    member: fc.constantFrom('A', 'B', 'C', 'D'),
    units: fc.integer({ min: 1, max: 9 }),
    pick: fc.nat(),
  }),
  { minLength: 30, maxLength: 120 },
);

it.each(['buy', 'sell'] as const)(
  'fills %s orders as a naive book does, through cancels, rotations and restores',
  (side) => {
    const property = fc.property(steps, (all) => {
      let book = new Book<ReturnType<typeof entry>>();
      const naive = new NaiveSide(side);
      let [arrivals, cohorts] = [0, 0];
      for (const { action, price, member, units, pick } of all) {
        const own = book.of(side);
        const model = naive.orders[pick % naive.orders.length];
        const chosen = own.orders().find(({ arrival }) => arrival === model?.arrival);
        if (action === 'add') {
          const order = {
            side,
            member,
            price: price || marketPrice(side),
            open: units * UNIT,
            arrival: ++arrivals,
            cohort: 0,
          };
          own.add(entry(order));
          naive.orders.push(order);
        } else if (action === 'regroup') {
          own.regroup(++cohorts);
          naive.regroup(cohorts);
        } else if (action === 'restore') {
          const copies = new Map(
            own
              .orders()
              .map(({ side, member, price, open, arrival, cohort }) => [
                arrival,
                entry({ side, member, price, open, arrival, cohort }),
              ]),
          );
          book = Book.from(book.layout(), (arrival) => copies.get(arrival));
        } else if (action === 'take') {
          const quantity = Math.min(own.quantity, units * UNIT);
          const fills = own.takeBest(quantity, UNIT).map((fill) => [fill.order.arrival, fill.quantity]);
          expect(Object.fromEntries(fills)).toEqual(naive.take(quantity));
        } else if (chosen) {
          const quantity = action === 'remove' ? chosen.open : UNIT;
          own.reduce(chosen, quantity);
          model.open -= quantity;
          naive.orders = naive.orders.filter(({ open }) => open > 0);
        }
        expect(book.of(side).quantity).toBe(naive.orders.reduce((sum, { open }) => sum + open, 0));
      }
    });
    fc.assert(property, { seed: 7, numRuns: 150 });
  },
);

it('finds the balancing prices that a search of every price finds', () => {
  const order = fc.record({
    side: fc.constantFrom('buy', 'sell'),
    price: fc.integer({ min: 0, max: 8 }),
    open: fc.integer({ min: 1, max: 5 }),
  });
  const property = fc.property(fc.array(order, { maxLength: 12 }), (drawn) => {
    const book = new Book();
    const orders = drawn.map((each, arrival) =>
      entry({ ...each, arrival, price: each.price || marketPrice(each.side) }),
    );
    for (const each of orders) book.of(each.side).add(each);
    const sum = (side, test) =>
      orders.filter((each) => each.side === side && test(each.price)).reduce((all, { open }) => all + open, 0);
    const crossing = book.crossing();
    for (let price = 0; price <= 9; price++) {
      const [bought, sold] = [sum('buy', (each) => each >= price), sum('sell', (each) => each <= price)];
      const balances =
        Math.min(bought, sold) > 0 &&
        sum('buy', (each) => each > price) <= sold &&
        sum('sell', (each) => each < price) <= bought;
      expect(crossing !== undefined && crossing.low <= price && price <= crossing.high).toBe(balances);
      if (balances) expect(crossing.quantity).toBe(Math.min(bought, sold));
    }
  });
  fc.assert(property, { seed: 7, numRuns: 400 });
});

it('rotates a trillion units by the members, not by the units', () => {
  const book = new Book();
  [1e12, 1e12, 5].forEach((open, arrival) =>
    book.buy.add(entry({ side: 'buy', member: String(arrival), price: 1, open, arrival, cohort: 1 })),
  );
  expect(book.buy.takeBest(1e12, 1).map(({ quantity }) => quantity)).toEqual([499_999_999_998, 499_999_999_997, 5]);
});
