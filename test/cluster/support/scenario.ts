import { setTimeout } from 'node:timers/promises';
import { DECIDERS, formatInstant, journalOf, NEWEST_REVISION, parseInstant } from '@tachiai/contracts';
import { MACHINES } from '@tachiai/exchange/machines';
import { nameOf, patiently, streamsOf } from '@tachiai/log';
import { Simulation, toNewRecord } from '@tachiai/runtime';
import { PATIENCE_MS } from './cluster';

/**
 * Each record that a scenario sends from outside, with the records that it leads to in a simulation. The first step is
 * the activation that a new exchange sends itself, at a time before any that a driven clock will have.
 */
export function stepsOf(commands, partitions) {
  const steps = [];
  const onRecord = (stream, record) => {
    if (DECIDERS.includes(record.source)) steps.at(-1).effects.push({ stream, record });
    else steps.push({ stream, record: { ...record, seq: steps.length + 1 }, effects: [] });
  };
  const simulation = new Simulation(MACHINES, { partitions, revision: 0, onRecord });
  simulation.play({ type: 'rules.activate', at: formatInstant(0), revision: NEWEST_REVISION }, 0);
  for (const command of commands) simulation.play(command, parseInstant(command.at));
  return steps;
}

/**
 * Plays steps through a cluster whose clock is `driven`, each only once the last has had all of its effects, as
 * `tachiai run` does. `around(step, send)` may disturb the cluster before or after it sends the step.
 */
export async function play(cluster, observer, steps, around = (_step, send) => send()) {
  const expected = new Map();
  for (const step of steps) {
    const append = () => cluster.log.append([toNewRecord(step.stream, step.record)]);
    if (step !== steps[0]) await around(step, () => patiently(append, AbortSignal.timeout(PATIENCE_MS)));
    const deadlineMs = Date.now() + PATIENCE_MS;
    for (const { stream, record } of step.effects) {
      const count = (expected.get(nameOf(stream)) ?? 0) + 1;
      expected.set(nameOf(stream), count);
      while (observer.recordsIn(stream).length < count) {
        if (Date.now() > deadlineMs) throw new Error(`${nameOf(stream)} never got ${JSON.stringify(record)}`);
        await setTimeout(1);
      }
    }
  }
  await observer.catchUp();
}

/** Each journal partition's events, from a function that gives a stream's records. */
export function journalsOf(log, recordsIn) {
  const streams = DECIDERS.flatMap((service) => streamsOf(log, journalOf(service)));
  const eventsIn = (stream) => recordsIn(stream).map(({ message }) => JSON.stringify(message));
  return Object.fromEntries(streams.map((stream) => [nameOf(stream), eventsIn(stream)]));
}
