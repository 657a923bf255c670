import { createHash, createPublicKey, verify } from 'node:crypto';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { inboxOf, journalOf, parseInstant } from '@tachiai/contracts';
import { audit } from '@tachiai/exchange/audit/audit';
import { DifferenceError } from '@tachiai/exchange/audit/difference';
import { exportSource } from '@tachiai/exchange/audit/export';
import { createKeyFiles, readPrivateKey, readPublicKey } from '@tachiai/exchange/audit/keys';
import { sourceOf } from '@tachiai/exchange/audit/log-source';
import { checkSeals } from '@tachiai/exchange/audit/seal-checks';
import { sealDaily } from '@tachiai/exchange/audit/seal-daily';
import { sealFilesIn } from '@tachiai/exchange/audit/seal-files';
import { newSeals } from '@tachiai/exchange/audit/sealer';
import { withSource } from '@tachiai/exchange/audit/with-source';
import { everyStreamOf } from '@tachiai/exchange/audit/source';
import { MACHINES } from '@tachiai/exchange/machines';
import { MemoryLog } from '@tachiai/log';
import { Simulation, toNewRecord } from '@tachiai/runtime';
import { eventually, scratchFolder, tachiai, TestMarket } from '@tachiai/testing';
import { startTestExchange } from '@tachiai/testing/exchange';
import fc from 'fast-check';
import { Client } from 'pg';

const [INBOX, JOURNAL] = ['tachiai.matching.commands.0.jsonl', 'tachiai.matching.events.0.jsonl'];
const [SETTLEMENT_INBOX, HALTS_INBOX] = ['tachiai.settlement.commands.0.jsonl', 'tachiai.halts.commands.0.jsonl'];
const FAR_LATER = '2999-01-01T09:00';
const home = scratchFolder();
const [data, exported, key] = ['data', 'export', 'key'].map((name) => join(home, name));
const order = (member, side, orderId, price = '500') =>
  ({ type: 'order.place', symbol: '1001', member, orderId, side, quantity: 100, price, capacity: 'agency' }) as const;

/** Two days with two trades each, and a halt. */
function scenario(meddle = (_market) => undefined) {
  const market = new TestMarket({ restarts: false });
  for (const date of ['2026-12-21', '2026-12-22']) {
    market.at(`${date} 09:10`);
    for (const price of ['500', '501']) {
      market.send(order('A', 'sell', `s${price}`, price));
      market.send(order('B', 'buy', `b${price}`, price));
    }
    if (date === '2026-12-22') meddle(market);
    market.send({ type: 'halt.impose', haltId: date, operator: 'op', reason: 'abnormal-trading' });
    market.send({ type: 'halt.lift', haltId: date, operator: 'op' });
    market.at('18:01');
  }
  return market.commands;
}

/** Every record that the commands lead to, in the order that it is written. */
function recordsOf(commands, partitions = 1) {
  const records = [];
  const onRecord = (stream, record) => records.push(toNewRecord(stream, record));
  const simulation = new Simulation(MACHINES, { partitions, onRecord });
  for (const command of commands) simulation.play(command, command.at === FAR_LATER ? 0 : parseInstant(command.at));
  return records;
}

async function logOf(records, partitions = 1) {
  const log = new MemoryLog(partitions);
  await log.append(records);
  return log;
}

/** An export in which everything follows from the records. */
async function exportOf(records) {
  const folder = scratchFolder();
  await exportSource(await sourceOf(await logOf(records)), folder);
  return folder;
}

const linesOf = (file, folder = exported) => fs.readFileSync(join(folder, file), 'utf8').split('\n').slice(0, -1);
const indexOf = (file, text) => linesOf(file).findIndex((line) => line.includes(text));
const placeOf = (file, index) => `${file}, line ${index + 1}`;

/** A copy of the export with one file edited. Unless `careless`, the forger mends the manifest too. */
function edited(file, edit, { careless = false } = {}) {
  const folder = scratchFolder();
  fs.cpSync(exported, folder, { recursive: true });
  const lines = linesOf(file);
  edit(lines);
  fs.writeFileSync(join(folder, file), lines.map((line) => `${line}\n`).join(''));
  const manifest = JSON.parse(fs.readFileSync(join(folder, 'manifest.json'), 'utf8'));
  for (const stream of careless ? [] : manifest.streams) {
    if (file === `${stream.topic}.${stream.partition}.jsonl`) stream.records = lines.length;
    stream.answered = 0;
  }
  fs.writeFileSync(join(folder, 'manifest.json'), JSON.stringify(manifest));
  return folder;
}

/** The summary, or the difference. */
async function outcomeOf(folder, { seals = undefined, publicKey = `${key}.pub`, complete = false } = {}) {
  try {
    const chain = seals && checkSeals(sealFilesIn(seals), [readPublicKey(publicKey)]);
    return await withSource(folder, (source) => audit(source, { seals: chain, complete }));
  } catch (error) {
    if (error instanceof DifferenceError) return error.difference;
    throw error;
  }
}

const published = { seals: join(data, 'seals') };
const replace = (index, from, to) => (lines) => (lines[index] = lines[index].replace(from, to));

beforeAll(async () => {
  const input = scenario()
    .map((command) => JSON.stringify(command))
    .join('\n');
  tachiai(['run', '-', '--data', data], { input });
  expect(tachiai(['seal', '--new-key', key]).status).toBe(0);
  for (const date of ['2026-12-21', '2026-12-22']) {
    const { stdout } = tachiai(['seal', '--data', data, '--key', key, '--through', date]);
    expect(stdout).toMatch(new RegExp(`^Sealed ${date}: [0-9a-f]{64}\n$`));
  }
  expect(tachiai(['export', '--data', data, '--out', exported]).stdout).toMatch(/and 2 seals/);
});

describe('the commands', () => {
  it('exit 0 with a summary, and leave the log as it was', () => {
    const before = fs.readFileSync(join(data, 'log/data.mdb'));
    const { status, stdout } = tachiai(['audit', data, '--public-key', `${key}.pub`, '--complete']);
    expect(stdout).toMatch(/^The audit passed.*with 4 trades.*through 2026-12-22, signed with the given key; 0 rec/s);
    expect(status).toBe(0);
    expect(fs.readFileSync(join(data, 'log/data.mdb')).equals(before)).toBe(true);
  });

  it('exit 1 naming a changed price, with both values and its cause', () => {
    const index = indexOf(JOURNAL, 'trade.executed');
    const { status, stdout } = tachiai(['audit', edited(JOURNAL, replace(index, '"500"', '"499"'))]);
    expect(status).toBe(1);
    expect(stdout.split('\n')).toEqual([
      `The audit failed at ${placeOf(JOURNAL, index)}.`,
      'The record is not the trade.executed that matching writes in the replay.',
      '  field     message.price',
      '  found     "499"',
      '  expected  "500"',
      `  cause     ${placeOf(INBOX, indexOf(INBOX, 'b500'))}`,
      '',
    ]);
  });

  it('exit 1 if a key is given and the seals were taken away', async () => {
    const folder = await exportOf(recordsOf(scenario()));
    const { status, stdout } = tachiai(['audit', folder, '--public-key', `${key}.pub`, '--json']);
    expect([status, JSON.parse(stdout)]).toMatchObject([1, { passed: false, place: join(folder, 'seals') }]);
  });

  it('exit 2 for a data folder that was copied only in part', () => {
    const copy = scratchFolder();
    fs.cpSync(data, copy, { recursive: true });
    fs.truncateSync(join(copy, 'log/data.mdb'), 20_000);
    expect(tachiai(['audit', copy])).toMatchObject({ status: 2, stderr: expect.stringContaining('cut short') });
  });

  it('take neither key for the other', () => {
    expect(() => readPublicKey(key)).toThrow('is a private key');
    expect(() => readPrivateKey(`${key}.pub`)).toThrow('is not an unencrypted Ed25519 private key');
  });

  it('replace neither a key nor an export', async () => {
    expect(() => createKeyFiles(key)).toThrow('exists already');
    await expect(withSource(data, (source) => exportSource(source, exported))).rejects.toThrow('is not empty');
  });
});

describe.each([
  [JOURNAL, 'trade.executed'],
  [SETTLEMENT_INBOX, 'trade.executed'],
  [INBOX, 'halt.started'],
])('in %s, the audit names the %s', (file, type) => {
  const expectAt = async (edit, details, shift = 0) => {
    const index = indexOf(file, type);
    const outcome = await outcomeOf(edited(file, (lines) => edit(lines, index)));
    expect(outcome).toMatchObject({ place: placeOf(file, index + shift), ...details });
  };
  const change = (line) => line.replace('"symbol":"1001"', '"symbol":"1002"');
  const changed = { field: 'message.symbol', found: '"1002"', expected: '"1001"' };

  it('that was changed', () => expectAt((lines, at) => (lines[at] = change(lines[at])), changed));
  it('that was dropped', () => expectAt((lines, at) => lines.splice(at, 1), { field: 'seq' }));
  it('that was swapped with the next', () =>
    expectAt((lines, at) => lines.splice(at, 2, lines[at + 1], lines[at]), { field: 'seq' }));
  it('that was repeated with a change', () =>
    expectAt((lines, at) => lines.splice(at + 1, 0, change(lines[at])), changed, 1));
  it('that was only written another way', () =>
    expectAt((lines, at) => (lines[at] = lines[at].replace('"seq":', '"seq": ')), {
      found: expect.stringContaining('"seq": '),
    }));
});

describe('a forged', () => {
  const forge = (message, head = {}) =>
    JSON.stringify({
      v: 1,
      source: 'gateway:x',
      partition: 0,
      seq: 1,
      ...head,
      message: { at: '2026-12-21T09:10', ...message },
    });

  it('command is named as the cause of an event that the journal lacks', async () => {
    const index = indexOf(INBOX, 's501');
    const outcome = await outcomeOf(edited(INBOX, (lines) => lines.splice(index, 0, forge(order('C', 'buy', 'f')))));
    expect(outcome).toMatchObject({ place: placeOf(JOURNAL, indexOf(JOURNAL, 's501')), cause: placeOf(INBOX, index) });
  });

  it('command at the very end is named by the manifest, and else cannot pass for a complete log', async () => {
    const append = (lines) => lines.push(forge(order('C', 'buy', 'f')));
    const place = placeOf(INBOX, linesOf(INBOX).length);
    expect(await outcomeOf(edited(INBOX, append, { careless: true }))).toMatchObject({ place });
    expect(await outcomeOf(edited(INBOX, append), published)).toMatchObject({ unwrittenEvents: 1, unsealedRecords: 1 });
    expect(await outcomeOf(edited(INBOX, append), { complete: true })).toMatchObject({ cause: place });
  });

  it('command with all of its outputs passes the replay, and breaks the seal of its day', async () => {
    const folder = await exportOf(recordsOf(scenario((market) => market.send(order('C', 'buy', 'f')))));
    expect(await outcomeOf(folder)).toMatchObject({ trades: 4 });
    expect(await outcomeOf(folder, published)).toMatchObject({
      place: placeOf(INBOX, indexOf(INBOX, '"at":"2026-12-22')),
      problem: expect.stringMatching(/rewritten.*sealed on 2026-12-22/),
    });
  });

  it("command's sender, which no event shows, breaks the seal", async () => {
    const folder = edited(INBOX, replace(indexOf(INBOX, 's500'), 'scenario', 'someone'));
    expect(await outcomeOf(folder, published)).toMatchObject({ place: placeOf(INBOX, 0), field: 'head' });
  });

  it.each([
    { source: 'halts', seq: 5 },
    { source: 'halts', seq: 9 },
    { source: 'halts', seq: 0 },
    { source: 'halts', seq: 1, partition: 7 },
    { source: 'settlement', seq: 1 },
  ])("record in a service's name is named: %j", async (head) => {
    const folder = edited(INBOX, (lines) => lines.push(forge({ type: 'halt.ended', haltId: 'h' }, head)));
    expect(await outcomeOf(folder)).toMatchObject({ place: placeOf(INBOX, linesOf(INBOX).length) });
  });

  it('event at the end of a journal is named', async () => {
    const { length } = linesOf(JOURNAL);
    const folder = edited(JOURNAL, (lines) => lines.push(lines.at(-1).replace(/"seq":\d+/, `"seq":${length + 1}`)));
    expect(await outcomeOf(folder)).toMatchObject({ place: placeOf(JOURNAL, length) });
  });
});

describe('a cut-off tail', () => {
  it.each([JOURNAL, INBOX, SETTLEMENT_INBOX, HALTS_INBOX])(
    'of %s is named, with or without its manifest',
    async (file) => {
      const place = placeOf(file, linesOf(file).length - 1);
      expect(await outcomeOf(edited(file, (lines) => lines.pop(), { careless: true }))).toMatchObject({ place });
      expect(
        await outcomeOf(
          edited(file, (lines) => lines.pop()),
          published,
        ),
      ).toHaveProperty('problem');
    },
  );

  it('is told from a live cut by the seals', async () => {
    const folder = edited(JOURNAL, (lines) => lines.pop());
    expect(await outcomeOf(folder)).toMatchObject({ unwrittenEvents: 1 });
    expect(await outcomeOf(folder, published)).toMatchObject({
      place: placeOf(JOURNAL, linesOf(JOURNAL).length - 1),
      problem: expect.stringContaining('cut short'),
    });
  });

  it("is told from a live cut by the service's own mark", async () => {
    const inbox = { topic: inboxOf('settlement'), partition: 0 };
    const log = await logOf(recordsOf(scenario()).filter(({ topic }) => topic !== journalOf('settlement')));
    expect((await audit(await sourceOf(log))).unwrittenEvents).toBeGreaterThan(0);
    await log.append([], { ...inbox, group: 'tachiai.settlement.machine', offset: await log.end(inbox) });
    await expect(audit(await sourceOf(log))).rejects.toThrow(/settlement.events, partition 0, offset 0.*as written/);
  });

  it('of every stream at once, by a whole day, is caught by the published seals', async () => {
    const folder = await exportOf(recordsOf(scenario().filter(({ at }) => at < '2026-12-22')));
    expect((await outcomeOf(folder, published)).problem).toMatch(/cut short: the seal of 2026-12-22/);
  });
});

describe('seals', () => {
  const sealOf = (date) => JSON.parse(fs.readFileSync(join(published.seals, `${date}.json`), 'utf8'));
  const folderOf = (...seals) => {
    const folder = scratchFolder();
    for (const seal of seals) fs.writeFileSync(join(folder, `${seal.date}.json`), JSON.stringify(seal));
    return folder;
  };

  it('fail with a wrong key, at the first one', async () => {
    const publicKey = await createKeyFiles(join(scratchFolder(), 'other'));
    const outcome = await outcomeOf(exported, { ...published, publicKey });
    expect(outcome).toMatchObject({ place: join(published.seals, '2026-12-21.json'), field: 'publicKey' });
  });

  it('fail if one is changed or missing', async () => {
    const changed = sealOf('2026-12-21');
    changed.streams[0].records--;
    expect((await outcomeOf(exported, { seals: folderOf(changed) })).problem).toMatch(/signature is wrong/);
    expect(await outcomeOf(exported, { seals: folderOf(sealOf('2026-12-22')) })).toMatchObject({ field: 'previous' });
  });

  it('follow the formulas of docs/audit.md', () => {
    const sha256 = (text) => createHash('sha256').update(text).digest('hex');
    const textOf = ({ date, previous, streams }) =>
      `tachiai seal 1 ${date} ${previous}\n` +
      streams.map(({ topic, partition, records, head }) => `${topic} ${partition} ${records} ${head}\n`).join('');
    const seal = sealOf('2026-12-22');
    const head = linesOf(JOURNAL).reduce((last, line) => sha256(last + line), '0'.repeat(64));
    expect(seal.streams).toContainEqual({
      topic: journalOf('matching'),
      partition: 0,
      records: linesOf(JOURNAL).length,
      head,
    });
    expect(seal.previous).toBe(sha256(textOf(sealOf('2026-12-21'))));
    const publicKey = createPublicKey(fs.readFileSync(`${key}.pub`));
    expect(verify(null, Buffer.from(textOf(seal)), publicKey, Buffer.from(seal.signature, 'base64'))).toBe(true);
  });

  const sealsOf = async (records, through, last = undefined) => {
    const seals = [];
    const source = await sourceOf(await logOf(records));
    for await (const seal of newSeals(source, { key: readPrivateKey(key), last, through })) seals.push(seal);
    return seals;
  };

  it('are the same made at once as night by night, and wait for their day to end', async () => {
    const both = [sealOf('2026-12-21'), sealOf('2026-12-22')];
    expect(await sealsOf(recordsOf(scenario()), '2026-12-31')).toEqual(both);
    expect(await sealsOf(recordsOf(scenario()), '2000-01-01')).toEqual(both.slice(0, 1));
    await expect(sealsOf([], '2026-12-31', both[0])).rejects.toThrow("another log's");
  });

  it('are not held up by a refused command that claims a far later time', async () => {
    const records = recordsOf(scenario((market) => market.commands.push({ ...order('C', 'buy', 'f'), at: FAR_LATER })));
    const [, { streams }] = await sealsOf(records, '2026-12-22');
    expect(streams.reduce((sum, stream) => sum + stream.records, 0)).toBe(records.length);
  });
});

describe('an export', () => {
  it('keeps any junk exactly, on one line', () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(fc.string({ unit: fc.constantFrom(...'{}"\\\r\n \0\uFEFF\u2028株a') })),
        async (values) => {
          const inbox = { topic: inboxOf('halts'), partition: 0 };
          const folder = await exportOf(values.map((value) => ({ ...inbox, key: '', value })));
          const read = [];
          await withSource(folder, async (source) => {
            for await (const records of source.read(inbox)) read.push(...records);
          });
          expect(read).toEqual(values.map((value, offset) => ({ offset, value })));
        },
      ),
      { seed: 1, numRuns: 8 },
    ));

  const resaved = (save) => {
    const folder = edited(JOURNAL, () => undefined);
    fs.writeFileSync(join(folder, JOURNAL), save(fs.readFileSync(join(folder, JOURNAL), 'utf8')));
    return outcomeOf(folder, published);
  };

  it('passes after an editor adds a byte-order mark, CRLF and blank lines at the end', async () => {
    expect(await resaved((text) => `\uFEFF${text}\n\n`.replaceAll('\n', '\r\n'))).toMatchObject({ trades: 4 });
    expect(await resaved((text) => text.trimEnd())).toMatchObject({ trades: 4 });
  });

  it('is unreadable in UTF-16, with a blank line inside, from a later release, or without a file', async () => {
    await expect(resaved((text) => Buffer.from(text, 'utf16le'))).rejects.toThrow('not UTF-8');
    await expect(resaved((text) => text.replace('\n', '\n\n'))).rejects.toThrow('line 2 is blank');
    await expect(outcomeOf(edited(INBOX, replace(2, '"v":1', '"v":2')))).rejects.toThrow(/line 3: .*version 2/);
    const folder = edited(JOURNAL, () => undefined);
    fs.rmSync(join(folder, JOURNAL));
    await expect(outcomeOf(folder)).rejects.toThrow(`${JOURNAL} does not exist`);
  });
});

describe('a growing log', () => {
  /** As Kafka has them: a machine's routed copies are stored before its events. */
  function inKafkaOrder(records) {
    const ordered = [];
    const events = [];
    for (const record of records) {
      if (JSON.parse(record.value).cause === undefined) ordered.push(...events.splice(0));
      (record.topic.endsWith('.events') ? events : ordered).push(record);
    }
    return [...ordered, ...events];
  }

  it('passes wherever it is cut, though each end is read at another moment', () => {
    const records = inKafkaOrder(recordsOf(scenario(), 2));
    const growth = fc.infiniteStream(fc.nat(3), { noHistory: true });
    return fc.assert(
      fc.asyncProperty(fc.noBias(fc.nat(records.length)), growth, async (start, steps) => {
        const log = await logOf(records, 2);
        let now = start;
        log.end = async ({ topic, partition }) =>
          records
            .slice(0, (now += steps.next().value))
            .filter((one) => one.topic === topic && one.partition === partition).length;
        const source = await sourceOf(log);
        const length = everyStreamOf(source).reduce((sum, stream) => sum + source.lengthOf(stream), 0);
        expect(length).toBeGreaterThanOrEqual(start);
        expect(await audit(source)).toMatchObject({ records: length });
      }),
      { seed: 2, numRuns: 80 },
    );
  });

  it('is sealed as each day ends, and its tables are compared while it runs and once it has stopped', async () => {
    const exchange = await startTestExchange({ at: '2026-12-21T09:10', partitions: 2 });
    const { folder, clock } = exchange;
    const [sealing, logger] = [new AbortController(), { info: jest.fn(), warn: jest.fn(), error: jest.fn() }];
    const sealed = sealDaily({ folder, key: readPrivateKey(key), clock, logger }, sealing.signal);
    const run = () => tachiai(['audit', folder.path, '--projections', '--public-key', `${key}.pub`, '--json']);
    try {
      await exchange.send(order('A', 'sell', 's'));
      await exchange.send(order('B', 'buy', 'b'));
      expect(await (await exchange.as('member', 'A')).all('/v1/orders')).toHaveLength(1);
      exchange.at('2026-12-22T00:00');
      await eventually(() => logger.info.mock.calls.length > 0);
      const report = JSON.parse(run().stdout);
      expect(report).toMatchObject({ passed: true, trades: 1, sealedThrough: '2026-12-21' });
      expect(report.projections.rows).toBeGreaterThan(2);

      const client = new Client(fs.readFileSync(join(folder.path, 'postgres/url'), 'utf8').trim());
      await client.connect();
      await client.query("UPDATE order_entry.orders SET quantity = 900 WHERE member = 'A'").finally(() => client.end());
    } finally {
      sealing.abort();
      await sealed;
      await exchange.stop();
    }
    expect(JSON.parse(run().stdout)).toMatchObject({
      place: expect.stringMatching(/^table order_entry.orders, row .*"A"/),
      field: 'quantity',
      found: '900',
      expected: '100',
    });
  });
});
