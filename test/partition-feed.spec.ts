import { LocalBook } from '@tachiai/client';
import { encodeRecord, FeedMessage, formatPrice, journalOf, parseInstant } from '@tachiai/contracts';
import { MACHINES } from '@tachiai/exchange/machines';
import { Random } from '@tachiai/exchange/random';
import { MemoryLog } from '@tachiai/log';
import { Simulation } from '@tachiai/runtime';
import { eventually, MEMBERS, order, STOCK } from '@tachiai/testing';
import { PublicMarket } from '../libs/services/market-data/src/domain/public-market';
import { PartitionFeed } from '../libs/services/market-data/src/feed/partition-feed';

const JOURNAL = { topic: journalOf('matching'), partition: 0 };
const [CALL, HIGHER_CALL] = ['1001-202701-C-500', '1001-202701-C-550'];

/** Every machine in memory, with a feed on matching's journal and a client's books on the feed. */
function watchedMarket() {
  const [records, updates, books, forgotten] = [[], [], new Map(), []];
  const onRecord = ({ topic }, record) => topic === JOURNAL.topic && records.push(JSON.parse(encodeRecord(record)));
  const simulation = new Simulation(MACHINES, { onRecord });
  const { runner } = simulation.shards.find(({ service }) => service === 'matching');
  const bookOf = (symbol) =>
    books.get(symbol) ?? books.set(symbol, Object.assign(new LocalBook(symbol), { seq: 0 })).get(symbol);
  const onUpdate = (update) => {
    updates.push(update);
    if (!bookOf(update.symbol).apply(update)) throw new Error(`A gap before ${update.seq}`);
  };
  const { reference } = runner;
  const market = new PublicMarket({ reference, onUpdate, onForget: (symbol) => forgotten.push(symbol) });
  let at = '2026-12-21T07:00';
  const send = (fields) => {
    const from = records.length;
    simulation.play(JSON.parse(JSON.stringify({ at, symbol: '1001', ...fields })), parseInstant(at));
    for (const record of records.slice(from)) {
      if (market.startsCommand(record)) market.publish();
      market.take(record);
    }
    market.publish();
    return records.slice(from).map(({ message }) => message);
  };
  const moveTo = (time) => {
    at = time.includes('T') ? time : `${at.slice(0, 11)}${time}`;
    return send({ type: 'clock.advance', symbol: undefined });
  };
  for (const member of MEMBERS) send({ type: 'member.admit', member, symbol: undefined });
  send({ type: 'instrument.list', ...STOCK, listedQuantity: 1e9 });
  const voidTrades = (symbol, from, until) => {
    const step = { symbol, applicationId: from };
    send({ type: 'cancellation.propose-lost', ...step, from, until, operator: 'one' });
    for (const operator of ['one', 'two']) send({ type: 'cancellation.approve', ...step, operator });
  };
  const listOptions = () => {
    const size = { firstSection: true, tradableUnits: 1e5, monthlyVolumeUnits: 5e3, annualVolume: 5e9 };
    send({ type: 'option-class.list', ...size });
    moveTo('08:00');
    const legs = [CALL, HIGHER_CALL].map((symbol, index) => ({ symbol, side: index ? 'buy' : 'sell', ratio: 1 }));
    send({ type: 'strategy.define', symbol: '1001-S1', underlying: '1001', member: 'A', legs });
  };
  return { records, updates, forgotten, reference, runner, market, bookOf, send, moveTo, voidTrades, listOptions };
}

const levelsOf = (side) =>
  [...side.levels()].map(({ price, quantity }) => ({
    price: Number.isFinite(price) ? formatPrice(price) : undefined,
    quantity,
  }));
const placed = (symbol, ...terms) => ({ symbol, ...order(...terms) });

it.each([1, 2, 3])(
  "keeps matching's books of a stock, its series and a strategy after every command (seed %d)",
  (seed) => {
    const random = new Random(seed);
    const { runner, market, updates, bookOf, send, moveTo, listOptions } = watchedMarket();
    listOptions();
    const centres = { 1001: 500, [CALL]: 30, [HIGHER_CALL]: 20, '1001-S1': -10 };
    const ids = [];
    const halt = { haltId: 'h', operator: 'op' };
    for (const time of ['08:30', '09:00', '09:20', '10:00', '10:30', '12:10', '12:30', '15:26', '15:30']) {
      moveTo(time);
      if (time === '10:00') send({ type: 'halt.impose', ...halt, reason: 'information' });
      if (time === '10:30') send({ type: 'halt.lift', ...halt });
      for (let count = 0; count < 80; count++) {
        const earlier = ids.length > 0 && random.chance(0.3) && random.pick(ids.slice(-30));
        const symbol = earlier ? earlier.symbol : random.pick(Object.keys(centres));
        const price = random.chance(0.1) ? undefined : centres[symbol] + random.integer(-6, 6);
        const quantity = random.integer(1, 5) * (symbol === '1001' ? 100 : 1);
        const condition = random.chance(0.2) ? random.pick(['on-open', 'on-close', 'funari', 'ioc']) : undefined;
        // The same ids recur in every symbol, as they may.
        const own = { symbol, member: random.pick(['A', 'B']), orderId: `${time}-${count >> 2}` };
        const side = random.pick(['buy', 'sell']);
        if (!earlier) send({ type: 'order.place', ...own, side, price, quantity, condition, capacity: 'agency' });
        else
          send(
            random.chance(0.5)
              ? { type: 'order.cancel', ...earlier }
              : { type: 'order.amend', ...earlier, price, quantity },
          );
        ids.push(own);

        const { day, options } = runner.state.issues.get('1001');
        const symbols = Object.keys(centres);
        const real = symbols.map((each) => (options.series.get(each) ?? options.strategies.get(each) ?? day).book);
        expect(symbols.map(bookOf).map(({ bids, offers }) => [bids, offers])).toEqual(
          real.map(({ buy, sell }) => [levelsOf(buy), levelsOf(sell)]),
        );
      }
      const { type: _type, ...snapshot } = market.issues.get('1001').snapshot();
      expect({ ...bookOf('1001') }).toEqual(snapshot);
    }
    const methods = new Set(updates.flatMap(({ trades = [] }) => trades.map(({ method }) => method)));
    expect([...methods].sort()).toEqual(['auction', 'continuous', 'strategy']);
    for (const update of updates) FeedMessage.parse(update);
  },
);

describe('the indicative price', () => {
  const tradedIn = (events) => events.filter(({ type }) => type === 'trade.executed').map(({ price }) => price);

  it('is the opening price, with the demand and supply there', () => {
    const { bookOf, send, moveTo } = watchedMarket();
    moveTo('08:30');
    send(order('A/1', 'buy', 300, 506));
    expect(bookOf('1001').status.indicative).toBeUndefined();
    send(order('B/1', 'sell', 200, 503));
    send(order('B/2', 'sell', 400, 504));
    expect(bookOf('1001').status.indicative).toEqual({ price: '504', demand: 300, supply: 600 });
    expect(tradedIn(moveTo('09:00'))).toEqual(['504', '504']);
    expect(bookOf('1001').status.indicative).toBeUndefined();
  });

  it('is the limit when market orders cannot all fill', () => {
    const { bookOf, send, moveTo } = watchedMarket();
    moveTo('08:30');
    send(order('A/1', 'buy', 900));
    send(order('B/1', 'sell', 200, 503));
    expect(bookOf('1001').status.indicative).toEqual({ price: '600', demand: 900, supply: 200 });
  });

  it('counts on-close and funari orders from the closing call, and not before', () => {
    const { bookOf, updates, send, moveTo } = watchedMarket();
    moveTo('13:00');
    send(order('X/1', 'buy', 100, 500));
    send(order('Y/1', 'sell', 100, 500));
    send(order('A/1', 'sell', 500, 505));
    send(order('B/1', 'buy', 100, 490, { condition: 'funari' }));
    const told = updates.length;
    send(order('C/1', 'buy', 200, undefined, { condition: 'on-close' }));
    send(order('C/2', 'buy', 200, 501, { condition: 'ioc' }));
    expect(updates).toHaveLength(told);
    moveTo('15:25');
    expect(bookOf('1001').status.indicative).toEqual({ price: '505', demand: 300, supply: 500 });
    expect(tradedIn(moveTo('15:30'))).toEqual(['505', '505']);
  });

  it("follows an option's own opening rule, and a series' figures are restated", () => {
    const { bookOf, send, moveTo, listOptions, voidTrades } = watchedMarket();
    listOptions();
    send(placed(CALL, 'A/1', 'buy', 2, 30));
    send(placed(CALL, 'B/1', 'sell', 2, 20));
    expect(bookOf(CALL).status.indicative).toEqual({ price: '25', demand: 2, supply: 2 });
    expect(tradedIn(moveTo('09:00'))).toEqual(['25']);
    moveTo('09:10');
    send(placed(CALL, 'A/2', 'buy', 1, 40));
    send(placed(CALL, 'B/2', 'sell', 1, 40));
    moveTo('09:20');
    expect(bookOf(CALL).status).toMatchObject({ high: '40', volume: 3 });
    voidTrades(CALL, '2026-12-21T09:05', '2026-12-21T09:15');
    expect(bookOf(CALL)).toMatchObject({
      status: { high: '25', lastPrice: '25', volume: 2 },
      trades: [{ price: '25' }],
    });
  });
});

it('says nothing of a large negotiated trade until its publication, nor ever of one voided before it', () => {
  const { updates, bookOf, send, moveTo, voidTrades } = watchedMarket();
  const terms = { type: 'negotiated.place', price: 500, capacity: 'agency', settlement: 'regular' };
  const negotiate = (orderId, quantity) => {
    send({ ...terms, orderId, quantity, member: 'A', counterparty: 'B', side: 'buy' });
    return send({ ...terms, orderId, quantity, member: 'B', counterparty: 'A', side: 'sell' });
  };
  moveTo('10:00');
  const told = updates.length;
  expect(negotiate('voided', 20_000_000)).toMatchObject([{ type: 'trade.executed' }]);
  moveTo('10:10');
  negotiate('stands', 10_000_000);
  voidTrades('1001', '2026-12-21T09:55', '2026-12-21T10:05');
  expect(updates).toHaveLength(told);
  moveTo('2026-12-22T16:29');
  expect(bookOf('1001').trades).toEqual([]);
  moveTo('16:30');
  expect(bookOf('1001').trades).toMatchObject([{ quantity: 10_000_000, tradeDate: '2026-12-21' }]);
});

it('forgets a delisted issue after two weeks', () => {
  const { market, forgotten, send, moveTo } = watchedMarket();
  send({ type: 'instrument.list', ...STOCK, symbol: '1002' });
  send({ type: 'instrument.delist', symbol: '1002', date: '2026-12-22' });
  moveTo('2027-01-04T16:00');
  expect(forgotten).toEqual([]);
  moveTo('2027-01-05T16:00');
  expect([forgotten, [...market.issues.keys()]]).toEqual([['1002'], ['1001']]);
});

describe('a replica', () => {
  function setting() {
    const source = watchedMarket();
    const [log, stored] = [new MemoryLog(1), []];
    const snapshots = {
      save: async (_owner, _offset, bytes) => void stored.unshift(bytes),
      load: async function* () {
        yield* stored;
      },
    };
    const write = (records) =>
      log.append(records.map((record) => ({ ...JOURNAL, key: '', value: encodeRecord(record) })));
    const start = async (ownLog = log) => {
      const [updates, stopping] = [[], new AbortController()];
      const options = { reference: source.reference, onUpdate: (update) => updates.push(update), onForget: () => {} };
      const feed = new PartitionFeed({ log: ownLog, snapshots, logger: console }, JOURNAL, options);
      const following = feed.follow(stopping.signal);
      await eventually(() => feed.isCaughtUp);
      const look = (read) => new Promise((resolve) => feed.betweenCommands((market) => resolve(read(market))));
      return { updates, look, stop: () => (stopping.abort(), following) };
    };
    source.moveTo('09:00');
    for (const [index, side] of ['buy', 'sell', 'sell'].entries()) source.send(order(`A/${index}`, side, 100, 500));
    return { source, stored, write, start };
  }

  it('starts from its saved books, drops repeats, and numbers its updates as any other does', async () => {
    const { source, stored, write, start } = setting();
    await write(source.records);
    await (await start()).stop();
    const [told, written] = [source.updates.length, source.records.length];
    source.send(order('B/1', 'buy', 300, 501));
    source.send({ type: 'order.cancel', member: 'B', orderId: '1' });
    await write(source.records.slice(written - 2));
    stored.unshift(Buffer.from('damaged'));

    const { updates, look, stop } = await start();
    expect(updates).toEqual(source.updates.slice(told));
    expect(await look((market) => market.updatesAfter('1001', source.updates[told - 1].seq))).toEqual(updates);
    expect(await look((market) => market.updatesAfter('1001', source.updates[0].seq))).toBeUndefined();
    await stop();

    const elsewhere = await start(new MemoryLog(1));
    expect(await elsewhere.look(({ issues }) => issues.size)).toBe(0);
    await elsewhere.stop();
  });

  it('shows no crossed book when a batch ends inside a command', async () => {
    const { source, write, start } = setting();
    const written = source.records.length;
    source.send(order('B/1', 'buy', 100, 505));
    jest.useFakeTimers({ doNotFake: ['setImmediate', 'nextTick', 'performance', 'queueMicrotask'] });
    await write(source.records.slice(0, written + 1));
    const { updates, look, stop } = await start();
    const snapshot = look(({ issues }) => issues.get('1001').snapshot());
    await write(source.records.slice(written + 1));
    expect(await snapshot).toMatchObject({ bids: [], offers: [] });
    expect(updates).toEqual(source.updates);
    await stop();
    jest.useRealTimers();
  });
});
