import { once } from 'node:events';
import { join } from 'node:path';
import { FEED_PATH } from '@tachiai/contracts';
import { afterFile, caller, scratchFolder, tachiai } from '@tachiai/testing';
import { startTestExchange } from '@tachiai/testing/exchange';
import { generateKeyPair } from 'jose';
import { WebSocket } from 'ws';
import { startIdentityProvider } from './identity-provider';

const nowSeconds = () => Math.floor(Date.now() / 1000);
const logger = { info: jest.fn(), warn: jest.fn(), error: jest.fn() };
let provider, exchange;

beforeAll(async () => {
  provider = await startIdentityProvider();
  provider.isAway = true;
  Object.assign(process.env, provider.environment);
  exchange = await startTestExchange({ logger });
  afterFile(async () => {
    provider.stop();
    await exchange.stop();
    expect(logger.error).not.toHaveBeenCalled();
  });
});

const readWith = (credential) => caller(exchange.url, credential).get('/v1/calendar');

it('answers a token with 503 while the provider is away, and takes keys all the same', async () => {
  expect((await readWith(await provider.token())).body).toMatchObject({ reason: 'unavailable' });
  expect((await readWith((await exchange.as('operator')).key)).status).toBe(200);
  expect(logger.warn).toHaveBeenCalledWith(expect.anything(), "The identity provider's keys cannot be read");
  provider.isAway = false;
  expect((await readWith(await provider.token())).status).toBe(200);
});

it("acts as an operator, in the token's own name and no other", async () => {
  const operator = caller(exchange.url, await provider.token({ sub: 'night-desk', groups: 'market-operators' }));
  expect((await operator.post('/v1/members', { member: 'new' })).body).toMatchObject({ operator: 'night-desk' });
  expect((await operator.post('/v1/members', { member: 'B', operator: 'another' })).status).toBe(403);
  expect((await operator.post('/v1/orders')).status).toBe(403);
});

it('takes an upload', async () => {
  const body = new FormData();
  body.set('unknownField', 'x');
  const headers = { authorization: `Bearer ${await provider.token()}` };
  const answer = await fetch(`${exchange.url}/v1/imports`, { method: 'POST', headers, body });
  expect((await answer.json()).detail).toContain('unknownField');
});

it.each([
  ['another issuer', { iss: 'https://other.example.com' }, 401, '"iss"'],
  ['another audience', { aud: 'payroll' }, 401, '"aud"'],
  ['no expiry', { exp: undefined }, 401, '"exp"'],
  ['a past expiry', { exp: nowSeconds() - 60 }, 401, '"exp"'],
  ['a future start', { nbf: nowSeconds() + 3600 }, 401, '"nbf"'],
  ['no subject', { sub: undefined }, 401, '"sub"'],
  ['a subject that cannot be a name', { sub: 'two\nlines' }, 401, '"sub"'],
  ['no groups', { groups: undefined }, 403, 'groups'],
  ['a group with a longer name', { groups: 'former-market-operators' }, 403, 'groups'],
])('refuses a token with %s', async (_, claims, status, cause) => {
  const answer = await readWith(await provider.token(claims));
  expect(answer.body).toMatchObject({ status, detail: expect.stringContaining(cause) });
});

it('refuses a token that the provider did not sign', async () => {
  const { privateKey } = await generateKeyPair('ES256');
  const [, claims] = (await provider.token()).split('.');
  const tokens = [
    await provider.token({}, {}, privateKey),
    await provider.token({}, { kid: 'unknown' }, privateKey),
    await provider.token({}, { alg: 'HS256' }, Buffer.alloc(32)),
    `${Buffer.from('{"alg":"none"}').toString('base64url')}.${claims}.`,
    'not.a.token',
  ];
  for (const token of tokens) expect((await readWith(token)).body.detail).toMatch(/^The token was refused/);
});

it('opens a stream, and ends it when the token expires', async () => {
  const socket = new WebSocket(exchange.url + FEED_PATH);
  const messages = [];
  socket.on('message', (bytes) => messages.push(JSON.parse(bytes)));
  await once(socket, 'open');
  socket.send(JSON.stringify({ type: 'authenticate', key: await provider.token({ exp: nowSeconds() + 1 }) }));
  expect((await once(socket, 'close'))[0]).toBe(4401);
  expect(messages[0]).toMatchObject({ type: 'welcome', role: 'operator', holder: 'oidc-operator' });
  expect(messages.at(-1).detail).toContain('"exp"');
});

it('does not start with half of the variables', () => {
  const env = { ...provider.environment, TACHIAI_OIDC_AUDIENCE: '' };
  const { status, stderr } = tachiai(['start', '--port', '0', '--data', join(scratchFolder(), 'data')], { env });
  expect([status, stderr]).toEqual([2, expect.stringContaining('TACHIAI_OIDC_AUDIENCE: must be set')]);
});
