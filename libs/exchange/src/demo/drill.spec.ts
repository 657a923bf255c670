import { depthIn } from '@tachiai/domain/matching';
import { fillsOf, TestMarket } from '@tachiai/testing';
import { drillReplyTo, startDrill } from './drill';
import { AGENTS, GUEST, LISTINGS, SMALL_ISSUE as symbol } from './market';

function marketAt(basePrice) {
  const listing = { ...LISTINGS.find((each) => each.symbol === symbol), basePrice };
  const market = new TestMarket({ members: [...AGENTS, GUEST, 'X', 'Y'], listing, restarts: false });
  market.at('09:00');
  market.sell('X/1', 100, basePrice, { symbol });
  market.buy('Y/1', 100, basePrice, { symbol });
  return market;
}

function drill(market) {
  const { state } = market.simulation.shards.find(({ service }) => service === 'matching').runner;
  const gateway = { submit: async (command) => market.send(command)[0] };
  return startDrill(gateway as never, depthIn(state, symbol, 1));
}

it.each([
  ['an empty book', 3_380, []],
  ['a price far from the listing price', 4_200, []],
  ['a price at the edge of a tick band', 3_005, []],
  ['large offers under the last price', 3_380, [['sell', 3_345]]],
  ['large bids over the last price', 3_380, [['buy', 3_410]]],
])('goes from the slip to a restoration, with %s', async (_name, price, resting) => {
  const market = marketAt(price);
  for (const [side, limit] of resting) market[side]('GUEST/1', 4_900, limit, { symbol });
  const { member, orderId } = await drill(market);
  expect(fillsOf(market.events, 'buyer')).toMatchObject({ [`AOI/${orderId}`]: 4_500, [`SUMIRE/${orderId}`]: 4_500 });
  expect(market.all('order.flagged').map((flag) => flag.member)).toEqual([member]);

  const operate = (type, fields) => {
    const events = market.must({ type, symbol, operator: 'one', ...fields });
    for (const reply of events.flatMap((event) => drillReplyTo(event) ?? [])) market.must(reply);
  };
  operate('erroneous-order.declare', { member, orderId });
  for (const operator of ['one', 'two']) operate('cancellation.approve', { applicationId: orderId, operator });
  operate('restoration.approve', { applicationId: orderId });
  expect(market.last('trade.executed')).toMatchObject({ method: 'restoration', quantity: 1_000 });
});

it.each([
  ['at lunch', (market) => market.at('12:10')],
  ['during a special quote', (market) => market.buy('GUEST/1', 100, undefined, { symbol })],
  [
    'during a halt',
    (market) =>
      market.must({ type: 'halt.impose', symbol, haltId: 'h', reason: 'possible-cancellation', operator: 'one' }),
  ],
])('is refused %s, and sends nothing', async (_name, prepare) => {
  const market = marketAt(3_380);
  prepare(market);
  const { length } = market.commands;
  await expect(drill(market)).rejects.toThrow('in continuous trading');
  expect(market.commands).toHaveLength(length);
});
