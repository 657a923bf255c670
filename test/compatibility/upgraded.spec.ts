import { addDays, dateOf, encodeRecord, formatInstant, NEWEST_REVISION, parseInstant } from '@tachiai/contracts';
import { MACHINES } from '@tachiai/exchange/machines';
import { Simulation } from '@tachiai/runtime';
import { order, STOCK } from '@tachiai/testing';
import { append } from '../../tools/fixture/src/stored-log';
import { runnerAtEndOf } from '../../tools/fixture/src/writer';
import { expectToPass, released } from './stored-logs';

const logs = { ...released('cases'), ...released('unfinished'), ...released('seeds') };

/** Takes up a released log with today's machines, and activates the newest revision. `play` gives a command's events. */
function upgraded(name) {
  const log = structuredClone(logs[name]);
  const events = [];
  const simulation = new Simulation(MACHINES, {
    partitions: log.partitions,
    revision: 0,
    onRecord(stream, record) {
      append(log, stream, encodeRecord(record));
      if (stream.topic.endsWith('.events')) events.push(JSON.parse(JSON.stringify(record.message)));
    },
    onFault(error) {
      throw error;
    },
  });
  for (const shard of simulation.shards)
    simulation.restore(shard, runnerAtEndOf(log, shard.machine, shard.inbox).save());
  const play = (at, command) => {
    simulation.play({ ...command, at }, parseInstant(at));
    return events.splice(0);
  };
  const at = formatInstant(Math.max(...simulation.shards.map(({ runner }) => runner.nowMs)));
  const activation = play(at, { type: 'rules.activate', revision: NEWEST_REVISION }).at(-1);
  expect(activation).toMatchObject({ type: 'rules.activated', revision: NEWEST_REVISION });
  return { log, play, from: activation.from };
}

const only = (type, events) => events.filter((event) => event.type === type);
const linesOf = (events, symbol) =>
  only('settlement.due', events)
    .filter((line) => line.symbol === symbol)
    .map(({ member, settlementDate, quantity, cash }) => `${settlementDate} ${member} ${quantity} ${cash}`)
    .sort();

it('completes a cancellation whose case was opened before the upgrade', async () => {
  const { log, play, from } = upgraded('unfinished/open-case');
  expect(from).toBe('2027-03-02T00:00:00.000+09:00');
  const approval = { type: 'cancellation.approve', symbol: '3401', applicationId: 'k1' };
  // An approval at revision 0 did not say which trades it covered, so it is given again.
  expect(play('2027-03-02T08:20', { ...approval, operator: 'sato' }).at(-1)).toMatchObject({
    type: 'cancellation.approved',
    approvalsLeft: 1,
  });
  const events = play('2027-03-02T08:30', { ...approval, operator: 'suzuki' });
  for (const type of ['trade.cancelled', 'settlement.revoked']) {
    expect(only(type, events).map(({ quantity, price }) => `${quantity}@${price}`)).toEqual(['6000@2990', '3000@2980']);
  }
  expect(linesOf(play('2027-03-02T18:01', { type: 'clock.advance' }), '3401')).toEqual([
    '2027-03-03 KITA -100 300000',
    '2027-03-03 MINAMI 100 -300000',
  ]);
  await expectToPass(log);
});

it('settles the trades of the day before the upgrade once, and then those of the day after', async () => {
  const { log, play } = upgraded('unfinished/unsettled-trades');
  play('2027-03-02T08:30', { ...order('KITA/n1', 'buy', 300, '905'), symbol: '3402' });
  play('2027-03-02T08:30', { ...order('MINAMI/n2', 'sell', 300, '905'), symbol: '3402' });
  expect(linesOf(play('2027-03-08T18:01', { type: 'clock.advance' }), '3402')).toEqual([
    '2027-03-03 KITA -100 90000',
    '2027-03-03 MINAMI 100 -90000',
    '2027-03-04 KITA 300 -271500',
    '2027-03-04 MINAMI -300 271500',
  ]);
  await expectToPass(log);
});

describe('with whatever state its wrong results left, a log is upgraded, trades on and passes the audit', () => {
  const names = Object.keys(logs).filter((name) => name.startsWith('cases/interactions/'));
  it.each([...names, 'seeds/8'])('%s', async (name) => {
    const { log, play, from } = upgraded(name);
    const symbol = 'LATER';
    const listing = play(from, { type: 'instrument.list', ...STOCK, symbol });
    for (const member of ['BUYER', 'SELLER']) play(from, { type: 'member.admit', member });
    const events = Array.from({ length: 7 }, (_, ahead) => addDays(dateOf(parseInstant(from)), ahead)).flatMap(
      (date) => [
        ...play(`${date}T08:30`, { ...order('BUYER/1', 'buy', 100, '500'), symbol }),
        ...play(`${date}T08:30`, { ...order('SELLER/1', 'sell', 100, '500'), symbol }),
        ...play(`${date}T23:00`, { type: 'clock.advance' }),
      ],
    );
    const own = [...listing, ...events].filter((event) => event.symbol === symbol);
    expect(only('trade.executed', own).length).toBeGreaterThan(0);
    expect(only('trade.executed', own)).toHaveLength(only('day.opened', own).length);
    expect(only('settlement.instructed', own)).toHaveLength(only('trade.executed', own).length);
    await expectToPass(log);
  });
});
