import {
  type CommandOf,
  type EventOf,
  formatInstant,
  type OrderFacts,
  parseInstant,
  type Refusal,
  refuse,
  type Subject,
  type Verdict,
} from '@tachiai/contracts';
import { APPLICATION_WINDOW_MS, applicationSize, offAuctionTerms, termsOn } from '@tachiai/rulebook';
import { type Context, duplicate, instantOf } from '@tachiai/runtime';
import { withFiledTerms } from './filings';
import { type CancellationState, caseKey, openCasesIn } from './state';

type Opening = CommandOf<'cancellation.apply' | 'cancellation.propose' | 'cancellation.propose-lost'>;
type Findings = EventOf<'inquiry.answered'> & { readonly askedMs: number };

const GROUNDS = {
  'cancellation.apply': 'application',
  'cancellation.propose': 'own-motion',
  'cancellation.propose-lost': 'lost-records',
} as const;

export function subjectOf(command: Opening | CommandOf<'erroneous-order.declare'>): Subject {
  if (command.type === 'cancellation.propose-lost')
    return { from: instantOf(command.from), until: instantOf(command.until) };
  const { member, orderId, orderDate, market } = command;
  return { member, orderId, orderDate, market };
}

/** BR 62-2, ER 19: names the issue, the member, the order and what became of it. */
export function publish(
  state: CancellationState,
  command: CommandOf<'erroneous-order.declare'>,
  { order }: EventOf<'inquiry.answered'>,
  context: Context,
): Verdict {
  if (!order) return unknownOrder(command);
  const { symbol, member, orderId, operator } = command;
  const key = [symbol, member, orderId, order.enteredAt].join('\n');
  const first = state.publications.get(key);
  if (first) return { ...refuse('already-published', { at: first.at }, 'BR 62-2'), firstAnswer: first };
  const memberName = context.reference.members.get(member)?.name;
  const published = {
    type: 'erroneous-order.published',
    at: context.at,
    symbol,
    member,
    orderId,
    operator,
    memberName,
    ...withFiledTerms(state.filings, command, order),
  } as const;
  state.publications.set(key, published);
  context.emit(published);
  return undefined;
}

/** BR 13, ER 9: opens a case on a member's application, on the exchange's own motion, or for lost records. */
export function openIfEligible(
  state: CancellationState,
  command: Opening,
  findings: Findings,
  context: Context,
): Verdict {
  const { symbol, applicationId } = command;
  const first = state.cases.get(caseKey(command));
  // A retry means the order that its first sending did, though the id may have been used again since.
  const { orderDate, market } = first?.opened ?? findings.order ?? {};
  const named = subjectOf(command);
  const subject =
    'orderId' in named ? { ...named, orderDate: named.orderDate ?? orderDate, market: named.market ?? market } : named;
  const opened: EventOf<'cancellation.opened'> = {
    ...{
      type: 'cancellation.opened',
      at: context.at,
      symbol,
      applicationId,
      ground: GROUNDS[command.type],
      ...subject,
    },
    ...(command.type === 'cancellation.apply' ? { hardship: command.hardship } : { operator: command.operator }),
  };
  if (first) return duplicate('application', applicationId, first.opened, opened);

  const refusal = checkGround(command, findings, context) ?? checkNoOpenCase(state, opened);
  if (refusal) return refusal;
  state.cases.set(caseKey(command), {
    opened,
    subject,
    orderDate: findings.order?.enteredAt.slice(0, 10),
    approvers: [],
    scope: undefined,
    previews: new Map(),
    decision: undefined,
  });
  context.emit(opened);
  return undefined;
}

function checkGround(command: Opening, findings: Findings, context: Context): Verdict {
  const { order, tradeCount } = findings;
  if (command.type === 'cancellation.propose-lost') {
    if (parseInstant(command.until) > findings.askedMs) return refuse('period-in-future', {}, 'BR 13(2)');
    return tradeCount > 0 ? undefined : refuse('period-empty', {}, 'BR 13(2)');
  }
  if (!order) return unknownOrder(command);
  if (command.type === 'cancellation.apply') return checkSize(command, order, context) ?? checkInTime(findings);
  return order.executedQuantity > 0 ? undefined : refuse('no-standing-trades', {}, 'BR 13(1)');
}

/** ER 9(1): the order's fills must exceed a size. */
function checkSize(
  { symbol, hardship = false }: CommandOf<'cancellation.apply'>,
  order: OrderFacts,
  { reference }: Context,
): Verdict {
  const instrument = reference.instruments.get(symbol);
  if (!instrument) return refuse('option-own-motion-only', {}, 'OP 14-2');
  const listed = termsOn(instrument, order.enteredAt.slice(0, 10));
  const terms = order.market === 'off-auction' ? offAuctionTerms(listed) : listed;
  const size = applicationSize(terms, hardship);
  if (size === Infinity) return refuse('bond-own-motion-only', {}, 'ER 9(2)');
  if (order.executedQuantity > size) return undefined;
  const eased = applicationSize(terms, true);
  const values = { filled: order.executedQuantity, size };
  if (eased < size) return refuse('order-too-small-without-hardship', { ...values, eased }, 'ER 9(1)');
  return refuse('order-too-small', values, 'ER 9(1)');
}

/** ER 9(1): within 60 minutes of the halt or the publication, whichever came first. */
function checkInTime({ stoppedAt, askedMs }: Findings): Verdict {
  if (stoppedAt === undefined) {
    return refuse('application-too-early', {}, 'ER 9(1)');
  }
  const untilMs = parseInstant(stoppedAt) + APPLICATION_WINDOW_MS;
  return askedMs < untilMs ? undefined : refuse('application-too-late', { until: formatInstant(untilMs) }, 'ER 9(1)');
}

function checkNoOpenCase(
  state: CancellationState,
  { symbol, member, orderId, orderDate, market }: EventOf<'cancellation.opened'>,
): Verdict {
  const other = openCasesIn(state, symbol).find(
    ({ opened, orderDate: day }) =>
      orderId !== undefined &&
      opened.orderId === orderId &&
      opened.member === member &&
      (orderDate ?? day) === day &&
      (opened.market ?? market) === market,
  );
  return other && refuse('case-already-open', { applicationId: other.opened.applicationId }, 'ER 9');
}

function unknownOrder({ symbol, member, orderId }: { symbol: string; member: string; orderId: string }): Refusal {
  return refuse('no-cancellable-order', { member, orderId, symbol }, 'ER 9');
}
