import { NEWEST_REVISION } from '@tachiai/contracts';
import { matchingMachine } from '@tachiai/domain/matching';
import { everyStreamOf } from '@tachiai/exchange/audit/source';
import { MemoryLog } from '@tachiai/log';
import { feed, MachineWorker, outsideRecord, toNewRecord } from '@tachiai/runtime';
import { eventually, order, ROOT } from '@tachiai/testing';
import { storedScenariosOf } from '../../tools/fixture/src/scenarios';
import { logOf } from '../../tools/fixture/src/writer';
import { audited, copyInto, released } from './stored-logs';

const CASE = 'cases/auction/price-time-priority';
const LOGS = [
  [0, released('cases')[CASE]],
  [NEWEST_REVISION, logOf(storedScenariosOf(ROOT).get(CASE))],
];

/** What each change publishes in place of an `order.accepted`, and the field at which that is noticed. */
const CHANGES = [
  ['one event fewer', () => [], /^(cause|message\.type)$/],
  ['one event more', (event) => [event, event], /^(cause|message\.type)$/],
  ['one field changed', (event) => [{ ...event, quantity: event.quantity + 100 }], /^message\.quantity$/],
];

/** Wraps matching's machine, for the audit as well as for a worker. */
function plant(change) {
  const { handle } = matchingMachine;
  jest.spyOn(matchingMachine, 'handle').mockImplementation((state, message, context) => {
    const emit = (event) =>
      (event.type === 'order.accepted' ? change(event) : [event]).forEach((each) => context.emit(each));
    const get = (target, name) => (name === 'emit' ? emit : (target[name]?.bind?.(target) ?? target[name]));
    return handle(state, message, new Proxy(context, { get }));
  });
}
afterEach(() => jest.restoreAllMocks());

/** Lets matching recover the partition that has the case's orders, with one more waiting. Gives what it made of that. */
async function recovered(stored) {
  const log = new MemoryLog(stored.partitions);
  await copyInto(log, stored);
  const partition = [0, 1].find((each) => stored.streams[`tachiai.matching.events.${each}`]?.join().includes('order.'));
  const command = { ...order('A/late', 'buy', 100, '500'), symbol: '1001', at: '2020-01-06T09:00' };
  await log.append([toNewRecord({ topic: 'tachiai.matching.commands', partition }, outsideRecord('late', 1, command))]);
  const size = async () =>
    (await Promise.all(everyStreamOf(log).map((stream) => log.end(stream)))).reduce((a, b) => a + b);
  const before = await size();

  const errors = [];
  const worker = new MachineWorker(matchingMachine, {
    log,
    clock: { ticks: false },
    snapshots: { save: async () => undefined, load: async function* () {} },
    logger: { error: (_fields, message) => errors.push(message) },
  });
  const stopping = new AbortController();
  const feeding = feed(log, worker.topic, partition, await worker.open(partition, stopping.signal), stopping.signal);
  await eventually(async () => errors.length > 0 || (await size()) > before);
  const { isCaughtUp } = worker;
  stopping.abort();
  await feeding;
  return {
    isCaughtUp,
    errors,
    written: (await size()) - before,
    field: worker.differences.get(partition)?.details.field,
  };
}

describe.each(LOGS)('at revision %i', (_revision, log) => {
  it('an unchanged machine passes the audit, recovers and answers the next command', async () => {
    expect(await audited(log)).toMatchObject({ passed: true });
    expect(await recovered(log)).toEqual({ isCaughtUp: true, errors: [], written: 1, field: undefined });
  });

  it.each(CHANGES)('%s fails the stored log, and stops a recovering machine', async (_name, change, pattern) => {
    plant(change);
    const field = expect.stringMatching(pattern);
    expect(await audited(log)).toMatchObject({ passed: false, topic: 'tachiai.matching.events', field });
    const errors = [expect.stringMatching(/^The partition has stopped. The replay differs at tachiai.matching.events/)];
    expect(await recovered(log)).toEqual({ isCaughtUp: false, errors, written: 0, field });
  });
});
