import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { MODULES } from '@tachiai/exchange/modules';
import { dataSourceFor, definitionOf, routesByService } from '@tachiai/platform';
import { ConsoleModule, consoleWith } from '@tachiai/services/console';
import { afterFile, caller, eventually } from '@tachiai/testing';
import { startTestExchange } from '@tachiai/testing/exchange';
import { Client } from 'pg';

/** With the routes that only a demo's console has. */
const modules = MODULES.map((module) => (module === ConsoleModule ? consoleWith({ demo: () => undefined }) : module));
let exchange, a, b, operator, postgresUrl;
const ticket = (orderId, side, more = {}) => ({
  symbol: '1001',
  orderId,
  side,
  quantity: 100,
  price: '500',
  capacity: 'agency',
  ...more,
});

beforeAll(async () => {
  exchange = await startTestExchange({ at: '2026-12-21T09:10', partitions: 2, modules });
  afterFile(() => exchange.stop());
  [a, b, operator] = await Promise.all([
    exchange.as('member', 'A'),
    exchange.as('member', 'B'),
    exchange.as('operator'),
  ]);
  postgresUrl = readFileSync(join(exchange.folder.path, 'postgres/url'), 'utf8').trim();
});

describe('trading over HTTP', () => {
  it('turns crossing orders into an obligation in Postgres', async () => {
    expect(await a.post('/v1/orders', ticket('1', 'buy', { quantity: 300 }))).toMatchObject({
      status: 201,
      body: { type: 'order.accepted', at: '2026-12-21T09:10:00.000+09:00', member: 'A', orderId: '1' },
    });
    await b.post('/v1/orders', ticket('1', 'sell'));

    const obligations = await eventually(() => a.all('/v1/obligations').then((items) => items.length > 0 && items));
    expect(obligations).toEqual([
      { symbol: '1001', member: 'A', settlementDate: '2026-12-23', quantity: 100, cash: '-50000' },
    ]);
    const client = new Client(postgresUrl);
    await client.connect();
    const { rows } = await client.query('SELECT member, quantity, cash FROM settlement.obligations ORDER BY member');
    await client.end();
    expect(rows).toEqual([
      { member: 'A', quantity: '100', cash: '-50000' },
      { member: 'B', quantity: '-100', cash: '50000' },
    ]);
  });

  it('shows the order, the fill, the tape, the day and the depth', async () => {
    expect((await a.get('/v1/orders/1001/1')).body).toMatchObject({
      status: 'open',
      openQuantity: 200,
      filledQuantity: 100,
    });
    expect(await b.all('/v1/fills')).toMatchObject([{ member: 'B', side: 'sell', price: '500', method: 'auction' }]);
    const [trade] = await b.all('/v1/trades?symbol=1001');
    expect(Object.keys(trade).sort()).toEqual([
      'at',
      'method',
      'price',
      'quantity',
      'settlementDate',
      'symbol',
      'tradeDate',
      'tradeId',
    ]);
    expect(await b.all('/v1/statistics')).toMatchObject([
      { basePrice: '500', open: '500', volume: 100, value: '50000' },
    ]);
    expect((await b.get('/v1/depth/1001')).body).toMatchObject({
      phase: 'open',
      bids: { levels: [{ price: '500', quantity: 200 }] },
    });
  });

  it('gives a retried order its first answer, and never trades it twice', async () => {
    const first = await b.post('/v1/orders', ticket('2', 'sell'));
    exchange.at('2026-12-21T09:11');
    const retries = await Promise.all(
      [500, '500.0'].map((price) => b.post('/v1/orders', ticket('2', 'sell', { price }))),
    );
    for (const retry of retries) {
      expect([retry.status, retry.body, retry.headers.get('idempotent-replayed')]).toEqual([201, first.body, 'true']);
    }
    expect(await b.all('/v1/fills?orderId=2')).toHaveLength(1);
    expect(await b.post('/v1/orders', ticket('2', 'sell', { price: 501 }))).toMatchObject({
      status: 409,
      body: { reason: 'duplicate-id' },
    });
  });

  it('amends and cancels, and a retried cancel gets its first answer', async () => {
    expect((await a.send('PATCH', '/v1/orders/1001/1', { price: 499, quantity: 400 })).body).toMatchObject({
      price: '499',
      openQuantity: 200,
    });
    const cancelled = await a.send('DELETE', '/v1/orders/1001/1');
    expect(cancelled).toMatchObject({ status: 200, body: { type: 'order.cancelled', quantity: 200 } });
    expect((await a.send('DELETE', '/v1/orders/1001/1')).body).toEqual(cancelled.body);
    expect((await a.get('/v1/orders/1001/1')).body).toMatchObject({
      status: 'cancelled',
      filledQuantity: 200,
      openQuantity: 0,
    });
  });

  it('pages a list without missing or repeating a row', async () => {
    const ids = ['p1', "p'); DROP TABLE orders; --", '注文/3', 'p4', 'p5'];
    for (const orderId of ids) await a.post('/v1/orders', ticket(orderId, 'buy', { price: 490 }));
    const seen = [];
    for (let cursor = ''; cursor !== undefined;) {
      const { body } = await a.get(`/v1/orders?status=open&limit=2${cursor}`);
      seen.push(...body.items.map(({ orderId }) => orderId));
      cursor = body.next && `&cursor=${body.next}`;
    }
    expect(seen).toEqual(ids);
    expect((await a.get(`/v1/orders/1001/${encodeURIComponent('注文/3')}`)).status).toBe(200);
  });
});

describe('refusals', () => {
  it('are problem+json with the reason and the article', async () => {
    const { status, headers, body } = await a.post('/v1/orders', ticket('odd', 'buy', { quantity: 150 }));
    expect([status, headers.get('content-type')]).toEqual([422, expect.stringContaining('application/problem+json')]);
    expect(body).toMatchObject({ reason: 'odd-lot', rule: 'BR 15', detail: expect.stringContaining('100') });
  });

  it.each([
    ['broken JSON', '{"symbol":', 400, /not JSON/],
    ['an array', '[]', 400, /not a JSON object/],
    ['a misspelt field', JSON.stringify(ticket('x', 'buy', { prise: 1 })), 400, /prise/],
    ['a missing field', JSON.stringify(ticket('x', undefined)), 400, /side: is required/],
    ['a NUL', JSON.stringify(ticket('x\0', 'buy')), 400, /control characters/],
    ['five decimals', JSON.stringify(ticket('x', 'buy', { price: '1.00001' })), 400, /four decimal/],
    ['deep nesting', `{"a":${'['.repeat(9_000)}${']'.repeat(9_000)}}`, 400, /nested/],
    ['an oversized body', JSON.stringify({ a: 'x'.repeat(70_000) }), 413, /65536/],
    ["another member's name", JSON.stringify(ticket('x', 'buy', { member: 'B' })), 403, /another member/],
  ])('%s changes nothing', async (_, body, status, detail) => {
    const inbox = () =>
      Promise.all(
        [0, 1].map((partition) => exchange.folder.log.end({ topic: 'tachiai.matching.commands', partition })),
      );
    const before = await inbox();
    expect(await a.post('/v1/orders', body)).toMatchObject({ status, body: { detail: expect.stringMatching(detail) } });
    expect(await inbox()).toEqual(before);
  });

  it.each([
    'cursor=x',
    `cursor=${Buffer.from('["x","y","z"]').toString('base64url')}`,
    'limit=0',
    'date=2026-02-30',
    'colour=red',
  ])('the query %s is a 400', async (query) => expect((await a.get(`/v1/orders?${query}`)).status).toBe(400));
});

describe('access', () => {
  it('keeps a member to its own orders, fills and obligations', async () => {
    expect(new Set((await b.all('/v1/orders')).map(({ member }) => member))).toEqual(new Set(['B']));
    for (const list of ['orders', 'fills', 'obligations', 'instructions'])
      expect((await b.get(`/v1/${list}?member=A`)).status).toBe(403);
    expect((await b.get('/v1/orders/1001/p1')).status).toBe(404);
    expect((await b.send('DELETE', '/v1/orders/1001/p1')).body.reason).toBe('unknown-order');
  });

  it('tells a caller whose route it is', async () => {
    expect((await operator.post('/v1/orders', {})).body.detail).toBe(
      'This route is for member keys, and not for operator keys.',
    );
  });

  it('opens every route to its roles and to no other', async () => {
    const callers = {
      nobody: caller(exchange.url, undefined),
      stranger: caller(exchange.url, 'tk_wrong'),
      member: b,
      operator,
    };
    for (const role of ['clearing', 'auditor']) callers[role] = await exchange.as(role);
    const routes = [...routesByService(modules).values()].flat();
    expect(routes.map(({ path }) => path)).toEqual(expect.arrayContaining(['/v1/orders', '/v1/console/demo/clock']));
    for (const { method, path, roles } of routes) {
      for (const [role, { send }] of Object.entries(callers)) {
        // An unknown field makes the request invalid, so that a caller who gets in changes nothing.
        const { status } = await send(
          method,
          `${path.replace(/:\w+/g, 'none')}?probe=1`,
          /POST|PATCH/.test(method) ? { probe: 1 } : undefined,
        );
        const isKnown = role !== 'nobody' && role !== 'stranger';
        const ifOpen = method === 'GET' ? 200 : 400;
        const expected = roles === 'anyone' ? ifOpen : !isKnown ? 401 : roles.includes(role) ? 400 : 403;
        expect(`${role} ${method} ${path} ${status}`).toBe(`${role} ${method} ${path} ${expected}`);
      }
    }
  });

  it('issues a key that works until it is revoked, and logs only its hash', async () => {
    const { body } = await operator.post('/v1/keys', { role: 'member', holder: 'C' });
    const c = caller(exchange.url, body.key);
    expect((await c.get('/v1/orders')).status).toBe(200);
    expect((await operator.send('DELETE', `/v1/keys/${body.keyId}`)).status).toBe(200);
    await eventually(async () => (await c.get('/v1/orders')).status === 401);
    expect(readFileSync(join(exchange.folder.path, 'log/data.mdb')).includes(body.key)).toBe(false);
  });
});

it('lists an issue and gives its terms on any day', async () => {
  const listing = { symbol: '130A', name: '暁製鋼', kind: 'stock', unit: 100, basePrice: 1000, listedQuantity: 5000 };
  expect((await operator.post('/v1/instruments', listing)).status).toBe(201);
  await operator.post('/v1/instruments/130A/corporate-actions', {
    recordDate: '2026-12-31',
    ratio: { from: 1, to: 2 },
  });
  expect((await a.get('/v1/instruments/130A?date=2026-12-29')).body).toMatchObject({
    name: '暁製鋼',
    listedQuantity: 10_000,
  });
  expect((await a.all('/v1/instruments')).map(({ symbol }) => symbol)).toEqual(['1001', '130A']);
  expect((await a.get('/v1/calendar?from=2026-12-30&days=2')).body.days.map((day) => day.businessDay)).toEqual([
    true,
    false,
  ]);
});

it('describes every route in OpenAPI', async () => {
  const { body } = await caller(exchange.url, undefined).get('/openapi.json');
  expect(body.paths['/v1/orders'].post.requestBody.content['application/json'].schema.required).toEqual(
    expect.arrayContaining(['symbol', 'orderId', 'side', 'quantity', 'capacity']),
  );
  expect(Object.values(body.paths).flatMap(Object.keys)).toHaveLength(
    [...routesByService(modules).values()].flat().length,
  );
});

it.each(MODULES.map(definitionOf).filter(({ projection }) => projection))(
  "$name's migrations match its entities",
  async ({ name, projection }) => {
    const source = await dataSourceFor(name, projection, postgresUrl).initialize();
    const { upQueries } = await source.driver.createSchemaBuilder().log();
    await source.destroy();
    expect(upQueries.map(({ query }) => query)).toEqual([]);
  },
);
