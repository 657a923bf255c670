import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inboxOf, SERVICES } from '@tachiai/contracts';
import { nameOf } from '@tachiai/log';
import { jsonLines, ROOT, scratchFolder, STOCK, tachiai } from '@tachiai/testing';
import { emptyCluster, PARTITIONS, startCluster } from './support/cluster';
import { SYMBOLS } from './support/load';
import { Observer } from './support/observer';
import { expectSameAfterRebuild } from './support/projections';
import { journalsOf, play, stepsOf } from './support/scenario';

const examples = readdirSync(join(ROOT, 'examples')).filter((name) => name.endsWith('.jsonl'));
/** The services whose procedures take several steps, and pass between services. */
const PROCEDURAL = ['halts', 'cancellation', 'corrections', 'distribution'];

const killed = new Set();
let cluster;
let isUsed = false;
beforeAll(async () => (cluster = await startCluster({ environment: { TACHIAI_CLOCK: 'driven' } })));

/** The services that decide something in these steps, and those that keep tables of the outcome. */
const servicesIn = (steps) => [
  ...new Set(steps.flatMap(({ effects }) => effects.map(({ record }) => record.source))),
  ...['order-entry', 'market-data'],
];

async function expectSameAsRun(file, { servicesFor = servicesIn, around = undefined }) {
  if (isUsed) await emptyCluster(cluster);
  isUsed = true;
  const steps = stepsOf(jsonLines(readFileSync(file, 'utf8')), PARTITIONS);
  await cluster.run(servicesFor(steps));
  const observer = new Observer(cluster.log);
  await play(cluster, observer, steps, around?.(steps)).finally(() => observer.stop());

  const effects = steps.flatMap((step) => step.effects);
  const simulatedIn = (stream) => effects.filter((each) => nameOf(each.stream) === nameOf(stream));
  const journals = journalsOf(cluster.log, (stream) => observer.recordsIn(stream));
  expect(observer.faults).toEqual([]);
  expect(journals).toEqual(journalsOf(cluster.log, (stream) => simulatedIn(stream).map(({ record }) => record)));
  const { stdout } = tachiai(['run', file, '--json', '--partitions', String(PARTITIONS)]);
  // The first event of each is the activation, which has another time.
  expect(Object.values(journals).flat().slice(1).sort()).toEqual(stdout.trimEnd().split('\n').slice(1).sort());
  await expectSameAfterRebuild(cluster);
  expect(JSON.parse(await cluster.tachiai(['audit', '--json']))).toMatchObject({ passed: true });
}

it('gives the events of tachiai run from every service, for a day with an issue in each partition', async () => {
  const at = (time) => `2026-12-21T${time}`;
  const pair = (time, symbol, price) =>
    ['buy', 'sell'].map((side, index) => ({
      ...{ type: 'order.place', at: at(time), symbol, member: 'AB'[index], orderId: time },
      ...{ side, quantity: 200 + 100 * index, price, capacity: 'agency' },
    }));
  const commands = [
    ...['A', 'B'].map((member) => ({ type: 'member.admit', at: at('07:00'), member })),
    ...SYMBOLS.map((symbol) => ({ type: 'instrument.list', at: at('07:00'), ...STOCK, symbol })),
    ...SYMBOLS.flatMap((symbol) => pair('08:30', symbol, '501')),
    ...SYMBOLS.flatMap((symbol) => pair('09:30', symbol, '502')),
    ...pair('10:00', SYMBOLS[0], '500.5'),
    { type: 'clock.advance', at: '2026-12-22T08:01' },
  ];
  const file = join(scratchFolder(), 'day.jsonl');
  writeFileSync(file, commands.map((command) => JSON.stringify(command)).join('\n'));
  await expectSameAsRun(file, { servicesFor: () => SERVICES });
});

/**
 * Kills each procedural service twice: just as it is sent the first of its commands, and so that it is down when
 * the last one comes. Between them it holds a procedure that is half done.
 */
function killingInMidProcedure(steps) {
  const victims = PROCEDURAL.map((service) => {
    const own = steps.filter(({ stream, record }) => stream.topic === inboxOf(service) && record.source !== 'clock');
    return { service, first: own[0], last: own.at(-1) };
  });
  return async (step, send) => {
    const victim = victims.find(({ first, last }) => step === first || step === last);
    if (!victim) return send();
    const [replica] = cluster.replicasOf(victim.service);
    if (step === victim.first) await send();
    await replica.stop('SIGKILL');
    if (step !== victim.first) await send();
    await replica.start();
    if (step !== victim.first) killed.add(victim.service);
  };
}

for (const name of examples) {
  it(`gives the events of tachiai run for ${name}, each once, though services are killed in mid-procedure`, () =>
    expectSameAsRun(join(ROOT, 'examples', name), { around: killingInMidProcedure }));
}

it('has killed each procedural service with a procedure half done', () => expect(killed).toEqual(new Set(PROCEDURAL)));
