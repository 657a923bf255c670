import { parseInstant } from '@tachiai/contracts';
import { MACHINES } from '@tachiai/exchange/machines';
import { outsideRecord, Runner, Simulation } from '@tachiai/runtime';
import { order, STOCK, TestMarket } from '@tachiai/testing';

const ACTIVATE = { type: 'rules.activate', revision: 1, symbol: undefined };
const revisionsOf = ({ simulation }) => [...new Set(simulation.shards.map(({ runner }) => runner.revision))];

it('starts a new exchange at the newest revision, at once', () => {
  const market = new TestMarket({ partitions: 2, restarts: false });
  expect(market.events[0]).toEqual({
    type: 'rules.activated',
    at: market.events[1].at,
    revision: 1,
    from: market.events[1].at,
  });
  expect(revisionsOf(market)).toEqual([1]);
});

it.each([
  ['2026-12-21 07:49', '2026-12-21T07:59'],
  ['2026-12-21 07:49:01', '2026-12-22T00:00'],
  ['2026-12-21 12:00', '2026-12-22T00:00'],
  ['2026-12-21 23:55', '2026-12-22T00:05'],
])('sent at %s, applies in every machine from %s and not before', (sentAt, from) => {
  const market = new TestMarket({ revision: 0, partitions: 3, restarts: false });
  market.at(sentAt);
  expect(market.must(ACTIVATE)).toMatchObject([{ type: 'rules.activated', from: `${from}:00.000+09:00` }]);
  const advanceTo = (ms) => market.send({ type: 'clock.advance', at: new Date(ms).toISOString(), symbol: undefined });
  advanceTo(parseInstant(from) - 1);
  expect(revisionsOf(market)).toEqual([0]);
  advanceTo(parseInstant(from));
  expect(revisionsOf(market)).toEqual([1]);
});

it('gives refusals their codes from that moment, across a restart', () => {
  const market = new TestMarket({ revision: 0 });
  market.at('09:00');
  market.must(ACTIVATE);
  const before = market.refused(order('A/1', 'buy', 1, 500));
  market.at('2026-12-22 09:00');
  const after = market.refused(order('A/1', 'buy', 1, 500));
  expect([before.code, before.values, before.message]).toEqual([undefined, undefined, after.message]);
  expect(after).toMatchObject({ code: 'odd-lot', values: { quantity: 1, unit: 100 } });
});

it('answers a repeat with the first answer, and refuses a revision that it does not know', () => {
  const market = new TestMarket();
  expect(market.refused(ACTIVATE).firstAnswer).toEqual(market.events[0]);
  expect(market.refused({ ...ACTIVATE, revision: 2 })).toMatchObject({ code: 'revision-unknown' });
  expect(market.refused({ ...ACTIVATE, revision: 0 })).toMatchObject({ code: 'field-too-small' });
});

it('writes version 2 in every inbox, and version 1 in the journal', () => {
  const versions = new Map();
  const onRecord = ({ topic }, { v, message }) => message.type.startsWith('rules.') && versions.set(topic, v);
  new Simulation(MACHINES, { onRecord }).play(
    { type: 'member.admit', at: '2026-12-21T07:00', member: 'A' },
    parseInstant('2026-12-21T07:00'),
  );
  expect([...versions].filter(([, v]) => v === 2)).toHaveLength(MACHINES.length);
  expect([...versions].filter(([, v]) => v === 1)).toEqual([['tachiai.reference-data.events', 1]]);
});

describe('one machine', () => {
  function runnerOf(service) {
    const events = [];
    const sink = ({ topic }, { message }) => topic.endsWith('.events') && events.push(message);
    const runner = new Runner(
      MACHINES.find((machine) => machine.service === service),
      { partition: 0, partitions: 1, sink },
    );
    return { runner, events };
  }

  it('still refuses an activation in a record of version 1, as the first release did', () => {
    const { runner, events } = runnerOf('reference-data');
    runner.take({ ...outsideRecord('x', 0, { type: 'rules.activate', at: '2026-12-21T07:00', revision: 1 }), v: 1 }, 0);
    expect([events[0].message, runner.revision]).toEqual(['There is no command "rules.activate".', 0]);
  });

  it('changes as it hears, if the moment has already passed for it', () => {
    const { runner } = runnerOf('matching');
    const from = (seq, message) =>
      runner.take({ v: 1, source: 'reference-data', partition: 0, seq, message }, runner.offset);
    from(1, { type: 'instrument.listed', at: '2026-12-21T07:00', ...STOCK });
    runner.take(outsideRecord('clock', 0, { type: 'clock.advance', at: '2026-12-22T10:00' }), runner.offset);
    from(2, { type: 'rules.activated', at: '2026-12-21T20:00', revision: 1, from: '2026-12-22T00:00' });
    expect([runner.revision, runner.at]).toEqual([1, '2026-12-22T10:00:00.000+09:00']);
  });
});
