import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { isBookMethod } from '@tachiai/contracts';
import { ROOT } from '@tachiai/testing';
import { breachesIn } from '../tools/simulate/src/checkers';
import { checkAnswers } from '../tools/simulate/src/checkers/answers';
import { checkBooks } from '../tools/simulate/src/checkers/book';
import { checkEvents } from '../tools/simulate/src/checkers/events';
import { checkOptionBooks } from '../tools/simulate/src/checkers/options/books';
import { checkExercises } from '../tools/simulate/src/checkers/options/exercises';
import { checkPositions } from '../tools/simulate/src/checkers/options/positions';
import { checkPremiums } from '../tools/simulate/src/checkers/options/premiums';
import { checkStrategies } from '../tools/simulate/src/checkers/options/strategies';
import { checkProcedures } from '../tools/simulate/src/checkers/procedures';
import { checkRecovery } from '../tools/simulate/src/checkers/recovery';
import { checkRevisions } from '../tools/simulate/src/checkers/revisions';
import { checkSettlement } from '../tools/simulate/src/checkers/settlement';
import { History } from '../tools/simulate/src/history';
import { Play } from '../tools/simulate/src/play';
import { Tally } from '../tools/simulate/src/tally';

const OPTION = /-([CP]-|S)\d/;

const simulate = (...flags) =>
  spawnSync(process.execPath, [join(ROOT, 'dist/simulate.js'), ...flags], { encoding: 'utf8' });

describe('the fault simulation', () => {
  it('passes its first seeds, which meet the faults and the procedures', () => {
    const { status, stdout, stderr } = simulate('--seeds', '6', '--json');
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    const { faults, met } = JSON.parse(stdout);
    expect(Object.keys(faults)).toEqual(
      expect.arrayContaining([
        'crash in mid-append',
        'doubled instance',
        'lost mark',
        'damaged snapshot',
        'takeover by a standby',
      ]),
    );
    expect(Object.keys(met)).toEqual(
      expect.arrayContaining([
        ...['rotation', 'allocation at a daily limit', 'first price of a new listing', 'trading.halted'],
        ...['close under the 2019 edition', 'close under the 2024 edition', 'trade.cancelled'],
        ...['trade by correction', 'trade by restoration', 'trade by distribution'],
        ...['upgrade', 'start at the newest revision', 'calendar.closed'],
      ]),
    );
  });

  it('writes the same log for the same seed, and another for another', () => {
    const [first, again, other] = ['7', '7', '8'].map((seed) => simulate('--seed', seed, '--days', '1').stdout);
    expect(first).toMatch(/^1 of 1 seeds passed: \d+ records, digest \w+\.\n$/);
    expect(again).toBe(first);
    expect(other).not.toBe(first);
  });

  it('fails when a recovering machine finds other events in its journal', async () => {
    const play = new Play(1, 1);
    const store = play.log.store.bind(play.log);
    const forge = (record) => ({ ...record, value: record.value.replace('"phase":"pre-open"', '"phase":"open"') });
    play.log.store = (records, mark) => store(records.map(forge), mark);
    await expect(play.run()).rejects.toThrow(/The partition has stopped/);
  });
});

describe('the simulation at revision 0', () => {
  let breaches;
  beforeAll(async () => (breaches = breachesIn(await new Play(2, 2, 0).run(), new Tally(), true)));

  it.each([
    ['corporate-actions', /A base price does not take in each action once/],
    ['closed-days', /An obligation was left on a closed day/],
    ['approvals', /A trade was voided that was not approved/],
    ['void-trades', /A void trade is left in a fee/],
  ])('fails the checker %s when it is judged strictly', (name, complaint) => {
    expect(breaches.get(name)?.message).toMatch(complaint);
  });

  it('passes the checkers that apply to every revision', () => {
    expect(breaches.size).toBe(4);
  });
});

describe("the simulation's checkers", () => {
  let played;
  beforeAll(async () => (played = await new Play(1, 1).run()));

  /** The history, with a stock's first event of a type changed in place. A trade is one of the book's. */
  function tampered(service, type, change) {
    const history = new History(played.log, played.sightings);
    const records = history.journalsOf(service).flat();
    const isWanted = ({ symbol, method = 'auction' }) => !OPTION.test(symbol) && isBookMethod(method as never);
    change(records.find(({ message }) => message.type === type && isWanted(message as never)));
    return history;
  }

  it.each([
    ['matching', 'trade.executed', ({ message }) => (message.quantity *= 1000), checkBooks, /more than was open/],
    ['matching', 'order.expired', ({ message }) => message.quantity++, checkBooks, /ended with another quantity/],
    ['matching', 'day.opened', ({ message }) => (message.upperLimit += '0'), checkBooks, /daily limit is wrong/],
    ['matching', 'order.accepted', (record) => delete record.replyTo, checkAnswers, /never answered/],
    ['matching', 'order.accepted', ({ message }) => delete message.side, checkEvents, /does not fit its schema/],
    ['matching', 'trade.executed', ({ message }) => (message.type = 'trade.cancelled'), checkProcedures, /not stand/],
    [
      'matching',
      'day.opened',
      ({ message }) => (message.goingEx = message.goingEx ? undefined : []),
      checkRevisions,
      /wrong revision/,
    ],
    ['settlement', 'settlement.instructed', ({ message }) => (message.amount = '1'), checkSettlement, /not the sum/],
  ])('see a change to a %s event, %s', (service, type, change, check, complaint) => {
    expect(() => check(played, new Tally())).not.toThrow();
    expect(() => check(tampered(service, type, change), new Tally())).toThrow(complaint);
  });

  it('see a state that differs after recovery', () => {
    const sightings = played.sightings.map((sighting) => ({ ...sighting, fingerprint: 'other' }));
    expect(() => checkRecovery(new History(played.log, sightings), new Tally())).toThrow(/recovered state differs/);
  });
});

describe("the simulation's checkers of options", () => {
  let played;
  // A seed that reaches an expiry.
  beforeAll(async () => (played = await new Play(5, 3).run()));

  it.each([
    ['matching', 'trade.executed', (event) => (event.quantity *= 1000), checkOptionBooks, /more than was open/],
    ['matching', 'strategy.executed', (event) => event.quantity++, checkStrategies, /without one of its legs/],
    ['options', 'position.changed', (event) => event.long++, checkPositions, /Longs differ from shorts/],
    ['options', 'option.assigned', (event) => event.quantity--, checkExercises, /Assigned differs from exercised/],
    ['settlement', 'settlement.instructed', (event) => (event.amount = '1'), checkPremiums, /not its price/],
  ])('see a change to a %s event, %s', (service, type, change, check, complaint) => {
    const history = new History(played.log, played.sightings);
    expect(() => check(history, new Tally())).not.toThrow();
    change(history.eventsOf(service, type).find(({ symbol, buyer }) => OPTION.test(symbol) && !buyer?.strategy));
    expect(() => check(history, new Tally())).toThrow(complaint);
  });
});
