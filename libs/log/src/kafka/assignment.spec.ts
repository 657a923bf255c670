import fc from 'fast-check';
import { assign, successions } from './assignment';

it('gives each partition to one member, evenly, whatever the members claim', () => {
  const claims = fc.array(fc.uniqueArray(fc.nat(20)), { minLength: 1, maxLength: 6 });
  const property = fc.property(fc.integer({ min: 1, max: 16 }), claims, (partitions, owned) => {
    const assignment = assign(partitions, new Map(owned.map((had, member) => [String(member), had])));
    const sizes = [...assignment.values()].map((share) => share.length);
    expect([...assignment.values()].flat().sort((one, other) => one - other)).toEqual([...Array(partitions).keys()]);
    expect(Math.max(...sizes) - Math.min(...sizes)).toBeLessThanOrEqual(1);
    expect(assign(partitions, assignment)).toEqual(assignment);
  });
  fc.assert(property, { seed: 3 });
});

it('moves only what a newcomer needs', () => {
  const owned = new Map(Object.entries({ new: [], a: [0, 2, 4], b: [1, 3] }));
  expect(Object.fromEntries(assign(5, owned))).toEqual({ a: [0, 2], b: [1, 3], new: [4] });
});

it('foretells who gets each partition when its owner leaves, in whatever order the others rejoin', () => {
  const property = fc.property(fc.integer({ min: 1, max: 40 }), fc.integer({ min: 2, max: 7 }), (partitions, count) => {
    const shares = assign(partitions, new Map(Array.from({ length: count }, (_, member) => [String(member), []])));
    const inherited = successions(partitions, shares);
    expect([...inherited.values()].flat()).toHaveLength(partitions);
    for (const leaver of shares.keys()) {
      const after = assign(partitions, new Map([...shares].filter(([member]) => member !== leaver).reverse()));
      for (const [member, share] of after) {
        expect([...shares.get(member), ...inherited.get(member)]).toEqual(expect.arrayContaining(share));
      }
    }
  });
  fc.assert(property, { seed: 3 });
});
