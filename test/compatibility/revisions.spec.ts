import { commandsOf, DECIDERS, decodeInboxRecord, eventsOf, NEWEST_REVISION, typeOf } from '@tachiai/contracts';
import { ROOT } from '@tachiai/testing';
import { storedScenariosOf } from '../../tools/fixture/src/scenarios';
import { expectToPass, storedAt } from './stored-logs';

/** The first two take a race between a trade and a halt, and the others a machine with a bug. A scenario has neither. */
const UNREACHABLE = ['trade.refused', 'off-auction.unfilled', 'quarantine.started', 'quarantine.ended'];

const revisions = Array.from({ length: NEWEST_REVISION }, (_, index) => [index + 1, storedAt(index + 1)]);
const [, newest] = revisions.at(-1);

describe.each(revisions)('a log of revision %i replays to the same bytes', (_revision, logs) => {
  it.each(Object.keys(logs))('%s', (name) => expectToPass(logs[name]));
});

it('has a log at the newest revision for each scenario; dist/fixture.js stores the missing ones', () => {
  expect([...storedScenariosOf(ROOT).keys()].filter((name) => !newest[name])).toEqual([]);
});

it('has every type of event at the newest revision, and every type of command carried out', () => {
  const counts = new Map();
  const count = (type, change) => counts.set(type, (counts.get(type) ?? 0) + change);
  for (const value of Object.values(newest).flatMap(({ streams }) => Object.values(streams).flat())) {
    const { message } = decodeInboxRecord(value);
    count(message?.type, 1);
    if (message?.type === 'command.rejected') count(message.command.type, -1);
  }
  const types = DECIDERS.flatMap((service) => [...commandsOf(service), ...eventsOf(service)]).map(typeOf);
  const missing = [...new Set(['clock.advance', ...types])].filter((type) => !(counts.get(type) > 0));
  expect(missing.sort()).toEqual(UNREACHABLE.toSorted());
});
