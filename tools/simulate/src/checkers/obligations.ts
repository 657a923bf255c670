import { type Amount, type Event, type EventOf, type IsoDate, type Method, toAmount } from '@tachiai/contracts';
import type { History } from '../history';
import { insist } from './checker';

/** What one instruction, payment, revocation or revaluation has a payer give a payee. */
export interface Entry {
  /** The trade or the payment that it belongs to. */
  readonly id: string;
  readonly symbol: string;
  readonly method: Method;
  readonly tradeDate: IsoDate;
  readonly originalTradeDate?: IsoDate;
  /** As it was stated. */
  readonly settlementDate: IsoDate;
  readonly payer: string;
  readonly payee: string;
  readonly quantity: number;
  readonly amount: Amount;
  /** The date in whose nets it is. */
  date: IsoDate;
}

/** Each member's quantity and cash in each issue, by `SYMBOL MEMBER`. Those with nothing to settle are left out. */
export type Nets = Map<string, string>;

/** One partition's obligations, as a clearing system could follow them from settlement's events. */
export class Obligations {
  readonly entries: Entry[] = [];
  /** The latest version of each final set. */
  readonly sets = new Map<IsoDate, Nets>();
  private readonly dueDates = new Map<IsoDate, IsoDate>();
  private readonly paymentDates = new Map<string, IsoDate>();
  private lines: Nets = new Map();

  constructor(history: History) {
    for (const { symbol, distributionId, payee, at } of history.eventsOf('distribution', 'distribution.fee-charged'))
      this.paymentDates.set(`${symbol}:${distributionId}:${payee}`, at.slice(0, 10));
    for (const { paymentId, at } of history.eventsOf('options', 'exercise.cash-due'))
      this.paymentDates.set(paymentId, at.slice(0, 10));
  }

  apply(event: Event): void {
    switch (event.type) {
      case 'settlement.instructed':
      case 'settlement.revoked':
        return this.instruct(event, event.type === 'settlement.instructed' ? 1 : -1);
      case 'settlement.payment-instructed':
        return this.pay(event);
      case 'settlement.revalued': {
        const first = this.entries.find(({ id }) => id === event.tradeId);
        insist(first?.date === event.dueDate, 'An instruction was revalued that is not due then', event);
        return void this.entries.push({ ...first, quantity: 0, amount: toAmount(event.change) });
      }
      case 'settlement.moved':
        return this.move(event);
      case 'settlement.rescheduled':
        return void this.dueDates.set(event.settlementDate, event.dueDate);
      case 'settlement.due':
        return note(this.lines, event);
      case 'settlement.finalised':
        this.sets.set(event.settlementDate, this.lines);
        this.lines = new Map();
    }
  }

  /** What is netted on a closed day falls due on a later one. */
  dueDateOf({ date }: Entry): IsoDate {
    return this.dueDates.get(date) ?? date;
  }

  dueOn(date: IsoDate): Nets {
    return netsOf(this.entries.filter((entry) => this.dueDateOf(entry) === date));
  }

  private instruct(event: EventOf<'settlement.instructed' | 'settlement.revoked'>, sign: number): void {
    const { tradeId: id, symbol, method, tradeDate, originalTradeDate, settlementDate, buyer, seller } = event;
    const terms = {
      id,
      symbol,
      method,
      tradeDate,
      originalTradeDate,
      settlementDate,
      date: event.dueDate ?? settlementDate,
    };
    const figures = { quantity: sign * event.quantity, amount: BigInt(sign) * toAmount(event.amount) };
    this.entries.push({ ...terms, ...figures, payer: buyer.member, payee: seller.member });
  }

  private pay(event: EventOf<'settlement.payment-instructed'>): void {
    const {
      paymentId,
      reverses: id = paymentId,
      symbol,
      payer,
      payee,
      settlementDate,
      dueDate: date = settlementDate,
    } = event;
    const method = event.ground === 'exercise' ? 'exercise' : 'distribution';
    const [tradeDate = '', amount] = [this.paymentDates.get(id), toAmount(event.amount)];
    this.entries.push({ id, symbol, method, tradeDate, settlementDate, payer, payee, quantity: 0, amount, date });
  }

  private move(event: EventOf<'settlement.moved'>): void {
    const parts = ['symbol', 'tradeDate', 'originalTradeDate', 'settlementDate'] as const;
    const moved = this.entries.filter(
      (entry) => event.methods.includes(entry.method) && parts.every((part) => entry[part] === event[part]),
    );
    const stated: Nets = new Map();
    for (const net of event.nets) note(stated, { ...net, symbol: event.symbol });
    const isWhole = moved.every(({ date }) => date === event.from) && differenceOf(netsOf(moved), stated) === undefined;
    insist(isWhole, 'What was moved is not the sum of the instructions that it names', event);
    for (const entry of moved) entry.date = event.dueDate;
  }
}

/** Each entry adds to one member what it takes from another, so nets that equal these sum to zero. */
export function netsOf(entries: readonly Entry[]): Nets {
  const sums = new Map<string, [quantity: number, cash: Amount]>();
  const add = (key: string, quantity: number, cash: Amount): void => {
    const [held, paid] = sums.get(key) ?? [0, 0n];
    sums.set(key, [held + quantity, paid + cash]);
  };
  for (const { symbol, payer, payee, quantity, amount } of entries) {
    add(`${symbol} ${payer}`, quantity, -amount);
    add(`${symbol} ${payee}`, -quantity, amount);
  }
  return new Map(
    [...sums].flatMap(([key, [quantity, cash]]) => (quantity || cash ? [[key, `${quantity} for ${cash}`]] : [])),
  );
}

/** Records a published net in place of any earlier one. */
export function note(
  nets: Nets,
  net: { symbol: string; member: string; quantity: number | string; cash: string },
): void {
  const [key, figures] = [`${net.symbol} ${net.member}`, `${net.quantity} for ${toAmount(net.cash)}`];
  if (figures === '0 for 0') nets.delete(key);
  else nets.set(key, figures);
}

export function differenceOf(
  expected: Nets,
  found: Nets,
): { key: string; expected?: string; found?: string } | undefined {
  const key = [...expected.keys(), ...found.keys()].find((each) => expected.get(each) !== found.get(each));
  return key === undefined ? undefined : { key, expected: expected.get(key), found: found.get(key) };
}
