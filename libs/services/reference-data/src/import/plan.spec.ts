import { parseInstant } from '@tachiai/contracts';
import { OutcomeUnknownError } from '@tachiai/runtime';
import { TestMarket } from '@tachiai/testing';
import { applyPlan } from './apply';
import { commandsOf, planOf } from './import.spec-support';

const FLAGS = { unit: '100', basePrice: '1,000', listedQuantity: '5000000' };

function newExchange() {
  const market = new TestMarket({ restarts: false });
  const { reference } = market.simulation.shards.find(({ service }) => service === 'reference-data').runner;
  const gateway = { submit: async (command) => market.send({ symbol: undefined, ...command })[0] };
  return { market, reference, gateway };
}

it.each([
  ['issues', 'コード,銘柄名\n2001,甲\n2002,乙\n2001,甲', FLAGS],
  ['members', '参加者コード,参加者名\nM1,甲証券\nM2,乙証券\nA,', {}],
  ['holidays', '日付,名称\n2026/12/22,臨時\n2026/12/23,臨時\n2027/1/1,元日', {}],
  ['base-prices', 'code,date,base price\n1001,2026-12-22,510\n1001,2026-12-23,520\n1001,2026-12-23,520.0', {}],
  ['corporate-actions', 'コード,基準日,配当,比率\n1001,2027/3/31,5,\n1001,2027/3/31,,1:2\n1001,2027/3/31,5,', {}],
])('tells %s by their headers, and changes nothing the second time', async (kind, file, options) => {
  const { market, reference, gateway } = newExchange();
  const before = structuredClone(reference);
  const plan = await planOf(file, { reference, ...options });
  expect(structuredClone(reference)).toEqual(before);
  expect(await applyPlan(plan, gateway)).toMatchObject({ kind, applied: true, changes: 2, unchanged: 1 });
  const count = market.events.length;
  const again = await planOf(file, { reference, ...options });
  expect(await applyPlan(again, gateway)).toMatchObject({ applied: true, changes: 0, unchanged: 3 });
  expect([market.events.length, market.all('command.rejected')]).toEqual([count, []]);
});

it('asks for the kind when the headers leave it open', async () => {
  await expect(planOf('code,name,date,base price\n1001,甲,2026-12-22,5')).rejects.toThrow('issues, base-prices.');
  await expect(planOf('date,rainfall\n2026-12-22,5')).rejects.toThrow('Name its kind');
});

it('reports every bad row by its number, and applies nothing', async () => {
  const { market, reference, gateway } = newExchange();
  const file = [
    'Issues',
    'code,kind,unit,base price',
    '2001,stock,100,500',
    '',
    '2002,stok,x,500',
    '2003,bond,100,100',
    '1001,stock,100,501',
    '2001,stock,10,500',
    '2004,stock,100,1,500',
    ',stock,100,500',
  ].join('\n');
  const count = market.events.length;
  const report = await applyPlan(await planOf(file, { reference, listedQuantity: '10000000' }), gateway);
  expect(report).toMatchObject({ applied: false, changes: 1, unchanged: 0 });
  expect(report.faults.map(({ row, message }) => `${row} ${message}`)).toEqual([
    expect.stringMatching(/^5 kind: "stok" is not one of .* unit: "x" is not a number/),
    '6 unit: for a bond it is one of 100000, 1000000, 10000000.',
    '7 The exchange already has 1001, with basePrice "500" and not "501".',
    '8 Row 3 has the same symbol, with unit 100 and not 10.',
    expect.stringMatching(/^9 It has 5 cells, and the header has 4/),
    '10 symbol: is required.',
  ]);
  expect(market.events).toHaveLength(count);
});

it('does not list a total or a footnote', async () => {
  const { faults } = await planOf('コード,銘柄名\n2001,甲\nTotal,\n,合計\n※9月末現在,\n以下余白,', FLAGS);
  expect(faults.map(({ row }) => row)).toEqual([3, 4, 5, 6]);
});

it('refuses two base prices for one day', async () => {
  const file = 'code,base price\n1001,510\n1001,520';
  const options = { reference: newExchange().reference, kind: 'base-prices', date: '2026/12/22' };
  expect((await planOf(file, options)).faults).toMatchObject([{ row: 3 }]);
});

it('reads segments and size classes, and takes terms from the row, the second file and the options in turn', async () => {
  const file = [
    'コード,銘柄名,市場・商品区分,規模区分,売買単位',
    '2001,大型,プライム（内国株式）,TOPIX Mid400,1000',
    '2002,小型,グロース（内国株式）,TOPIX Small 1,',
    '2003,米国優先株式ＥＴＦ,ETF・ETN,-,',
    '2004,投資法人,REIT・ベンチャーファンド・カントリーファンド・インフラファンド,-,',
    '2005,海外,スタンダード（外国株式）,-,',
    '20015,大型第１種優先株式,プライム（内国株式）,-,',
  ].join('\n');
  const terms = Buffer.from('code,unit,close\n2001,1,2500\n2003,10,');
  const commands = await commandsOf(file, { ...FLAGS, terms });
  expect(commands.map(({ type, symbol, name, listedQuantity, ...rest }) => rest)).toEqual([
    { kind: 'stock', unit: 1000, basePrice: '2500', tickTable: 'fine' },
    { kind: 'stock', unit: 100, basePrice: '1000' },
    { kind: 'etf', unit: 10, basePrice: '1000' },
    { kind: 'etf', unit: 100, basePrice: '1000' },
    { kind: 'stock', unit: 100, basePrice: '1000', foreign: 'sole' },
    { kind: 'stock', unit: 100, basePrice: '1000', preferred: true },
  ]);
  const bad = await planOf(file, { ...FLAGS, terms: Buffer.from('code,unit\n2001,1\n2001,2\n2002,x') });
  expect(bad.faults).toMatchObject([3, 4].map((row) => ({ file: 'terms', row })));
});

it('reads a ratio in lowest whole terms', async () => {
  const file = 'code,record date,ratio,from,to\n1001,2027-03-31,1：1.5,,\n1001,2027-09-30,,10,1';
  const commands = await commandsOf(file, { reference: newExchange().reference });
  expect(commands.map(({ ratio }) => `${ratio.from}:${ratio.to}`)).toEqual(['2:3', '10:1']);
});

it('leaves alone the holidays that are past, begun, known or opened by an operator', async () => {
  const { market, reference } = newExchange();
  market.must({ type: 'calendar.open', symbol: undefined, date: '2027-01-11' });
  const dates = [
    '1955/1/1',
    '2026/12/18',
    '2026/12/21',
    '2026/12/22',
    '2026/12/22',
    '2027/1/11',
    '2027/2/11',
    '2051/1/9',
  ];
  const plan = await planOf(['date', ...dates].join('\n'), { reference, nowMs: parseInstant('2026-12-21T08:00') });
  expect(plan).toMatchObject({ faults: [], unchanged: 6, changes: [{ row: 5 }, { row: 9 }] });
  expect(plan.notes).toEqual([
    'Days that have begun or passed, and stay business days: 2, from 2026-12-18.',
    'Days that an operator opened, and stay open: 1, from 2027-01-11.',
    'Days after 2050-12-31, where trading needs calendar.extend too: 1, from 2051-01-09.',
  ]);
});

it('finishes an import that was cut short when it is run again', async () => {
  const { market, reference, gateway } = newExchange();
  const file = ['member', ...Array.from({ length: 600 }, (_, index) => `M${index}`)].join('\n');
  let left = 300;
  const failing = {
    submit: (command) => (left-- > 0 ? gateway.submit(command) : Promise.reject(new OutcomeUnknownError('No answer.'))),
  };
  await expect(applyPlan(await planOf(file, { reference }), failing)).rejects.toThrow('after 300 of 600 changes');
  expect(await applyPlan(await planOf(file, { reference }), gateway)).toMatchObject({ changes: 300, unchanged: 300 });
  expect([reference.members.size, market.all('command.rejected')]).toEqual([607, []]);
});
