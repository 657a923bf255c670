import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { caller, eventually, scratchFolder, startProcess, tachiai } from '@tachiai/testing';
import { act, button, confirm, faults, fill, go, panel, picture, review, rowWith, signIn, visit } from './browser';

// One demo and one day, in order. The agents leave the issue QUIET alone, so its book is the tests' own.
const data = join(scratchFolder(), 'exchange');
const start = (...more) => startProcess(['--demo', '--data', data, ...more], /Ctrl-C/);
const keyOf = (holder) => new RegExp(` ${holder} +(tk_\\S+)`).exec(exchange.output())[1];
const MARKUP = '<script>alert(1)</script><img src=x onerror=alert(2)>';

let exchange, link, api, seller;
/** Pages: the operator who came by the link, a second operator, and a member. */
let first, second, member;

const sell = async (orderId, price, quantity) => {
  const order = { symbol: 'QUIET', orderId, side: 'sell', price, quantity, capacity: 'agency' };
  expect((await seller.post('/v1/orders', order)).status).toBe(201);
};
const rung = (page, price) =>
  panel(page, 'Board').locator('tr', { has: page.getByRole('rowheader', { name: price, exact: true }) });
const cellsOf = async (row) => (await row.locator('td, th').allTextContents()).join('|');
const shows = (row, cells) =>
  eventually(async () => (await cellsOf(row)) === cells).catch(async () => expect(await cellsOf(row)).toBe(cells));
async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}
const skipTo = (stop) => button(first, stop).click();

async function ticket(values) {
  await fill(panel(member, 'Order ticket'), values);
  return review(member, 'Review the order');
}

beforeAll(async () => {
  exchange = await start();
  [link] = /http\S+#token=\S+/.exec(exchange.output());
  api = caller(exchange.url, keyOf('operator-1'));
  await api.post('/v1/instruments', { symbol: 'QUIET', kind: 'stock', unit: 100, basePrice: 500, listedQuantity: 1e7 });
  seller = caller(exchange.url, (await api.post('/v1/keys', { role: 'member', holder: 'AOI' })).body.key);
});
afterEach(async () => {
  for (const page of [first, second, member])
    if (await page?.getByRole('dialog').count()) await page.keyboard.press('Escape');
  expect(faults.splice(0)).toEqual([]);
});

it('opens on a living market from the printed link, which works only once', async () => {
  first = await visit(link);
  const row = rowWith(panel(first, 'Issues'), 'T1001', 'Trading');
  const before = await row.innerText();
  await eventually(async () => (await row.innerText()) !== before);
  await panel(first, 'The session').getByText('Morning · Trading').waitFor();
  await first.getByLabel('matching: Keeping up').waitFor();
  expect(first.url()).toBe(`${exchange.url}/console#/market`);
  expect(await panel(first, 'Revision of the rules').count()).toBe(0);

  const late = await visit(link);
  expect(await late.getByRole('alert').innerText()).toContain('has been used');
  await late.close();
  const { headers } = await fetch(`${exchange.url}/`);
  expect(headers.get('content-security-policy')).toMatch(/^default-src 'none'; script-src 'self';(?!.*unsafe)/);
});

it('gives each role its own screens, and the server holds it to them', async () => {
  const screens = (page) => page.getByRole('navigation', { name: 'Screens' }).getByRole('link').allTextContents();
  await button(first, 'Clearing').click();
  await first.getByText('clearing-house').waitFor();
  expect(await screens(first)).toEqual(['Market', 'Issue', 'Settlement']);
  await button(first, 'Operator 1').click();
  await first.getByRole('link', { name: 'Reference data' }).waitFor();

  member = await signIn(exchange.url, keyOf('GUEST'));
  await go(member, 'reference/keys');
  await panel(member, 'Needs attention').waitFor();
  expect(await screens(member)).not.toContain('Reference data');
  expect(await member.getByRole('complementary').count()).toBe(0);
  const guest = caller(exchange.url, keyOf('GUEST'));
  const answers = await Promise.all([
    ...['keys', 'console/demo', 'lag/matching'].map((path) => guest.get(`/v1/${path}`)),
    guest.post('/v1/console/demo/drill'),
  ]);
  expect(answers.map(({ status }) => status)).toEqual([403, 403, 403, 403]);
});

it('trades an order that is sent by keyboard alone, and the board moves', async () => {
  await sell('1', 501, 500);
  await rowWith(member, 'QUIET').waitFor();
  await press(member, '/', ...'quiet', 'Enter');
  await shows(rung(member, '501'), '500|501|');
  await press(member, 'o', 'ControlOrMeta+a', ...'200', 'Tab', ...'501', 'Enter');
  expect(await member.getByRole('dialog').innerText()).toMatch(/Buy[^]*100,200[^]*cannot be taken back/);
  await member.locator('dialog :focus', { hasText: 'Back' }).waitFor();
  await press(member, 'Tab', 'Enter');

  await shows(rung(member, '501'), '300|501|');
  await rowWith(panel(member, 'Tape'), '501', '200').waitFor();
  await rowWith(panel(member, 'My orders'), 'Buy', '501', 'Filled').waitFor();
});

it('amends an order, and cancels it by keyboard', async () => {
  await confirm(await ticket({ quantity: '100', price: '495' }));
  await act(rowWith(panel(member, 'My orders'), '495'), 'Amend', { price: '496', quantity: '300' });
  await shows(rung(member, '496'), '|496|300');
  await rowWith(panel(member, 'My orders'), '496').waitFor();
  await press(member, 'm', 'Home', 'ArrowRight', 'Tab', 'Enter');
  await confirm(member.getByRole('dialog', { name: 'Cancel' }));
  await rung(member, '496').waitFor({ state: 'detached' });
});

it('shows a refusal with its cause and its article', async () => {
  await expect(confirm(await ticket({ quantity: '100', price: '500.5' }))).rejects.toThrow(
    /not on a tick[^]*500[^]*BR 14.*Business Regulations/,
  );
  await picture(member, 'refusal');
});

it('explains a trade that is clicked, and shows the book at a past moment', async () => {
  await go(first, 'issue/QUIET');
  await rowWith(panel(first, 'Tape'), '501').click();
  const explanation = panel(first, 'Explanation');
  await explanation.getByText('Why this price').waitFor();
  expect(await explanation.innerText()).toMatch(
    /Opening auction[^]*GUEST[^]*AOI[^]*At 501, buys of 200 met sells of 500[^]*BR 12\(3\)/,
  );

  await first.getByRole('link', { name: 'Move through time' }).click();
  await shows(rowWith(panel(first, 'Board'), '501'), '500|500|501||');
  await first.getByRole('slider').press('Home');
  await first.getByText(/The book is empty|No such/).waitFor();
  await first.getByRole('slider').press('End');
  await shows(rowWith(panel(first, 'Board'), '501'), '300|300|501||');
});

it('halts an issue, counts down, and resumes it by auction', async () => {
  await go(first, 'procedures/halts');
  await act(first, 'Halt trading', { symbol: 'QUIET' });
  await panel(member, 'QUIET').getByText('Halted').waitFor();
  await confirm(await ticket({ quantity: '100', price: '501' }));
  await member.getByText('Indicative 501 × 100').waitFor();
  await shows(rung(member, '501'), 'I300|501|I100');

  await act(rowWith(first, 'QUIET'), 'Start the countdown');
  expect(await first.getByRole('timer').innerText()).toMatch(/^1[45]:\d\d$/);
  await picture(first, 'halt');
  await skipTo('+15 min');
  await rowWith(panel(first, 'Ended'), 'QUIET').waitFor();
  await shows(rung(member, '501'), '200|501|');
});

it('takes the drill from its flag to a restoration, with two operators', async () => {
  await act(first, 'Start the erroneous-order drill');
  second = await signIn(exchange.url, keyOf('operator-2'));
  await second.getByRole('link', { name: /Flagged order T1011 MATSU/ }).waitFor();
  expect((await api.all('/v1/flagged-orders')).map(({ member }) => member)).toEqual(['MATSU']);
  const step = (page, name) => page.getByRole('group', { name, exact: true });
  await act(step(first, 'Halt'), 'Halt trading', {});
  await act(step(first, 'Publication'), 'Publish the order');
  await step(first, 'Publication').getByText('610,000').waitFor();

  const dialog = await review(first, 'Preview and approve');
  await rowWith(dialog.getByRole('grid', { name: 'Members' }), 'MATSU').waitFor();
  await picture(first, 'preview');
  await confirm(dialog);
  await step(first, 'Approvals').getByText('operator-1').waitFor();
  await expect(act(first, 'Preview and approve')).rejects.toThrow('Another operator must approve');
  await first.keyboard.press('Escape');

  const awaiting = second.getByRole('link', { name: /approvals so far: 1/ });
  await awaiting.waitFor();
  await picture(second, 'attention');
  await awaiting.click();
  const last = await review(second, 'Preview and approve');
  const [, count] = /(\d+) trades, for/.exec(await last.getByText('trades, for').innerText());
  expect(await last.innerText()).toContain('This is the last approval');
  await confirm(last);
  await step(first, 'Approvals').getByText(`${count} trades were voided`).waitFor();

  await act(step(first, 'Resumption'), 'Resume now');
  await act(step(second, 'Restorations'), 'Approve');
  await step(first, 'Restorations').getByText('Approved').waitFor();
  const restored = await eventually(async () =>
    (await api.all('/v1/trades?symbol=T1011')).find(({ method }) => method === 'restoration'),
  );
  expect(restored.quantity).toBe(1_000);
  await second.close();
  second = undefined;
});

it('quotes the option chain and a strategy', async () => {
  await go(first, 'issue/T1002');
  await rowWith(panel(first, 'Option chain'), '1,300').locator('.buy', { hasText: /\d/ }).first().waitFor();
  await button(first, 'Strategies').click();
  await rowWith(first, 'T1002-S').locator('.sell', { hasText: /\d/ }).waitFor();
});

it('approves a correction that a member applies for', async () => {
  await go(member, 'procedures/corrections');
  const terms = { symbol: 'T1001', customer: 'c9', quantity: '100', price: '500', reason: 'Sent late' };
  await act(member, 'Apply for a correction', terms);
  await go(first, 'procedures/corrections');
  await act(rowWith(first, 'Sent late'), 'Approve');
  await rowWith(first, 'Sent late', 'Approved', 'operator-1').waitFor();
});

it('gives up an option order, and takes one up', async () => {
  // The agents leave the farthest month alone.
  const { symbol } = (await api.all('/v1/series?underlying=T1002')).at(-1);
  await seller.post('/v1/orders', {
    symbol,
    orderId: 'o',
    side: 'sell',
    price: 50,
    quantity: 3,
    capacity: 'principal',
  });
  await go(member, `issue/${symbol}`);
  await rung(member, '50').click();
  await confirm(await ticket({ quantity: '3' }));
  await rowWith(panel(member, 'My orders'), '50', 'Filled').waitFor();
  const [{ orderId }] = await api.all(`/v1/orders?symbol=${symbol}&member=GUEST`);

  await go(member, 'procedures/give-ups');
  await act(member, 'Give up an order', { symbol, orderId, clearingMember: 'KAEDE' });
  await rowWith(member, 'KAEDE', 'Requested').waitFor();
  await seller.post('/v1/give-ups', { symbol, giveUpId: 'g', orderId: 'o', clearingMember: 'GUEST' });
  await act(rowWith(member, 'AOI'), 'Take up');
  await rowWith(member, 'AOI', 'Completed').waitFor();
  await go(member, 'issue/QUIET');
});

it('shows a member named <script>… as text', async () => {
  await go(first, 'reference/members');
  await act(first, 'Admit a member', { member: '<script>', name: MARKUP });
  expect(await rowWith(first, MARKUP).innerText()).toContain(`<script>\t${MARKUP}`);
  expect(await (await review(rowWith(first, MARKUP), 'Suspend')).innerText()).toContain(MARKUP);
  expect(await first.locator('#root script, #root img').count()).toBe(0);
});

it('suspends a member, which other members are not told', async () => {
  const suspended = async (who) => (await who.all('/v1/members')).filter(({ suspendedBy }) => suspendedBy).length;
  await act(rowWith(first, MARKUP), 'Suspend');
  await rowWith(first, MARKUP, 'Suspended').waitFor();
  const clearing = caller(exchange.url, keyOf('clearing-house'));
  expect(await Promise.all([api, seller, clearing].map(suspended))).toEqual([1, 0, 0]);
  await act(rowWith(first, MARKUP), 'Lift the suspension');
  await rowWith(first, MARKUP, 'May trade').waitFor();
});

it('changes a setting, the calendar and an issue, from a later day', async () => {
  const { days } = (await api.get('/v1/calendar?days=40')).body;
  const { date } = days.findLast(({ businessDay }) => businessDay);
  await go(first, 'reference/settings');
  await act(rowWith(first, 'closingCallMinutes'), 'Change', { date, value: '7' });
  await first.getByRole('main').getByLabel('Date').fill(date);
  await shows(rowWith(first, 'closingCallMinutes'), 'Closing call, in minutes|closingCallMinutes|7|Change');

  await go(first, 'reference/calendar');
  await first.getByRole('main').getByLabel('From').fill(date);
  await act(rowWith(first, date), 'Change hours', { 'morning.close': '11:00' });
  await act(rowWith(first, date, '09:00–11:00, 12:30–15:30'), 'Close the day', {});
  await rowWith(first, date, 'Closed').waitFor();

  await go(first, 'reference/issues');
  await act(rowWith(first, 'T1008'), 'Delist', { date: days.find((day, index) => index > 20 && day.businessDay).date });
  await rowWith(first, 'T1008', /\d{4}-\d\d-\d\d/).waitFor();
});

it('takes a distribution and a buyback from filing to allotment', async () => {
  await skipTo('After the close');
  await panel(member, 'QUIET').getByText('Closed').waitFor();
  await go(member, 'procedures/distributions');
  await act(member, 'File a distribution', { symbol: 'QUIET', quantity: '2,000', price: '490', feePerShare: '2' });
  await go(member, 'procedures/buybacks');
  await act(member, 'File a buyback', { symbol: 'T1012', quantity: '500' });
  await go(first, 'market');
  await first.getByRole('link', { name: /Filed QUIET Distribution/ }).click();
  await act(first, 'Accept and announce', {});
  await first.getByText('Starts in').waitFor();

  await skipTo('Bidding hours');
  await member.getByText('Ends in').waitFor();
  await act(member, 'Offer', { quantity: '800', customer: 'c2' });
  await go(member, 'procedures/distributions');
  const [{ distributionId }] = await api.all('/v1/distributions');
  await seller.post(`/v1/distributions/QUIET/${distributionId}/bids`, {
    orderId: 'b',
    quantity: 2_000,
    capacity: 'agency',
  });
  await act(member, 'Bid', { quantity: '2000', customer: 'c1' });
  await skipTo('Next opening');
  await shows(rowWith(first.getByRole('grid', { name: 'Bids' }), 'GUEST'), 'GUEST|Agency|c1|2,000|1,000|Allotted|');
  await rowWith(first.getByRole('grid', { name: 'Fees' }), 'AOI', '2,000').waitFor();
  await go(first, 'procedures/buybacks');
  await rowWith(first.getByRole('grid', { name: 'Offers' }), /c2\s*800\s*500/).waitFor();
});

it("downloads obligations, the daily report, and seals that pass the audit's own check", async () => {
  const downloaded = async (within, name) => {
    const [file] = await Promise.all([first.waitForEvent('download'), button(within, name).click()]);
    return readFileSync(await file.path(), 'utf8');
  };
  const [{ settlementDate }] = await api.all('/v1/trades?symbol=QUIET');
  await go(first, 'settlement/obligations');
  await first.getByLabel('Another date').fill(settlementDate);
  await rowWith(panel(first, 'By member'), 'GUEST', '-150,300').click();
  expect(await downloaded(first, 'Download CSV')).toContain(`${settlementDate},"GUEST","QUIET",300,-150300\r\n`);
  await first.getByRole('link', { name: 'Daily report' }).click();
  await rowWith(first, 'Distribution', '2,000').waitFor();
  expect(await downloaded(first, 'Download CSV')).toContain('QUIET');

  await go(first, 'audit/seals');
  const sound = rowWith(first, /SoundSound/);
  await sound.nth(1).waitFor();
  const seal = JSON.parse(await downloaded(sound.first(), 'Download'));
  expect(seal).toEqual(JSON.parse(readFileSync(join(data, 'seals', `${seal.date}.json`), 'utf8')));
  expect(tachiai(['audit', data, '--public-key', join(data, 'seal.key.pub')]).status).toBe(0);
});

it('shows that the server has gone, and carries on when it is back', async () => {
  await go(member, 'issue/QUIET');
  await sell('2', 510, 700);
  await shows(rung(member, '510'), '700|510|');
  await exchange.stop('SIGKILL');
  await member.getByRole('alert').getByText('Prices are not live').waitFor();
  expect(await panel(member, 'Board').evaluate((board) => getComputedStyle(board).filter)).toBe('grayscale(1)');
  await picture(member, 'lost');

  exchange = await start('--port', new URL(exchange.url).port);
  await member.getByText('Live', { exact: true }).waitFor();
  await sell('3', 510, 100);
  await shows(rung(member, '510'), '800|510|');
  expect(await panel(member, 'Board').evaluate((board) => getComputedStyle(board).filter)).toBe('none');
});

it('shows that prices are not live while the feed says that it is behind', async () => {
  const page = await signIn(exchange.url, (await api.post('/v1/keys', { role: 'auditor', holder: 'late' })).body.key);
  let behind = true;
  await page.routeWebSocket(/feed/, (socket) =>
    socket.connectToServer().onMessage((text) => {
      const message = JSON.parse(text);
      socket.send(JSON.stringify(message.type === 'heartbeat' ? { ...message, behind } : message));
    }),
  );
  await page.reload();
  await page.getByRole('alert').getByText('The feed is behind.').waitFor();
  expect(await page.locator('.lamp').first().innerText()).toBe('Not live');
  behind = undefined;
  await page.getByText('Live', { exact: true }).waitFor();
  expect(await page.getByRole('alert').count()).toBe(0);
  await page.close();
});

it('marks a special quote on the board, and calls attention to it', async () => {
  await confirm(await ticket({ quantity: '1000', price: '' }));
  await shows(rung(member, '511'), '800|511|S1,000');
  await go(first, 'market');
  await first.getByRole('link', { name: /Special quote, buy QUIET 511/ }).waitFor();
});

it('draws every screen in both languages', async () => {
  const [{ tradeId }] = await api.all('/v1/trades?symbol=T1002');
  const [{ member: owner, orderId, date }] = await api.all('/v1/orders?symbol=QUIET');
  const places = [
    'market',
    'issue/T1002',
    ...['halts', 'erroneous', 'corrections', 'distributions', 'buybacks', 'give-ups'].map((tab) => `procedures/${tab}`),
    ...['obligations', 'report'].map((tab) => `settlement/${tab}`),
    ...[`trades/${tradeId}`, `orders/QUIET/${owner}/${orderId}/${date}`, 'book/T1002', 'seals'].map(
      (tab) => `audit/${tab}`,
    ),
    ...['issues', 'members', 'keys', 'calendar', 'settings', 'import'].map((tab) => `reference/${tab}`),
  ];
  for (const [language, choice, script] of [
    ['ja', '日本語', /[぀-鿿]/],
    ['en', 'EN', /^[A-Z]/],
  ] as const) {
    for (const page of [first, member]) await button(page, choice).click();
    await picture(member, `${language}-member`);
    for (const [index, place] of places.entries()) {
      await go(first, place);
      await first
        .locator(
          `nav a[aria-current][href="#/${place
            .split('/')
            .slice(0, place.startsWith('issue') ? 1 : 2)
            .join('/')}"]`,
        )
        .waitFor();
      await first.locator('main .panel h2').first().waitFor();
      await eventually(
        async () => !/Loading…|Replaying|読み込み中|再実行/.test(await first.locator('main').innerText()),
      );
      await picture(first, `${language}-${String(index).padStart(2, '0')}-${place.split('/').slice(0, 2).join('-')}`);
      expect([place, await first.getByRole('alert').allTextContents()]).toEqual([place, []]);
      expect(await first.locator('main .panel > header h2').first().innerText()).toMatch(script);
    }
  }
});

it('imports 4,400 issues after a dry run, and draws only those in view', async () => {
  const file = join(scratchFolder(), 'issues.csv');
  const rows = Array.from(
    { length: 4_400 },
    (_, index) => `${5000 + index},銘柄${index},stock,100,${500 + index},1000000`,
  );
  const tryFile = async (...lines) => {
    writeFileSync(file, ['symbol,name,kind,unit,basePrice,listedQuantity', ...lines].join('\n'));
    await first.locator('[name=file]').setInputFiles(file);
    await button(first, 'Dry run').click();
  };
  // With the market shut, the feed does not tell of new issues.
  await skipTo('After the close');
  await go(first, 'reference/import');
  await tryFile(rows[0], '9999,x,stock,many,1,1');
  await first.getByText('Row 3').waitFor();
  await picture(first, 'dry-run');
  expect(await button(first, 'Import').count()).toBe(0);
  await tryFile(...rows);
  const dialog = await review(first, 'Import');
  expect((await api.get('/v1/instruments/5000')).status).toBe(404);
  await confirm(dialog);

  await first.keyboard.press('1');
  await first.getByText('4,413 shown').waitFor();
  expect(await first.getByRole('row').count()).toBeLessThan(60);
  await press(first, 'm', 'End', 'Enter');
  await panel(first, 'T1012').waitFor();
});

it('signs out whoever has their key revoked', async () => {
  await go(first, 'reference/keys');
  await act(rowWith(first, 'GUEST').first(), 'Revoke');
  await member.getByLabel('API key').waitFor();
  await picture(member, 'sign-in');
  expect(await member.evaluate('sessionStorage.length')).toBe(0);
});
