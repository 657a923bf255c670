import { type Event, type EventOf, type Subject, underlyingOf } from '@tachiai/contracts';
import type { History } from '../../history';
import type { Tally } from '../../tally';
import { insist, type RevisedChecker } from '../checker';
import { type Caused, type Dossier, scopeAt, type Trade } from './scope';

type Step = EventOf<'cancellation.opened' | 'cancellation.previewed' | 'cancellation.approved'>;

/** A step of a case, with the question that it put to matching and the offset at which matching answered. */
interface Asked {
  readonly step: Step;
  readonly subject: Subject;
  readonly offset: number;
}

/** BR 13, ER 9, 10: a case voids the trades that both of its approvers were asked about, and no others. */
export const checkApprovals: RevisedChecker = (history, met, isJudged) => {
  for (let partition = 0; partition < history.log.partitions; partition++) {
    const cases = new Cases(history, partition);
    for (const completed of cases.caused('cancellation.completed').filter(isJudged)) cases.check(completed, met);
  }
};

/** One partition's cases. Their scopes come from matching's trades and inbox, and not from its answers. */
class Cases {
  private readonly asked: Asked[];
  private readonly publications: Dossier['publications'];
  private readonly trades: Trade[];
  private readonly voided: Caused<'trade.cancelled'>[];

  constructor(
    private readonly history: History,
    private readonly partition: number,
  ) {
    this.trades = this.caused('trade.executed');
    this.voided = this.caused('trade.cancelled');
    const answers = new Map(this.caused('inquiry.answered').map((answer) => [answer.inquiryId, answer]));
    const inquiries = history.heardBy('matching', partition, 'inquiry.opened').map(({ event }) => event);
    this.publications = inquiries.flatMap(({ publishing, subject, inquiryId }) => {
      const answer = answers.get(inquiryId);
      return publishing && answer ? { subject, answer } : [];
    });
    const heard = history.heardBy('cancellation', partition, 'inquiry.answered');
    const inquiryIds = new Map(heard.map(({ offset, event }) => [offset, event.inquiryId]));
    this.asked = (history.journalsOf('cancellation')[partition] ?? []).flatMap(({ message: step, cause = 0 }) => {
      const inquiry = inquiries.find(({ inquiryId }) => inquiryId === inquiryIds.get(cause));
      const answer = inquiry && answers.get(inquiry.inquiryId);
      return answer && isStep(step) ? { step, subject: inquiry.subject, offset: answer.cause } : [];
    });
  }

  caused<Type extends Event['type']>(type: Type): Caused<Type>[] {
    const journal = this.history.journalsOf('matching')[this.partition] ?? [];
    return journal.flatMap(({ message, cause = 0 }) => (message.type === type ? { ...message, cause } : [])) as never;
  }

  check(completed: Caused<'cancellation.completed'>, met: Tally): void {
    const { symbol, applicationId, cause } = completed;
    const [opening, ...steps] = this.asked.filter(
      ({ step }) => step.symbol === symbol && step.applicationId === applicationId,
    );
    insist(opening, 'Trades were voided without a case', completed);
    const dossier = this.dossierOf(symbol);
    const scopeOf = ({ offset }: { offset: number }): Trade[] =>
      scopeAt(dossier, opening.subject, { opened: opening.offset, asked: offset });
    const seen = sightsOf(steps).map(scopeOf);
    if (steps.some(({ step }) => step.type === 'cancellation.approved' && step.lapsed))
      met.add('approval given afresh');
    const current = scopeOf({ offset: cause }).filter((trade) => this.stands(trade, cause));
    const approved = current.filter((trade) => seen.every((scope) => scope.includes(trade)));
    if (approved.length < current.length) met.add('race: scope grew after the last approval');

    const voided = this.voided.filter((trade) => trade.cause === cause);
    for (const { tradeId } of voided) {
      const trade = this.trades.find((each) => each.tradeId === tradeId) as Trade;
      const isLeg = trade.method === 'strategy' && trade.symbol !== symbol;
      const isApproved = approved.some((each) => (isLeg ? each.cause === trade.cause : each === trade));
      insist(isApproved, 'A trade was voided that was not approved', { trade, completed, subject: opening.subject });
      insist(this.hasSettled(trade, completed) !== true, 'A trade was voided after it had settled', {
        trade,
        completed,
      });
      if (trade.tradeDate < completed.at.slice(0, 10)) met.add('trade voided on a later day');
    }
    for (const trade of approved.filter((each) => this.hasSettled(each, completed) === false)) {
      const isVoided = voided.some(({ tradeId }) => tradeId === trade.tradeId);
      insist(isVoided || this.isFinal(trade, completed), 'An approved trade was not voided', { trade, completed });
    }
  }

  private dossierOf(symbol: string): Dossier {
    return {
      symbol,
      trades: this.trades.filter((trade) => trade.symbol === symbol),
      halts: this.history.heardBy('matching', this.partition, 'halt.started'),
      publications: this.publications.filter(({ answer }) => answer.symbol === symbol),
    };
  }

  private stands({ tradeId }: Trade, offset: number): boolean {
    return !this.voided.some((each) => each.tradeId === tradeId && each.cause < offset);
  }

  /** Nothing if a change of the calendar may have moved its settlement across today. */
  private hasSettled(trade: Trade, { at, cause }: Caused<'cancellation.completed'>): boolean | undefined {
    const today = at.slice(0, 10);
    if (trade.tradeDate === today) return false;
    const changes = this.history.heardBy('matching', this.partition, 'calendar.closed', 'calendar.opened');
    const moves = changes.filter(
      ({ offset, event: { date } }) => offset < cause && date > trade.tradeDate && date <= trade.settlementDate,
    );
    const hasCome = trade.settlementDate <= today;
    const mayDiffer = moves.some(({ event }) => event.type === (hasCome ? 'calendar.closed' : 'calendar.opened'));
    return mayDiffer ? undefined : hasCome;
  }

  /** OP 33, house: a trade stands once its series has closed, and a strategy's legs once their day has ended. */
  private isFinal({ symbol, method, tradeDate }: Trade, { at, cause }: Caused<'cancellation.completed'>): boolean {
    const closed = this.caused('series.closed').filter((each) => each.cause <= cause);
    if (method !== 'strategy') return closed.some((each) => each.symbol === symbol);
    return tradeDate < at.slice(0, 10) || closed.some((each) => underlyingOf(each.symbol) === underlyingOf(symbol));
  }
}

function isStep(event: Event): event is Step {
  return ['cancellation.opened', 'cancellation.previewed', 'cancellation.approved'].includes(event.type);
}

/** The last two approvals, and the last preview that each of their operators had been shown. */
function sightsOf(steps: readonly Asked[]): Asked[] {
  const approvals = steps.filter(({ step }) => step.type === 'cancellation.approved').slice(-2);
  const operators = new Set(approvals.map(({ step }) => step.operator));
  insist(operators.size === 2, 'A case was not approved by two operators', steps);
  return approvals.flatMap((approval) => {
    const preview = steps
      .slice(0, steps.indexOf(approval))
      .findLast(({ step }) => step.type === 'cancellation.previewed' && step.operator === approval.step.operator);
    return preview ? [approval, preview] : approval;
  });
}
