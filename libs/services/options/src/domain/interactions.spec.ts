import { idsOf, order, STOCK, tapeOf, TestMarket } from '@tachiai/testing';

const [CALL, PUT, HALVED] = ['C-1200', 'P-1200', 'C-600'].map((name) => `1001-202701-${name}`);
const FIGURES = { firstSection: true, tradableUnits: 500_000, annualVolume: 5_000_000 };
const SPLIT = { type: 'corporate-action.schedule', ratio: { from: 1, to: 2 } };
const EXPIRY = '2027-01-07';

let market;

function openClass(date = '2026-12-21', { listing = {}, revision = undefined } = {}) {
  market = new TestMarket({ listing: { basePrice: 1_190, ...listing }, restarts: false, date, revision });
  market.must({ type: 'option-class.list', ...FIGURES });
  market.at('09:00');
}

function trade(buyer, seller, quantity, price = 5, more = {}) {
  market.sell(seller, quantity, price, { symbol: CALL, ...more });
  return market.buy(buyer, quantity, price, { symbol: CALL, ...more });
}

const calendar = (verb, date) => market.must({ type: `calendar.${verb}`, date, symbol: undefined });
const upgrade = () => market.must({ type: 'rules.activate', revision: 1, symbol: undefined });
const postpone = (date) => ({ type: 'exercise.postpone', date, operator: 'op1' });
const instruct = (quantity) => ({ type: 'exercise.instruct', symbol: CALL, member: 'A', capacity: 'agency', quantity });
const declare = (who, more = {}) => ({
  type: 'position.declare',
  symbol: CALL,
  ...idsOf(who),
  position: 'close',
  ...more,
});
const offer = (who, giveUpId, more = {}) => ({
  type: 'give-up.request',
  symbol: CALL,
  ...idsOf(who),
  giveUpId,
  clearingMember: 'C',
  ...more,
});
const takeUp = (giveUpId) => ({ type: 'give-up.answer', symbol: CALL, member: 'C', giveUpId, accept: true });
const exercises = () => market.all('option.exercised').map(({ at, quantity }) => `${at.slice(5, 16)} ${quantity}`);

function held(member, capacity = 'agency') {
  const { long, short } = market
    .all('position.changed')
    .findLast((each) => each.member === member && each.capacity === capacity);
  return `${long}/${short}`;
}

describe('exercise under an open case (BR 13(3), OP 72(2))', () => {
  const step = (verb, operator = 'op1') => ({ type: `cancellation.${verb}`, applicationId: 'k', operator });
  const approve = () => ['op1', 'op2'].forEach((operator) => market.must(step('approve', operator)));

  /** A holds two calls at 1200. The close is 1210 if E's order stands, and 1190 if it does not. */
  function dispute() {
    trade('A/1', 'B/1', 2);
    market.open(1_190);
    trade('E/bad', 'D/1', 100, 1_210, { symbol: '1001' });
    market.at('15:40');
    market.must({ type: 'halt.impose', haltId: 'h', reason: 'possible-cancellation', operator: 'op1' });
    market.must({ ...step('propose'), ...idsOf('E/bad') });
  }

  it('says once that it waits, takes no late instruction, and runs when the case is declined', () => {
    openClass(EXPIRY);
    dispute();
    market.at('16:10');
    expect(market.refused(instruct(0)).code).toBe('not-exercise-time');
    expect(market.all('exercise.deferred')).toMatchObject([{ symbol: CALL, exerciseDate: EXPIRY }]);
    expect(tapeOf(market.must(step('decline')))).toEqual(['200@1200']);
  });

  it('does not wait if every holder has instructed', () => {
    openClass(EXPIRY);
    dispute();
    market.must(instruct(1));
    expect(tapeOf(market.at('16:00'))).toEqual(['100@1200']);
  });

  it("uses the exercise day's price, and not a later day's", () => {
    openClass(EXPIRY);
    dispute();
    market.must({ type: 'halt.lift', haltId: 'h', operator: 'op1' });
    market.at('2027-01-08 09:00');
    market.open(1_195).at('2027-01-09 10:00');
    market.must(step('decline'));
    market.at('2027-01-12 09:00');
    expect(exercises()).toEqual(['01-12T08:00 2']);
  });

  it.each([
    ['declined', () => market.must(step('decline')), ['01-08T08:00 4']],
    ['approved', approve, []],
  ])('adjusts the price for a split when the case is %s before the next opening', (_, decide, expected) => {
    openClass(EXPIRY);
    market.must({ ...SPLIT, recordDate: '2027-01-12' });
    dispute();
    market.at('2027-01-08 07:00');
    decide();
    market.at('08:00');
    expect(exercises()).toEqual(expected);
    expect(held('A')).toBe('0/0');
  });

  it('is not held up by a case that was opened before the upgrade and completed after it', () => {
    openClass('2027-01-06', { revision: 0 });
    dispute();
    upgrade();
    market.at(`${EXPIRY} 10:00`);
    approve();
    market.at('16:00');
    expect([held('A'), exercises(), market.all('exercise.deferred')]).toEqual(['0/0', [], []]);
  });
});

describe('the calendar (OP 6(1), 9(3), 31)', () => {
  function holdCalls(date, revision = undefined) {
    openClass(date, { listing: { basePrice: 1_230 }, revision });
    trade('A/1', 'B/1', 2, 40);
  }

  it.each([
    ['10:00', '01-06T16:00 2'],
    ['15:10', '01-08T16:00 2'],
    ['17:00', '01-08T16:00 2'],
  ])('when the expiry day is closed at %s on its eve, exercises at %s', (time, expected) => {
    holdCalls('2027-01-06');
    market.at(time);
    calendar('close', EXPIRY);
    market.at('2027-01-08 15:30');
    calendar('close', '2027-01-20');
    market.at('2027-01-12 17:00');
    expect(exercises()).toEqual([expected]);
  });

  it.each([1, 0])('moves a postponed exercise off a day that was closed at revision %i', (revision) => {
    holdCalls(EXPIRY, revision);
    market.must(postpone('2027-01-12'));
    calendar('close', '2027-01-12');
    if (revision === 0) upgrade();
    market.at('2027-01-13 17:00');
    expect(exercises()).toEqual(['01-13T16:00 2']);
    expect(market.last('exercise.rescheduled').exerciseDate).toBe('2027-01-13');
  });

  it('moves it back when the day is opened again', () => {
    holdCalls(EXPIRY);
    market.must(postpone('2027-01-12'));
    calendar('close', '2027-01-12');
    calendar('open', '2027-01-12');
    market.at('2027-01-13 17:00');
    expect(exercises()).toEqual(['01-12T16:00 2']);
  });

  it('adjusts once for a split whose ex-date is closed', () => {
    holdCalls('2026-12-22');
    market.must({ ...SPLIT, recordDate: '2026-12-24' });
    calendar('close', '2026-12-23');
    market.at('2026-12-28 09:00');
    expect(market.all('position.transferred')).toMatchObject([4, -4].map((change) => ({ symbol: HALVED, change })));
  });
});

describe('a split (OP 7(4))', () => {
  it('multiplies an instruction (OP 72)', () => {
    openClass(EXPIRY);
    market.must({ ...SPLIT, recordDate: '2027-01-12' });
    trade('A/1', 'B/1', 5);
    market.must(instruct(2));
    market.must(postpone('2027-01-08'));
    expect(tapeOf(market.at('2027-01-08 16:00'))).toEqual(['400@600']);
  });

  it('multiplies an exemption (OP 44(2))', () => {
    openClass();
    market.must({ ...SPLIT, recordDate: '2026-12-23' });
    market.must({ type: 'position.exempt', member: 'A', capacity: 'agency', quantity: 300, operator: 'op1' });
    market.at('2026-12-22 09:00');
    market.buy('A/1', 2_600, 5, { symbol: HALVED });
    expect(market.refused(order('A/2', 'buy', 2_601, 5, { symbol: HALVED })).values.exempt).toBe(600);
  });

  it('counts as one action with a payment that was entered apart', () => {
    openClass();
    market.must({ ...SPLIT, recordDate: '2026-12-23' });
    market.must({ type: 'corporate-action.schedule', recordDate: '2026-12-23', payment: 100 });
    market.at('2026-12-22 08:00');
    expect(market.all('series.listed').find(({ previousSymbol }) => previousSymbol === CALL).symbol).toBe(
      '1001-202701-C-650x200',
    );
  });
});

describe("the day's fills (OP 34, 56(2), 63)", () => {
  const proxy = { type: 'proxy.approve', member: 'Y', proxy: 'A', operator: 'op1' };
  const report = (who) => ({ type: 'proxy.report', symbol: CALL, ...idsOf(who), onBehalfOf: 'Y' });

  it('are out of reach on a closed day, and on the next morning', () => {
    openClass('2026-12-25');
    trade('A/1', 'B/1', 2);
    market.must(proxy);
    const codes = () => [offer('A/1', 'g'), declare('A/1'), report('A/1')].map((each) => market.refused(each).code);
    market.at('2026-12-26 10:00');
    expect(codes()).toEqual(['closed-day', 'closed-day', 'proxy-not-approved']);
    market.at('2026-12-28 07:30');
    expect(codes()).toEqual(['no-fills', 'no-fills', 'proxy-not-approved']);
  });

  it("keep an approval from before the opening, and do not meet yesterday's ids", () => {
    openClass();
    trade('A/1', 'B/1', 2);
    market.must(offer('A/1', 'g'));
    market.at('2026-12-22 07:30');
    market.must(proxy);
    market.at('09:00');
    trade('A/1', 'B/1', 3);
    market.must(report('A/1'));
    expect(market.must(offer('Y/1', 'g'))[0].quantity).toBe(3);
  });

  it("are told apart from the taker's own order, and by their giver", () => {
    openClass();
    trade('B/1', 'C/short', 10);
    for (const [who, quantity] of [
      ['C/a', 2],
      ['X/a', 3],
      ['Y/a', 4],
      ['X/b', 1],
      ['Y/b', 1],
    ]) {
      trade(who, `D/${who.replace('/', '')}`, quantity);
      if (who !== 'C/a') [offer(who, who), takeUp(who)].forEach((each) => market.must(each));
    }
    market.must(declare('C/a'));
    expect(held('C')).toBe('9/8');
    market.must(declare('C/a', { receivedFrom: 'Y' }));
    expect(held('C')).toBe('5/4');
    expect(market.refused(declare('C/b')).code).toBe('fills-ambiguous');
  });

  it('keep their terms through a proxy, can be given up once, and are voided all the way back', () => {
    openClass();
    trade('Y/1', 'X/1', 5);
    market.must(proxy);
    trade('B/p', 'A/p', 5, 5, { position: 'close' });
    market.must(report('A/p'));
    expect(held('Y')).toBe('0/0');
    market.must(offer('Y/p', 'g'));
    market.must(takeUp('g'));
    expect([held('Y'), held('C')]).toEqual(['5/0', '0/5']);
    expect(market.refused(offer('C/p', 'h', { clearingMember: 'D' })).code).toBe('fills-already-moved');

    const step = { symbol: CALL, applicationId: 'k', operator: 'op1' };
    market.must({ type: 'halt.impose', symbol: CALL, haltId: 'h', reason: 'possible-cancellation', operator: 'op1' });
    market.must({ type: 'cancellation.propose', ...step, ...idsOf('A/p') });
    for (const operator of ['op1', 'op2']) market.must({ type: 'cancellation.approve', ...step, operator });
    expect(['A', 'Y', 'C'].map((member) => held(member))).toEqual(['0/0', '5/0', '0/0']);
    expect(new Set(market.all('settlement.revoked').map(({ tradeId }) => tradeId)).size).toBe(3);
  });
});

describe('limits and reports', () => {
  const limit = (positionLimit) => market.must({ type: 'option-class.limit', positionLimit, operator: 'op1' });

  it('holds each item to the limit (OP 44(1))', () => {
    openClass();
    trade('A/1', 'B/1', 1_000);
    limit(500);
    expect(market.refused(order('A/2', 'buy', 501, 10, { symbol: PUT })).values.exposure).toBe(501);
    expect(market.refused(order('A/3', 'sell', 1_501, 5, { symbol: CALL })).values.exposure).toBe(501);
    market.buy('A/4', 500, 10, { symbol: PUT });
    market.sell('A/5', 100, 5, { symbol: CALL });
  });

  it('reports net of exemptions, and when the limit falls (OP 44(5))', () => {
    openClass();
    const reported = () => market.all('position.reported').map(({ member }) => member);
    market.must({ type: 'position.exempt', member: 'A', capacity: 'agency', quantity: 200, operator: 'op1' });
    trade('A/1', 'B/1', 600);
    expect(reported()).toEqual(['B']);
    limit(800);
    market.at('2026-12-22 09:00');
    expect(reported()).toEqual(['B', 'A']);
  });

  it('selects an ETF by its listed units (OP 5(1)(3))', () => {
    market = new TestMarket({ listing: { kind: 'etf', listedQuantity: 1_000_000 }, restarts: false });
    expect(market.refused({ type: 'option-class.list', ...FIGURES, holders: 3_000 }).values.listedUnits).toBe(10_000);
  });

  it('holds a stock leg to the unit and to BR 56 (OP 20(2))', () => {
    openClass();
    const [symbol, from] = ['1001-S', '2026-12-22'];
    market.must({ ...SPLIT, ratio: { from: 2, to: 3 }, recordDate: '2026-12-23' });
    market.must({
      type: 'buying.restrict',
      restrictionId: 'r',
      ground: 'tender-offer',
      from,
      through: from,
      members: ['Y'],
    });
    market.at(`${from} 09:00`);
    const legs = ['1001', '1001-202701-P-800x150'].map((leg) => ({ symbol: leg, side: 'buy', ratio: 1 }));
    market.must({ type: 'strategy.define', symbol, underlying: '1001', member: 'A', legs });
    expect(market.refused(order('Y/1', 'buy', 2, 830, { symbol, capacity: 'principal' })).rule).toBe('BR 56');
    expect(market.refused(order('Y/2', 'sell', 1, 830, { symbol })).reason).toBe('odd-lot');
    market.sell('Y/3', 4, 830, { symbol, capacity: 'principal' });
    expect(market.refused({ type: 'order.amend', symbol, ...idsOf('Y/3'), quantity: 3 }).reason).toBe('odd-lot');
  });
});

it('holds an option on a dollar issue to a limit in yen, and pays for its odd shares in yen (OP 74)', () => {
  market = new TestMarket({ listing: null, restarts: false, date: '2027-01-06' });
  const rate = { type: 'exchange-rate.set', symbol: undefined, currency: 'USD', selling: 151, buying: 149 };
  market.must({ ...rate, date: '2027-01-05' });
  market.must({
    type: 'instrument.list',
    kind: 'stock',
    unit: 100,
    basePrice: 1_230,
    listedQuantity: 10_000_000,
    foreign: 'dual',
    currency: 'USD',
  });
  market.must({ type: 'option-class.list', ...FIGURES });
  market.must({ ...SPLIT, ratio: { from: 2, to: 3 }, recordDate: '2027-01-08' });
  market.must({ type: 'member.limit', symbol: undefined, member: 'C', maxValue: 599_999 });
  market.at('09:00');
  expect(market.refused(order('C/1', 'buy', 1, 40, { symbol: CALL })).values.value).toBe('600000');
  trade('A/1', 'B/1', 1, 40);
  market.at(`${EXPIRY} 16:00`);
  expect(market.all('exercise.cash-due')).toMatchObject([{ payer: 'B', payee: 'A', amount: String(50 * 20 * 150) }]);
});

it('exercises on a day without exchange rates, at the last that were given (OP 31(3), ER 13-2)', () => {
  market = new TestMarket({ listing: null, restarts: false, date: '2027-01-06' });
  const rates = { currency: 'USD', date: '2027-01-05', selling: 151, buying: 149 };
  market.must({ type: 'exchange-rate.set', symbol: undefined, ...rates });
  market.must({ type: 'instrument.list', ...STOCK, basePrice: 1_210, foreign: 'dual', currency: 'USD' });
  market.must({ type: 'option-class.list', ...FIGURES });
  market.at('09:00');
  trade('A/1', 'B/1', 1);
  market.at(`${EXPIRY} 16:00`);
  expect(market.last('settlement.instructed')).toMatchObject({ method: 'exercise', amount: '18000000' });
});

it('does not list a month again when its last day is reopened after it has expired (OP 6)', () => {
  openClass('2027-01-06');
  calendar('close', EXPIRY);
  market.at('17:00');
  expect(market.all('series.delisted')).toContainEqual(expect.objectContaining({ symbol: CALL, cause: 'expired' }));
  calendar('open', EXPIRY);
  const listed = market.at(`${EXPIRY} 09:00`).filter(({ type }) => type === 'series.listed');
  expect(listed.filter(({ month }) => month === '202701')).toEqual([]);
});
