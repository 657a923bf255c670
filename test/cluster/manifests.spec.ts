import { execFile } from 'node:child_process';
import { createHmac, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { connect } from 'node:tls';
import { promisify } from 'node:util';
import { EXECUTIONS_PATH, FEED_PATH, NEWEST_REVISION, SERVICES } from '@tachiai/contracts';
import { Child, lastingPort } from '@tachiai/exchange/cluster/child';
import { MODULES } from '@tachiai/exchange/modules';
import { startPostgres } from '@tachiai/exchange/postgres/server';
import { KafkaVariables, openKafkaLog, readVariables, routesByService } from '@tachiai/platform';
import { afterFile, caller, ROOT, scratchFolder, STOCK } from '@tachiai/testing';
import { Client } from 'pg';
import { WebSocket } from 'ws';
import { FixMember } from '../../libs/services/order-entry/src/fix/member.spec-support';
import { startIdentityProvider } from '../identity-provider';
import { serviceAt } from '../ingress';
import { processOf, render } from './kubernetes';
import { startSecuredKafka } from './strimzi';
import { makeCertificate } from './support/certificate';
import { clockFrom, PATIENCE_MS, soon } from './support/cluster';
import { insist } from './support/load';

const run = promisify(execFile);
const manifests = render('production');
const folder = scratchFolder();
const certificate = makeCertificate(folder);
const { paths } = manifests.named('Ingress', 'tachiai').spec.rules[0].http;
const seed = randomBytes(16);
const secretOf = ({ name, key }) => createHmac('sha256', seed).update(`${name}/${key}`).digest('hex');
const kafkaPasswordOf = (name) => secretOf({ name, key: 'password' });

const keys = {};
const services = {};
/** What stands in for the overlay's addresses and sizes. The market must be open whenever this runs, so it has a clock too. */
let addresses;
let postgres, provider, fixPort;

const processNamed = (kind, name) => processOf(manifests, manifests.named(kind, name), secretOf, addresses);
const urlOf = (service) => processNamed('Deployment', service).env.TACHIAI_POSTGRES_URL;
const execute = ([file, ...parameters], env) =>
  run(file, parameters, { cwd: ROOT, env: { PATH: process.env.PATH, ...env } });
const to = (path, key) => caller(services[serviceAt(paths, path)].url, key);

async function runJob(name) {
  const { command, env } = processNamed('Job', name);
  return (await execute(command, env)).stdout;
}

async function query(connection, ...statements) {
  const client = new Client(connection);
  await client.connect();
  try {
    for (const statement of statements.slice(0, -1)) await client.query(statement);
    return (await client.query(statements.at(-1))).rows;
  } finally {
    await client.end();
  }
}

async function start(name, [command, ...parameters], environment, isReady) {
  const child = new Child({ name, command, parameters, environment, isReady, logFile: join(folder, `${name}.log`) });
  afterFile(() => child.stop('SIGKILL'));
  await child.start();
  return child;
}

async function startService(name, more = {}) {
  const { command, env, container } = processNamed('Deployment', name);
  const port = await lastingPort();
  const url = `http://127.0.0.1:${port}`;
  const local = { TACHIAI_PORT: String(port), ...more };
  const probes = [container.startupProbe, container.livenessProbe, container.readinessProbe];
  const passes = async () =>
    (await Promise.all(probes.map(({ httpGet }) => fetch(url + httpGet.path)))).every(({ ok }) => ok);
  services[name] = { url, passes, child: await start(name, command, { ...env, ...local }, passes) };
}

/** psql is not installed, so its address, variables and file go to another client. */
function runRolesJob() {
  const { command, env } = processNamed('Job', 'roles');
  const [{ configMap }] = manifests.named('Job', 'roles').spec.template.spec.volumes;
  const url = Object.assign(new URL(command.at(-1)), { password: env.PGPASSWORD });
  const sql = manifests.named('ConfigMap', configMap.name).data['roles.sql'];
  return query({ connectionString: url.href, options: env.PGOPTIONS }, sql);
}

beforeAll(async () => {
  const brokers = await startSecuredKafka(folder, certificate, manifests.ofKind('KafkaUser'), kafkaPasswordOf);
  provider = await startIdentityProvider();
  afterFile(provider.stop);
  postgres = await startPostgres(join(folder, 'postgres'));
  afterFile(postgres.stop);
  // As on a hosted database, the administrator is no superuser.
  const password = secretOf({ name: 'passwords', key: 'POSTGRES_PASSWORD' });
  await query(
    postgres.url,
    `CREATE ROLE postgres LOGIN CREATEROLE PASSWORD '${password}'`,
    'CREATE DATABASE tachiai OWNER postgres',
    'CREATE DATABASE clearing',
  );
  const port = String(await lastingPort());
  const redis = ['redis-server', '--bind', '127.0.0.1', '--port', port, '--save', '', '--requirepass'];
  await start('redis', [...redis, secretOf({ name: 'passwords', key: 'REDIS_PASSWORD' })], {}, async () => true);
  addresses = {
    TACHIAI_HOST: '127.0.0.1',
    TACHIAI_KAFKA_BROKERS: brokers,
    TACHIAI_KAFKA_CA_FILE: certificate.cert,
    DATABASE_ADDRESS: `${new URL(postgres.url).host}/tachiai`,
    REDIS_SCHEME: 'redis',
    REDIS_ADDRESS: `127.0.0.1:${port}`,
    KAFKA_REPLICATION: '1',
    TACHIAI_PARTITIONS: '1',
    ...provider.environment,
    ...clockFrom('2026-12-21T09:30'),
  };

  await runRolesJob();
  await Promise.all(['topics', ...SERVICES.map((service) => `migrate-${service}`)].map(runJob));
  fixPort = await lastingPort();
  const fix = {
    TACHIAI_FIX_PORT: String(fixPort),
    TACHIAI_FIX_CERT_FILE: certificate.cert,
    TACHIAI_FIX_KEY_FILE: certificate.key,
  };
  await Promise.all(SERVICES.map((service) => startService(service, service === 'order-entry' ? fix : {})));
});

test('a trade goes from the ingress to a clearing system, and survives a rebuild', async () => {
  const post = async (path, key, body) => {
    const answer = await insist(() => to(path, key).post(path, body));
    expect(answer).toMatchObject({ status: 201 });
    return answer.body;
  };
  const inPod = (service, ...parameters) =>
    execute(['bin/tachiai', ...parameters], services[service].child.spec.environment);

  const operator = (
    await inPod('reference-data', 'keys', 'issue', '--role', 'operator', '--holder', 'o')
  ).stdout.trim();
  await post('/v1/instruments', operator, STOCK);
  for (const [member, side] of Object.entries({ A: 'buy', B: 'sell' })) {
    await post('/v1/members', operator, { member });
    const { key } = await post('/v1/keys', operator, { role: 'member', holder: member });
    const order = { symbol: STOCK.symbol, orderId: '1', side, quantity: 100, price: '500', capacity: 'agency' };
    await post('/v1/orders', key, order);
    keys[member] = key;
  }
  const listed = (path) => to(path, operator).all(path);
  await soon(async () => (await listed('/v1/instructions')).length === 2);
  await inPod('settlement', 'rebuild', 'settlement');
  await soon(async () => (await listed('/v1/instructions')).length === 2);

  expect(await services.settlement.child.stop()).toBe(0);
  await startService('settlement', clockFrom('2026-12-21T18:01'));
  const [, build] = /^npx (esbuild .+)/m.exec(readFileSync(join(ROOT, 'docs/clearing.md'), 'utf8'));
  await execute(`node_modules/.bin/${build}`.split(' '), {});
  const books = postgres.url.replace(/postgres$/, 'clearing');
  const booked = () => query(books, 'SELECT member, quantity, cash FROM obligations ORDER BY member');
  const variables = {
    CLEARING_KAFKA_BROKERS: addresses.TACHIAI_KAFKA_BROKERS,
    CLEARING_KAFKA_USERNAME: 'clearing',
    CLEARING_KAFKA_PASSWORD: kafkaPasswordOf('clearing'),
    CLEARING_POSTGRES_URL: books,
    NODE_EXTRA_CA_CERTS: certificate.cert,
  };
  const example = await start(
    'clearing',
    ['node', 'dist/clearing.js'],
    variables,
    async () => (await booked()).length === 2,
  );
  expect(await booked()).toEqual([
    { member: 'A', quantity: '100', cash: '-50000' },
    { member: 'B', quantity: '-100', cash: '50000' },
  ]);
  expect(await example.stop()).toBe(0);
  for (const service of SERVICES) expect([service, await services[service].passes()]).toEqual([service, true]);
});

test("the new exchange is at the newest revision, and reference data's Kafka user may ask the replicas", async () => {
  const path = '/v1/rules';
  const { body } = await insist(() => to(path, keys.A).get(path));
  expect(body).toMatchObject({ revision: NEWEST_REVISION, knownFaults: [] });
  const { stdout } = await execute(
    ['bin/tachiai', 'upgrade', '--dry-run'],
    services['reference-data'].child.spec.environment,
  );
  expect(stdout).toContain('the newest');
});

test('the settings job caps orders from the next day, and changes nothing the second time', async () => {
  expect(await runJob('settings')).toBe('Changed from 2026-12-22: maxOrderPercent.\n');
  expect(await runJob('settings')).toBe('These settings already apply on 2026-12-22.\n');
  const path = '/v1/settings';
  const { body } = await insist(() => to(path, keys.A).get(`${path}?date=2026-12-22`));
  expect(JSON.stringify(body)).toContain('"maxOrderPercent":"30"');
});

test("the seal job's seal passes an audit by the same Kafka user", async () => {
  const { command, env, container } = processNamed('CronJob', 'seal');
  const mounted = (part) =>
    container.volumeMounts.some(({ mountPath }) => part.startsWith(mountPath)) ? join(folder, 'pod', part) : part;
  const local = command.map(mounted);
  const [key, seals] = ['--key', '--seals'].map((flag) => local[local.indexOf(flag) + 1]);
  mkdirSync(dirname(key), { recursive: true });
  await execute(['bin/tachiai', 'seal', '--new-key', key], {});
  await execute([...local, '--through', '2026-12-21'], env);
  const { stdout } = await execute(
    ['bin/tachiai', 'audit', '--json', '--seals', seals, '--public-key', `${key}.pub`],
    env,
  );
  expect(JSON.parse(stdout)).toMatchObject({ passed: true, sealedThrough: '2026-12-21', trades: 1 });
});

test('FIX takes a logon over TLS, and the ingress leads to both streams', async () => {
  const socket = connect({ host: '127.0.0.1', port: fixPort, ca: readFileSync(certificate.cert) });
  const member = new FixMember(keys.A, 'TLS');
  expect(await member.logOn(socket)).toMatchObject({ MsgType: 'Logon' });
  await member.logOut();
  for (const [path, key] of [
    [FEED_PATH, await provider.token()],
    [EXECUTIONS_PATH, keys.A],
  ]) {
    const headers = { authorization: `Bearer ${key}` };
    const stream = new WebSocket(services[serviceAt(paths, path)].url + path, { headers });
    const [first] = await once(stream, 'message').finally(() => stream.terminate());
    expect(JSON.parse(first)).toMatchObject({ type: 'welcome' });
  }
});

test("the ingress leads to the console's page, its scripts and its session", async () => {
  const get = (path) => fetch(services[serviceAt(paths, path)].url + path);
  const [script] = /\/console\/assets\/[^"]+\.js/.exec(await (await get('/console')).text());
  expect((await get(script)).headers.get('content-type')).toContain('javascript');
  const path = '/v1/console/session';
  expect((await insist(() => to(path, keys.A).get(path))).body).toMatchObject({ holder: 'A', isDemo: false });
});

test("every service takes an operator's token, and refuses an expired one", async () => {
  const isForOperators = ({ method, roles }) => method === 'GET' && roles.includes('operator');
  const tokens = [await provider.token(), await provider.token({ exp: 1 })];
  const routes = routesByService(MODULES);
  for (const service of SERVICES) {
    for (const { path } of routes.get(service).filter(isForOperators).slice(0, 1)) {
      // An unknown field is found only once the caller is let in.
      const get = (token) => insist(() => caller(services[service].url, token).get(`${path}?probe=1`));
      expect([service, (await get(tokens[0])).status, (await get(tokens[1])).status]).toEqual([service, 400, 401]);
    }
  }
});

test('the services publish every metric that the alerts and the dashboard use', async () => {
  const { annotations } = manifests.named('Deployment', 'matching').spec.template.metadata;
  const scraped = await (await fetch(services.matching.url + annotations['prometheus.io/path'])).text();
  const queries = ['alerts.yml', 'grafana-dashboard.json'].map((name) =>
    readFileSync(join(ROOT, 'infra', name), 'utf8'),
  );
  const used = queries.join().match(/\b(tachiai|process|nodejs)_\w+/g);
  expect(used.filter((name) => !scraped.includes(`# TYPE ${name.replace(/_(bucket|count)$/, '')} `))).toEqual([]);
  expect(scraped).toContain('tachiai_ready{service="matching"} 1');
  expect(scraped).toMatch(/^tachiai_dependency_up\{.*"redis".*\} 1$/m);
});

test("a role cannot use another service's schema, even after the roles job has run again", async () => {
  await runRolesJob();
  expect(await query(urlOf('matching'), 'SELECT 1 FROM matching.positions')).not.toEqual([]);
  for (const statement of [
    'SELECT 1 FROM matching.positions',
    'CREATE TABLE matching.t ()',
    'CREATE TABLE public.t ()',
  ]) {
    await expect(query(urlOf('order-entry'), statement)).rejects.toThrow('permission denied');
  }
});

test('order-entry cannot write a journal or read settlement', async () => {
  const log = openKafkaLog(readVariables(KafkaVariables, processNamed('Deployment', 'order-entry').env));
  try {
    const record = { topic: 'tachiai.matching.events', partition: 0, key: '', value: '{}' };
    await expect(log.append([record])).rejects.toThrow(/authoriz/i);
    const records = log.read(
      { topic: 'tachiai.settlement.commands', partition: 0 },
      0,
      AbortSignal.timeout(PATIENCE_MS),
    );
    await expect(records[Symbol.asyncIterator]().next()).rejects.toThrow(/authoriz/i);
  } finally {
    await log.close();
  }
});
