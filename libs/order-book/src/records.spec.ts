import { deserialize, serialize } from 'node:v8';
import { Records } from '.';

const SPANS = [0, 255, 256, 65_535, 65_536, 2 ** 32 - 1, 2 ** 32];
const rowAt = (row) => [
  ...SPANS.map((span) => (row % 2) * span - 7),
  Number.MAX_SAFE_INTEGER - row,
  row % 3 === 0 ? Number.MAX_SAFE_INTEGER : -Number.MAX_SAFE_INTEGER,
  [Infinity, -Infinity, 5][row % 3],
  row % 2 === 0 ? Infinity : 1,
  -Infinity,
];
const WIDTH = rowAt(0).length;

function filled(records, count) {
  for (let left = count; left > 0; left--) rowAt(records.add()).forEach((value, field) => records.set(field, value));
  return records;
}

it.each([0, 1, 4, 5, 1_023, 1_024, 1_025, 3_000])('keeps %i rows exactly, and goes on after a snapshot', (size) => {
  const packed = deserialize(serialize(filled(new Records(WIDTH), size).pack()));
  const copy = filled(Records.unpack(WIDTH, packed), 1_100);

  const rows = Array.from({ length: copy.size }, (_, row) => rowAt(row).map((_, field) => copy.get(row, field)));
  expect(rows).toEqual(Array.from({ length: size + 1_100 }, (_, row) => rowAt(row)));
  expect(serialize(copy.pack()).equals(serialize(filled(new Records(WIDTH), copy.size).pack()))).toBe(true);
});
