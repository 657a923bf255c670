import { deserialize, serialize } from 'node:v8';
import fc from 'fast-check';
import { hashOf, NO_ROW, OpenOrders, OrderIndex } from '.';

const named = (member, orderId) => ({ member, orderId });
const add = (index, { member, orderId }) => index.add(member, orderId);
const rowOf = (index, { member, orderId }) => index.rowOf(hashOf(member, orderId), member, orderId);
const restored = (index) => OrderIndex.unpack(deserialize(serialize(index.pack())));
// Ten times the one character plus the other is the same in each, so they all have one hash.
const colliding = Array.from({ length: 900 }, (_, step) => named('A', String.fromCharCode(40 + step, 2e4 - step * 10)));
const numbered = Array.from({ length: 20_000 }, (_, count) => named(`M${count % 7}`, String(count >> 1)));

it('finds every order by member and id, even among ids chosen to collide', () => {
  const index = new OrderIndex();
  const names = [...colliding, ...numbered];
  const rows = names.map((_, row) => row);

  expect(names.map((name) => add(index, name))).toEqual(rows);
  for (const copy of [index, restored(index)]) {
    expect(names.map((name) => add(copy, name))).toEqual(rows);
    expect(names.map((name) => rowOf(copy, name))).toEqual(rows);
    expect(rows.map((row) => copy.nameAt(row))).toEqual(names);
    expect(rowOf(copy, named('B', '1'))).toBe(NO_ROW);
  }
});

it('keeps any text as it was, and packs to the same bytes however often it was restored', () => {
  const unit = fc.constantFrom('a', '\0', '\xfe', '\xff', '\u0100', '立', '\ud800', '\udfff', '\uffff');
  const text = fc.tuple(fc.string({ unit, maxLength: 4 }), fc.nat(1_000)).map(([part, times]) => part.repeat(times));
  const entries = fc.array(fc.tuple(text, text, fc.boolean()), { maxLength: 40, size: 'max' });
  const property = fc.property(entries, (all) => {
    const names = all.map(([member, orderId], row) => named(member, `${row}.${orderId}`));
    const steady = new OrderIndex();
    let restarted = new OrderIndex();
    names.forEach((name, row) => {
      expect([add(steady, name), add(restarted, name)]).toEqual([row, row]);
      // A retry writes a draft that is not kept, perhaps on a new page.
      expect([add(steady, names[row >> 1]), add(restarted, names[row >> 1])]).toEqual([row >> 1, row >> 1]);
      if (all[row][2]) restarted = restored(restarted);
    });
    expect(names.map((_, row) => restarted.nameAt(row))).toEqual(names);
    expect(names.map((name) => rowOf(restarted, name))).toEqual(names.map((_, row) => row));
    expect(serialize(restarted.pack()).equals(serialize(steady.pack()))).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 25 });
});

it('holds open orders whose places are all taken, and forgets those that are deleted', () => {
  const names = [...colliding.slice(0, 30), ...numbered.slice(0, 3_000)];
  const orders = names.map((name, row) => ({ ...name, row, hash: hashOf(name.member, name.orderId) }));
  const open = new OpenOrders();
  const stays = ({ row }) => row % 3 > 0;
  for (const order of orders) open.add(order);
  for (const order of orders) if (!stays(order)) open.delete(order);

  expect(orders.map(({ hash, row }) => open.at(hash, row))).toEqual(
    orders.map((one) => (stays(one) ? one : undefined)),
  );
  expect(open.all().sort((one, other) => one.row - other.row)).toEqual(orders.filter(stays));
  const found = orders.map(({ hash, member, orderId }) => open.find(hash, member, orderId));
  expect(found.filter((order, row) => order && (order !== orders[row] || !stays(order)))).toEqual([]);
  expect(found.filter(Boolean).length).toBeGreaterThan(1_900);
});
