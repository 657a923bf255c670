import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { commandSchemaAt, commandsOf, DECIDERS, typeOf } from '@tachiai/contracts';
import { ROOT } from '@tachiai/testing';
import { z } from 'zod';
import { namesIn } from '../../tools/fixture/src/command-names';
import { logsFolderOf } from '../../tools/fixture/src/stored-log';
import { audited, eventsIn, expectToPass, released, storedAt, tampered } from './stored-logs';

const logs = storedAt(0);
const malformed = released('malformed');
const names = readFileSync(join(logsFolderOf(ROOT, 0), 'commands.txt'), 'utf8')
  .trimEnd()
  .split('\n');

describe('a log that commit 7d599fd wrote replays to the same bytes', () => {
  it.each(Object.keys(logs))('%s', (name) => expectToPass(logs[name]));
});

it('has a refusal of every released type of command', () => {
  const refusals = Object.values(malformed)
    .flatMap(eventsIn)
    .filter(({ reason }) => reason === 'invalid');
  const refused = new Set(refusals.map(({ command }) => command.type));
  expect(names.filter((name) => !name.includes('/') && !refused.has(name))).toEqual([]);
});

it('takes at revision 0 exactly the released commands, fields and choices; a change lists any other in its adds', () => {
  const types = ['clock.advance', ...DECIDERS.flatMap(commandsOf).map(typeOf)];
  const taken = types.flatMap((type) => (commandSchemaAt(type, 0) ? namesIn(type, commandSchemaAt(type, 0)) : []));
  expect(taken.sort()).toEqual(names);
});

describe('when zod words its complaints differently', () => {
  const [REFUSALS, JOURNAL] = [malformed['malformed/scenarios/cancellation'], 'tachiai.reference-data.events.0'];
  beforeAll(() => z.config(z.locales.ja()));
  afterAll(() => z.config(z.locales.en()));

  it('still passes the logs that quote it', async () => {
    let reworded = 0;
    for (const log of Object.values(malformed)) reworded += (await expectToPass(log)).reworded;
    expect(reworded).toBeGreaterThan(1_000);
  });

  it.each([
    ['another reason', '"reason":"invalid"', '"reason":"halted"', 'message.reason'],
    ['another command', '"stray":true', '"stray":false', 'message.command.stray'],
    ['another field at fault', '"message":"basePrice: ', '"message":"unit: ', 'message.message'],
  ])('fails a refusal that is forged to have %s', async (_forgery, text, replacement, field) => {
    const { log, offset } = tampered(REFUSALS, JOURNAL, text, replacement);
    expect(await audited(log)).toMatchObject({ passed: false, offset, field });
  });

  it('fails a refusal whose own sentence is forged', async () => {
    const { log, offset } = tampered(malformed.junk, JOURNAL, 'it is not a JSON object', 'it came too late');
    expect(await audited(log)).toMatchObject({ passed: false, offset, field: 'message.message' });
  });
});
