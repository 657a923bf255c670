import { deserialize, serialize } from 'node:v8';
import { layoutOf, Records } from '.';

const EDGES = [0, 2 ** 15, 2 ** 16, 2 ** 31 - 2 ** 15, 2 ** 31, 2 ** 32, Number.MAX_SAFE_INTEGER - 1, Infinity];
const VALUES = EDGES.flatMap((edge) => [edge - 1, edge, edge + 1]).flatMap((value) => [value, 0 - value]);
const LAYOUT = layoutOf({ a: 2, b: 4, c: 2, d: 2, e: 4, f: 4, g: 2, h: 4 });
const FIELDS = Object.values(LAYOUT.fields);
const mixed = (row) => FIELDS.map((_, place) => VALUES[(row + place * 7) % VALUES.length]);
const allWide = (row) => FIELDS.map((_, place) => 2 ** 40 + row * 8 + place);

function filled(records, count, valuesAt) {
  for (let left = count; left > 0; left--) {
    const row = records.add();
    valuesAt(row).forEach((value, place) => records.at(row).set(FIELDS[place], value));
  }
  return records;
}

const rowsOf = (records) =>
  Array.from({ length: records.size }, (_, row) => FIELDS.map((field) => records.at(row).get(field)).join());
const expected = (length, valuesAt) => Array.from({ length }, (_, row) => valuesAt(row).join());

it.each([0, 1, 4, 5, 4_095, 4_096, 4_097, 9_000])('keeps %i rows exactly, and goes on after a snapshot', (size) => {
  const packed = deserialize(serialize(filled(new Records(LAYOUT), size, mixed).pack()));
  const copy = filled(Records.unpack(LAYOUT, packed), 4_200, mixed);

  expect(rowsOf(copy)).toEqual(expected(size + 4_200, mixed));
  expect(serialize(copy.pack()).equals(serialize(filled(new Records(LAYOUT), copy.size, mixed).pack()))).toBe(true);
});

it('keeps pages in which no value fits its cell', () => {
  expect(rowsOf(filled(new Records(LAYOUT), 9_000, allWide))).toEqual(expected(9_000, allWide));
});

it('lets a row be filled in long after it was added, and after a snapshot', () => {
  const blank = filled(new Records(LAYOUT), 5_000, () => []);
  const records = Records.unpack(LAYOUT, deserialize(serialize(blank.pack())));
  expect(new Set(rowsOf(records))).toEqual(new Set(['0,0,0,0,0,0,0,0']));

  for (let row = 4_999; row >= 0; row--) mixed(row).forEach((value, at) => records.at(row).set(FIELDS[at], value));
  expect(rowsOf(records)).toEqual(expected(5_000, mixed));
});

it('refuses a layout with more fields than a page has codes for', () => {
  expect(() => layoutOf(Object.fromEntries([...'abcdefghi'].map((name) => [name, 2])))).toThrow('at most 8 fields');
});
