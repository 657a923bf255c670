import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { setTimeout } from 'node:timers/promises';
import { connect } from 'node:tls';
import { lastingPort } from '@tachiai/exchange/cluster/child';
import { parseMessage } from '@tachiai/fix';
import { afterFile, caller, ROOT, scratchFolder } from '@tachiai/testing';
import { startQuickFix } from '../../bench/src/fix/quickfixj';
import { FixMember, named } from '../../libs/services/order-entry/src/fix/member.spec-support';
import { makeCertificate } from './support/certificate';
import { clockFrom, soon, startCluster } from './support/cluster';
import { insist, openMarket, SYMBOLS } from './support/load';

const [SYMBOL] = SYMBOLS;
const replicas = [];
const lines = [];
let cluster, keys, initiator;

async function addReplica(environment = {}) {
  const fixPort = await lastingPort();
  const [replica] = await cluster.run(['order-entry'], { TACHIAI_FIX_PORT: String(fixPort), ...environment });
  return Object.assign(replica, { fixPort });
}

beforeAll(async () => {
  cluster = await startCluster({ environment: clockFrom('2026-12-21T09:00') });
  await cluster.run(['reference-data', 'matching']);
  replicas.push(await addReplica(), await addReplica());
  keys = await openMarket(cluster);
  const folder = scratchFolder();
  const settings = {
    ConnectionType: 'initiator',
    SenderCompID: 'QFJ',
    TargetCompID: 'TACHIAI',
    SocketConnectHost: '127.0.0.1',
    SocketConnectPort: replicas[0].fixPort,
    SocketConnectHost1: '127.0.0.1',
    SocketConnectPort1: replicas[1].fixPort,
    HeartBtInt: 30,
    ReconnectInterval: 1,
    FileLogPath: folder,
  };
  const source = 'test/cluster/quickfixj/Initiator.java';
  initiator = await startQuickFix({ root: ROOT, folder, source, settings, environment: { FIX_PASSWORD: keys.A } });
  createInterface(initiator.stdout).on('line', (line) => lines.push(line));
  const exited = once(initiator, 'exit');
  afterFile(() => initiator.kill('SIGKILL') && exited);
  await soon(() => lines.includes('LOGON'));
});

afterEach(() => expect(lines.filter((line) => line.startsWith('REJECT'))).toEqual([]));

const send = (line) => initiator.stdin.write(`${line}\n`);
const reports = () => lines.filter((line) => line.startsWith('APP')).map((line) => named(parseMessage(line.slice(4))));
const reportCount = () => lines.filter((line) => line.startsWith('APP')).length;
const logonCount = () => lines.filter((line) => line === 'LOGON').length;
const restAs = (member) => caller(replicas.find(({ isRunning }) => isRunning).url, keys[member]);
const sell = (symbol, orderId, quantity, price) =>
  insist(() => restAs('B').post('/v1/orders', { symbol, orderId, side: 'sell', quantity, price, capacity: 'agency' }));

it('QuickFIX/J, validating with the dictionary, logs on, trades, amends and cancels', async () => {
  await sell(SYMBOL, 'first', 100, 500);
  send(`D|11=1|55=${SYMBOL}|54=1|38=300|40=2|44=500|528=A|8001=Y`);
  send(`G|11=2|41=1|55=${SYMBOL}|54=1|38=400|40=2|44=499`);
  send(`F|11=3|41=2|55=${SYMBOL}|54=1`);
  send(`F|11=4|41=3|55=${SYMBOL}|54=1`);
  send(`D|11=5|55=${SYMBOL}|54=1|38=1|40=1|528=P`);
  await soon(() => reportCount() >= 6);
  send('q|11=6|530=7');
  await soon(() => reportCount() >= 7);
  expect(reports()).toMatchObject([
    { ClOrdID: '1', ExecType: '0' },
    { ClOrdID: '1', ExecType: 'F', LastQty: '100', LeavesQty: '200' },
    { ClOrdID: '2', ExecType: '5', Price: '499', LeavesQty: '300' },
    { ClOrdID: '3', ExecType: '4', CumQty: '100' },
    { ClOrdID: '4', MsgType: 'OrderCancelReject' },
    { ClOrdID: '5', ExecType: '8', RefusalReason: 'odd-lot' },
    { ClOrdID: '6', MassCancelResponse: '7' },
  ]);
});

it('has every report exactly once after order entry gets kill -9 in mid-stream, twice', async () => {
  const [before, ids] = [reportCount(), []];
  for (const symbol of SYMBOLS) await sell(symbol, 'wall', 1_000_000, 500);
  for (const [round, victim] of replicas.entries()) {
    const [logons, heard] = [logonCount(), reportCount()];
    const order = (price) => {
      const [id, symbol] = [`k${ids.length}`, SYMBOLS[ids.length % SYMBOLS.length]];
      ids.push(id);
      send(`D|11=${id}|55=${symbol}|54=1|38=100|40=2|44=${price}|528=A`);
      return { id, symbol };
    };
    const resting = order(499);
    while (reportCount() < heard + 100) await setTimeout(5, order(500));
    for (let count = 0; count < 50; count++) order(500);
    await setTimeout(10);
    await victim.stop('SIGKILL');
    // The initiator keeps what it sends while it is away, and its resting order fills meanwhile.
    for (let count = 0; count < 20; count++) order(500);
    await sell(resting.symbol, `away${round}`, 100, 499);
    await soon(() => logonCount() > logons && reportCount() >= before + 2 * ids.length);
    await victim.start();
  }

  send('q|11=last|530=7');
  await soon(() => lines.at(-1).includes('11=last'));
  const heard = reports().slice(before, -1);
  const idsWith = (type) =>
    heard
      .filter(({ ExecType }) => ExecType === type)
      .map(({ ClOrdID }) => ClOrdID)
      .sort();
  expect([idsWith('0'), idsWith('F'), heard.length]).toEqual([ids.toSorted(), ids.toSorted(), 2 * ids.length]);
  expect(new Set(heard.map(({ ExecID }) => ExecID)).size).toBe(heard.length);
  const fills = await restAs('A').all('/v1/fills');
  const tradeIds = reports().flatMap(({ SecondaryExecID }) => SecondaryExecID ?? []);
  expect(tradeIds.sort()).toEqual(fills.map(({ tradeId }) => tradeId).sort());
});

it('speaks TLS, and another replica cancels on disconnect for one that was killed', async () => {
  const { cert, key } = makeCertificate(scratchFolder());
  const replica = await addReplica({ TACHIAI_FIX_CERT_FILE: cert, TACHIAI_FIX_KEY_FILE: key });
  expect(await new FixMember(keys.C, 'PLAIN').logOn(replica.fixPort)).toBeUndefined();

  const member = new FixMember(keys.C, 'TLS');
  const socket = connect({ host: '127.0.0.1', port: replica.fixPort, ca: readFileSync(cert) });
  expect(await member.logOn(socket, { CancelOnDisconnect: 'Y' })).toMatchObject({ MsgType: 'Logon' });
  member.send('NewOrderSingle', {
    ClOrdID: 'c',
    Symbol: SYMBOL,
    Side: 1,
    OrderQty: 100,
    OrdType: 2,
    Price: 490,
    OrderCapacity: 'A',
  });
  await member.hears({ ExecType: '0' });
  await replica.stop('SIGKILL');
  await soon(async () => (await restAs('C').get(`/v1/orders/${SYMBOL}/c`)).body.status === 'cancelled');
});
