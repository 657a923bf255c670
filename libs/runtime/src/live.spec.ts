import { setImmediate } from 'node:timers/promises';
import { LogAwayError, MemoryLog, readToEnd } from '@tachiai/log';
import { eventually } from '@tachiai/testing';
import { feed, Gateway, GatewayBusyError, MachineWorker, OutcomeUnknownError, outsideRecord, toNewRecord } from '.';

const INBOX = { topic: 'tachiai.matching.commands', partition: 0 };
const JOURNAL = { topic: 'tachiai.matching.events', partition: 0 };
const AT = '2026-12-21T09:00:00.000+09:00';
const clock = { nowMs: () => Date.parse(AT), ticks: false };
const cancel = (orderId) => ({ type: 'order.cancel', symbol: '1001', member: 'A', orderId });

let log, stopping, work;
beforeEach(() => ([log, stopping, work] = [new MemoryLog(1), new AbortController(), []]));
afterEach(async () => {
  stopping.abort();
  await Promise.all(work);
});

async function gatewayWith(limits) {
  const gateway = new Gateway(log, clock, { maxWaiting: 10, timeoutMs: 60_000, ...limits });
  work.push(gateway.listen('matching', stopping.signal));
  await eventually(() => gateway.hears('matching'));
  return gateway;
}

/** It answers every message with the same event. */
async function startMachine(surroundings = {}) {
  const machine = {
    service: 'matching',
    initial: () => ({}),
    handle: (_, { orderId }, context) => context.emit({ type: 'order.cancelled', at: context.at, orderId }),
  };
  const snapshots = { save: async () => undefined, load: async function* () {} };
  const worker = new MachineWorker(machine, { log, clock, snapshots, logger: console, ...surroundings });
  work.push(feed(log, INBOX.topic, 0, await worker.open(0, stopping.signal), stopping.signal));
}

async function journal(length) {
  await eventually(async () => (await log.end(JOURNAL)) >= length);
  const { value } = await readToEnd(log, JOURNAL).next();
  return value.map((record) => JSON.parse(record.value));
}

describe('a gateway', () => {
  it.each([
    ['too many wait', { maxWaiting: 1 }],
    ['the machine lags', { maxLagMs: 0 }],
  ])('sends nothing more while %s', async (_, limits) => {
    const gateway = await gatewayWith(limits);
    const first = gateway.submit(cancel('a'));
    await expect(gateway.submit(cancel('b'))).rejects.toThrow(GatewayBusyError);
    await startMachine();
    expect([await first, await gateway.submit(cancel('c'))]).toMatchObject([{ orderId: 'a' }, { orderId: 'c' }]);
    expect(await log.end(INBOX)).toBe(2);
  });

  it('says that a retry is safe after a time-out, and sends nothing while the log is away', async () => {
    const gateway = await gatewayWith({ timeoutMs: 1 });
    const answer = gateway.submit(cancel('a'));
    await expect(answer).rejects.toThrow(OutcomeUnknownError);
    await expect(answer).rejects.toThrow('safe to send the same command again');
    expect(gateway.waitingCount).toBe(0);
    log.reaches = () => false;
    await expect(gateway.submit(cancel('b'))).rejects.toThrow(GatewayBusyError);
  });
});

describe('a live machine', () => {
  const command = (seq, more = {}) =>
    toNewRecord(INBOX, outsideRecord('test', seq, { ...cancel(`o${seq}`), at: AT, ...more }));

  it('writes its outputs again while the log is away, and skips none', async () => {
    await log.append([command(1), command(2)]);
    jest.spyOn(log, 'append').mockRejectedValueOnce(new LogAwayError('away'));
    await startMachine();
    expect(await journal(2)).toMatchObject([{ seq: 1 }, { seq: 2 }]);
  });

  it('rejects and counts junk, quotes little of it, and goes on', async () => {
    const monitor = { onJunk: jest.fn(), onSnapshot: jest.fn() };
    await log.append([{ ...INBOX, key: '', value: '{' }, command(1, { padding: 'x'.repeat(900_000) }), command(2)]);
    await startMachine({ monitor });
    const records = await journal(3);
    expect(records.map(({ message }) => message.reason ?? message.orderId)).toEqual(['invalid', 'invalid', 'o2']);
    expect(JSON.stringify(records).length).toBeLessThan(5_000);
    expect(monitor.onJunk).toHaveBeenCalledTimes(2);
  });

  it('writes nothing that follows from a reference event until every inbox has that event', async () => {
    const message = { type: 'member.admitted', at: AT, member: 'A' };
    await log.append([toNewRecord(INBOX, { v: 1, source: 'reference-data', partition: 0, seq: 1, cause: 7, message })]);
    let release;
    const untilRouted = jest.fn(() => new Promise((resolve) => (release = resolve)));
    await startMachine({ untilRouted });
    await eventually(() => release);
    await setImmediate();
    expect([untilRouted.mock.calls[0][0], await log.end(JOURNAL)]).toEqual([7, 0]);
    release();
    expect(await journal(1)).toHaveLength(1);
  });
});

describe('a standby', () => {
  const command = (seq) => toNewRecord(INBOX, outsideRecord('test', seq, { ...cancel(`o${seq}`), at: AT }));
  const answer = (seq) => {
    const message = { type: 'order.cancelled', at: AT, quantity: seq };
    return toNewRecord(JOURNAL, {
      v: 1,
      source: 'matching',
      partition: 0,
      seq,
      cause: seq - 1,
      replyTo: `test/${seq}`,
      message,
    });
  };
  const counting = {
    service: 'matching',
    initial: () => ({ count: 0 }),
    handle: (state, _, context) => context.emit({ type: 'order.cancelled', at: context.at, quantity: ++state.count }),
  };

  it("follows as far as the owner's mark, writes nothing, and on taking over writes just the rest", async () => {
    const handle = jest.fn(counting.handle);
    const snapshots = { save: async () => undefined, load: jest.fn(async function* () {}) };
    const worker = new MachineWorker({ ...counting, handle }, { log, clock, snapshots, logger: console });
    let mark = 1;
    const markOf = jest.spyOn(log, 'markOf').mockImplementation(async () => mark);
    log.prospectsIn = () => [0];
    await log.append([...[1, 2, 3, 4, 5].map(command), ...[1, 2, 3].map(answer)]);
    work.push(worker.standBy(stopping.signal));
    await eventually(() => handle.mock.calls.length === 1);
    mark = 3;
    await eventually(() => markOf.mock.calls.length > 3);
    expect([handle.mock.calls.length, await log.end(JOURNAL), worker.states]).toEqual([3, 3, []]);

    work.push(feed(log, INBOX.topic, 0, await worker.open(0, stopping.signal), stopping.signal));
    expect((await journal(5)).slice(3).map(({ seq, message }) => [seq, message.quantity])).toEqual([
      [4, 4],
      [5, 5],
    ]);
    expect([handle.mock.calls.length, snapshots.load.mock.calls.length]).toEqual([5, 1]);
  });

  it('is passed over if it has failed', async () => {
    const snapshots = { save: async () => undefined, load: async function* () {} };
    const logger = { warn: jest.fn() };
    const worker = new MachineWorker(counting, { log, clock, snapshots, logger });
    jest.spyOn(log, 'markOf').mockRejectedValueOnce(new Error('refused'));
    log.prospectsIn = () => [0];
    await log.append([command(1)]);
    work.push(worker.standBy(stopping.signal));
    await eventually(() => logger.warn.mock.calls.length === 1);

    work.push(feed(log, INBOX.topic, 0, await worker.open(0, stopping.signal), stopping.signal));
    expect(await journal(1)).toMatchObject([{ seq: 1 }]);
  });
});
