import { ByPrice } from './by-price';

it('finds each price, among those that agree in their low 32 bits and those of market orders', () => {
  const alike = Array.from({ length: 50 }, (_, step) => step * 2 ** 32);
  const ticks = Array.from({ length: 3_000 }, (_, step) => (step - 1_500) * 10_000 + 1_000);
  const items = [Infinity, -Infinity, ...alike, ...ticks].map((price) => ({ price }));
  const table = new ByPrice();

  for (const item of items) {
    expect(table.get(item.price)).toBeUndefined();
    table.add(item);
  }
  expect(items.map(({ price }) => table.get(price))).toEqual(items);
  expect(table.get(-0)).toEqual({ price: 0 });
});
