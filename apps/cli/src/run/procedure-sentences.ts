import { grouped, minuteOf, orderName, type Sentences } from './format';

export const PROCEDURE_SENTENCES: Sentences = {
  'halt.imposed': ({ operator, reason, from }) =>
    `${operator} imposes a halt (${reason})${from ? `, from ${minuteOf(from)}` : ''}.`,
  'halt.rescheduled': ({ from }) => `The halt now starts at ${minuteOf(from)} (ER 14(1)).`,
  'halt.started': 'silent',
  'halt.ended': 'silent',
  'halt.announced': ({ until }) => `The countdown starts: the halt ends at ${minuteOf(until)}.`,
  'halt.extended': ({ until }) => `The halt is extended${until ? ` to ${minuteOf(until)}` : ''}.`,
  'halt.entry-closed': () => 'Order entry closes.',
  'halt.entry-reopened': () => 'Order entry reopens.',
  'halt.orders-voided': () => 'The resting orders are void.',
  'trading.halted': ({ reason }) => `Trading halts (${reason}).`,
  'trading.resumed': () => 'Trading resumes.',
  'notices.resent': ({ operator }) => `${operator} has the notices of trades sent again (BR 23(4)).`,
  'trade.repeated': 'silent',
  'alert.issued': ({ notice }) => `Investors are alerted: ${notice}`,

  'order.flagged': (order) =>
    `${orderName(order)} has filled ${grouped(order.executedQuantity)}, and is flagged (ER 15).`,
  'inquiry.opened': 'silent',
  'inquiry.answered': 'silent',
  'erroneous-order.published': ({ member, side, quantity, price, executedQuantity }) =>
    `Published as erroneous: ${member}'s order to ${side} ${grouped(quantity)} at ${grouped(price ?? 'market')}, which filled ${grouped(executedQuantity)}.`,
  'cancellation.opened': ({ applicationId, ground }) => `Cancellation ${applicationId} is opened (${ground}).`,
  'cancellation.previewed': ({ operator, tradeCount, members }) =>
    `${operator} previews it: ${grouped(tradeCount)} trades, of ${members.map(({ member }) => member).join(', ')}.`,
  'cancellation.approved': ({ operator, applicationId }) => `${operator} approves cancellation ${applicationId}.`,
  'cancellation.declined': ({ operator, applicationId }) => `${operator} declines cancellation ${applicationId}.`,
  'cancellation.ordered': 'silent',
  'trade.cancelled': 'silent',
  'settlement.revoked': 'silent',
  'cancellation.completed': ({ tradeCount, quantity }) =>
    `${grouped(tradeCount)} trades, ${grouped(quantity)} in all, are void, and their settlement is revoked (BR 13).`,

  'trade.agreed': 'silent',
  'correction.applied': ({ member, applicationId, reason }) =>
    `${member} applies for error correction ${applicationId}: ${reason}`,
  'correction.rescheduled': ({ applicationId, settlementDate }) =>
    `Correction ${applicationId} would now settle on ${settlementDate}.`,
  'correction.approved': ({ operator, applicationId }) => `${operator} approves correction ${applicationId}.`,
  'correction.declined': ({ operator, applicationId }) => `${operator} declines correction ${applicationId}.`,
  'restoration.applied': (order) =>
    `${order.member} applies to restore ${grouped(order.quantity)} of ${orderName(order)} (${order.ground}).`,
  'restoration.approved': ({ operator, applicationId }) => `${operator} approves restoration ${applicationId}.`,
  'restoration.declined': ({ operator, applicationId }) => `${operator} declines restoration ${applicationId}.`,

  'final-price.formed': 'silent',
  'distribution.filed': ({ member, quantity, price }) =>
    `${member} files a distribution of ${grouped(quantity)} at ${grouped(price)}.`,
  'distribution.flagged': ({ member }) => `${member}'s own account helped to form the final price (BR 36).`,
  'distribution.unflagged': ({ member }) => `${member}'s trades that formed the final price are void (BR 36).`,
  'distribution.announced': ({ biddingFrom, biddingUntil }) =>
    `It is accepted and announced. Bids run from ${minuteOf(biddingFrom)} to ${biddingUntil.slice(11, 16)}.`,
  'distribution.moved': ({ biddingFrom, biddingUntil, settlementDate }) =>
    `The distribution's dates change. Bids run from ${minuteOf(biddingFrom)} to ${biddingUntil.slice(11, 16)}, to settle on ${settlementDate}.`,
  'distribution.withdrawn': ({ ground }) => `The distribution is withdrawn (${ground}).`,
  'distribution.bid-accepted': (bid) => `${orderName(bid)} bids for ${grouped(bid.quantity)} (${bid.capacity}).`,
  'distribution.bid-cancelled': (bid) => `The bid ${orderName(bid)} ends${bid.ground ? ` (${bid.ground})` : ''}.`,
  'distribution.allotment-voided': (bid) => `The ${grouped(bid.quantity)} allotted to ${orderName(bid)} are void.`,
  'distribution.allotted': (bid) => `${orderName(bid)} is allotted ${grouped(bid.quantity)}.`,
  'distribution.fee-charged': ({ payer, payee, amount }) => `${payer} owes ${payee} a fee of ${grouped(amount)} yen.`,
  'distribution.fee-revoked': ({ payer, payee, amount }) =>
    `${payer} no longer owes ${payee} ${grouped(amount)} yen of its fee.`,
  'distribution.fee-moved': ({ payee, settlementDate }) => `${payee}'s fee now settles on ${settlementDate}.`,
  'distribution.completed': ({ quantity }) => `The distribution has sold ${grouped(quantity)}.`,
  'settlement.payment-instructed': 'silent',
  'settlement.revalued': 'silent',
  'settlement.moved': ({ tradeDate, from, dueDate }) =>
    `Trades of ${tradeDate} now settle on ${dueDate}, not on ${from}.`,

  'off-auction.accepted': ({ side, quantity, method, ...order }) =>
    `${orderName(order)} would ${side} ${grouped(quantity)} off the auction (${method}).`,
  'off-auction.unfilled': (order) =>
    `${orderName(order)} of ${order.date} filled ${grouped(order.quantity)} less: its trade was not made.`,
  'buyback.filed': ({ member, quantity, executionDate, expectedPrice }) =>
    `${member} files a buyback of ${grouped(quantity)} for ${executionDate}, at ${grouped(expectedPrice)}.`,
  'buyback.revised': ({ executionDate, expectedPrice }) =>
    `The buyback is now for ${executionDate}, at ${grouped(expectedPrice)}.`,
  'buyback.withdrawn': ({ ground }) => `The buyback is withdrawn (${ground}).`,
  'buyback.completed': ({ quantity, price }) => `The buyback has bought ${grouped(quantity)} at ${grouped(price)}.`,
  'trade.published': ({ quantity, price }) =>
    `A negotiated trade of ${grouped(quantity)} at ${grouped(price)} is made public.`,
};
