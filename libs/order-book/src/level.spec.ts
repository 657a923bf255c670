import fc from 'fast-check';
import { Level } from './level';

it('keeps its queue in order as orders leave gaps and the gaps close', () => {
  const steps = fc.array(fc.option(fc.nat(), { nil: undefined, freq: 2 }), { maxLength: 200, size: 'max' });
  const property = fc.property(steps, (all) => {
    const level = new Level(100);
    const queue = [];
    for (const [id, leaving] of all.entries()) {
      if (leaving === undefined || queue.length === 0) level.push(queue[queue.push({ id, place: 0 }) - 1]);
      else level.delete(queue.splice(leaving % queue.length, 1)[0]);
      expect([level.size, level.head, level.orders()]).toEqual([queue.length, queue[0], queue]);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});
