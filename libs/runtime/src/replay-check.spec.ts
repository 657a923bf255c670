import { MemoryLog, readToEnd } from '@tachiai/log';
import { eventually } from '@tachiai/testing';
import { differOnlyInBorrowedWords, feed, MachineWorker, outsideRecord, toNewRecord } from '.';

const INBOX = { topic: 'tachiai.matching.commands', partition: 0 };
const JOURNAL = { topic: 'tachiai.matching.events', partition: 0 };
const MARK = { ...INBOX, group: 'tachiai.matching.machine' };
const AT = '2026-12-21T09:00:00.000+09:00';
const command = (seq) =>
  toNewRecord(
    INBOX,
    outsideRecord('test', seq, { type: 'order.cancel', at: AT, symbol: '1001', member: 'A', orderId: `o${seq}` }),
  );

let log, stopping, work;
beforeEach(() => ([log, stopping, work] = [new MemoryLog(1), new AbortController(), []]));
afterEach(async () => {
  stopping.abort();
  await Promise.all(work);
});

/** `quantitiesFor` says which events each order gets. The stored journal has one, of 100. */
function workerWith(quantitiesFor = (_orderId) => [100]) {
  const handle = (_, { orderId }, context) => {
    for (const quantity of quantitiesFor(orderId))
      context.emit({ type: 'order.cancelled', at: context.at, orderId, quantity });
  };
  const snapshots = { save: jest.fn(async () => undefined), load: async function* () {} };
  const logger = { error: jest.fn(), warn: jest.fn() };
  const clock = { nowMs: () => Date.parse(AT), ticks: false };
  const worker = new MachineWorker(
    { service: 'matching', initial: () => ({}), handle },
    { log, clock, snapshots, logger },
  );
  return Object.assign(worker, { logger, snapshots });
}

async function run(worker, signal = stopping.signal) {
  const feeding = feed(log, INBOX.topic, 0, await worker.open(0, signal), signal);
  work.push(feeding);
  await eventually(() => worker.isCaughtUp || worker.differences.size > 0);
  return { feeding };
}

/** Three commands, and their answers. */
async function storeLog() {
  await log.append([1, 2, 3].map(command));
  const first = new AbortController();
  const { feeding } = await run(workerWith(), first.signal);
  await eventually(async () => (await log.end(JOURNAL)) === 3);
  first.abort();
  await feeding;
}

const changed = (orderId, quantities) => (each) => (each === orderId ? quantities : [100]);

it.each([
  [
    'a changed field',
    changed('o2', [200]),
    'offset 1, field message.quantity',
    /The log has 100. The replay gives 200/,
  ],
  ['one event fewer', changed('o2', []), 'offset 1, field cause', /not the order.cancelled/],
  ['one event more', changed('o2', [100, 100]), 'offset 2, field cause', /not the order.cancelled/],
  ['one event fewer at the end', changed('o3', []), 'offset 2', /does not write this/],
  ['one event more at the end', changed('o3', [100, 100]), 'offset 3', /ends without this order.cancelled/],
])('stops a recovering machine at %s, and it writes nothing', async (_, quantitiesFor, place, problem) => {
  await storeLog();
  // A command is waiting, unless its answer would stand in for the missing event.
  if (quantitiesFor('o3').length > 0) await log.append([command(4)]);
  const worker = workerWith(quantitiesFor);
  const { feeding } = await run(worker);
  expect(worker.differences.get(0).place).toBe(`tachiai.matching.events, partition 0, ${place}`);
  expect(worker.logger.error.mock.calls).toEqual([[expect.anything(), expect.stringMatching(problem)]]);
  expect([worker.isCaughtUp, worker.states]).toEqual([false, []]);
  stopping.abort();
  await feeding;
  expect([await log.end(JOURNAL), worker.snapshots.save.mock.calls]).toEqual([3, []]);
});

it('stops at an event that was sent to another service than the replay sends it to', async () => {
  await storeLog();
  const { value: stored } = await readToEnd(log, JOURNAL).next();
  const { value: commands } = await readToEnd(log, INBOX).next();
  log = new MemoryLog(1);
  const routed = ({ value }) => value.replace('"message"', '"copiedTo":["settlement"],"message"');
  await log.append(commands.map(({ value }) => ({ ...INBOX, key: '', value })));
  await log.append(
    stored.map((record) => ({ ...JOURNAL, key: '', value: routed(record) })),
    { ...MARK, offset: 3 },
  );
  const worker = workerWith();
  await run(worker);
  expect(worker.differences.get(0).details.field).toBe('copiedTo');
});

it('also compares what was written after a mark that was lost', async () => {
  await storeLog();
  await log.append([], { ...MARK, offset: 1 });
  const worker = workerWith(changed('o3', [200]));
  await run(worker);
  expect([worker.differences.get(0).details.field, await log.end(JOURNAL)]).toEqual(['message.quantity', 3]);
});

it('passes over repeats, and goes on', async () => {
  await storeLog();
  const { value: stored } = await readToEnd(log, JOURNAL).next();
  await log.append([...stored.map(({ value }) => ({ ...JOURNAL, key: '', value })), command(4)]);
  const worker = workerWith();
  await run(worker);
  await eventually(async () => (await log.end(JOURNAL)) === 7);
  expect(worker.differences.size).toBe(0);
});

it('stops a standby at a difference, and its process does not take the partition over', async () => {
  await storeLog();
  log.prospectsIn = () => [0];
  const standby = workerWith(changed('o4', [200]));
  work.push(standby.standBy(stopping.signal));
  const owning = new AbortController();
  await run(workerWith(), owning.signal);
  await log.append([command(4)]);
  await eventually(() => standby.differences.size === 1);
  owning.abort();
  await log.append([command(5)]);
  await run(standby);
  expect([standby.differences.get(0).place, standby.isCaughtUp]).toEqual([expect.stringContaining('offset 3'), false]);
});

describe('wording that revision 0 borrowed', () => {
  const rejection = (command, message, more = {}) =>
    JSON.stringify({
      v: 1,
      seq: 1,
      message: { type: 'command.rejected', command, reason: 'invalid', message, ...more },
    });
  const junk = (words, offset = 0) => rejection('{x', `The record at ${offset} is junk: it is not JSON (${words}).`);
  const empty = { type: 'member.admit', at: AT, member: '' };
  const ZODS = 'member: Too small: expected string to have >=1 characters.';

  it.each([
    ["another Node's", junk('at position 1'), junk('at position 1 (line 1 column 2)')],
    ["another zod's", rejection(empty, 'member: Too short.'), rejection(empty, ZODS)],
  ])('may be %s', (_, one, other) => expect(differOnlyInBorrowedWords(one, other)).toBe(true));

  it.each([
    ['our part of the sentence', junk('a'), junk('a', 1)],
    ['the field', rejection(empty, 'name: Too short.'), rejection(empty, ZODS)],
    ['the command', rejection({ ...empty, name: 'x' }, 'member: Too short.'), rejection(empty, ZODS)],
    ['a sentence of ours', rejection({ type: 'x' }, 'Forged.'), rejection({ type: 'x' }, 'There is no command "x".')],
    ['a refusal with a code', rejection(empty, 'member: a.', { code: 'c' }), rejection(empty, ZODS, { code: 'c' })],
    ['white space', junk('a').replace(',', ', '), junk('b')],
  ])('excuses no change to %s', (_, one, other) => expect(differOnlyInBorrowedWords(one, other)).toBe(false));
});
