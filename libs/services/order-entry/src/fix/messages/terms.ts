import {
  type Capacity,
  type Condition,
  type EventOf,
  type Leg,
  refuse,
  type Side,
  type Verdict,
} from '@tachiai/contracts';
import type { Message, Wire } from '@tachiai/fix';
import { fields, Tag } from './dictionary';

/** What a member declares with an order. */
export type Terms = Omit<EventOf<'order.accepted'>, 'type' | 'at' | 'member' | 'orderId' | 'channel'>;

/** The contracts' words, each with its FIX code. */
class Codes<Word extends string> {
  private readonly words: Map<string | undefined, Word>;

  constructor(private readonly codes: Partial<Record<Word, string>>) {
    this.words = new Map(Object.entries(codes).map(([word, code]) => [code as string, word as Word]));
  }

  codeOf(word: Word | undefined): string | undefined {
    return word && this.codes[word];
  }

  wordOf(code: string | undefined): Word | undefined {
    return this.words.get(code);
  }
}

const SIDE = new Codes<Side>({ buy: '1', sell: '2' });
const SHORT_SALE = new Codes({ restricted: '5', exempt: '6' });
const CAPACITY = new Codes<Capacity>({ agency: 'A', principal: 'P' });
const MARGIN = new Codes({ open: '2', close: '3' });
const POSITION = new Codes({ open: 'O', close: 'C' });
const TIME_IN_FORCE = new Codes<Condition>({ 'on-open': '2', ioc: '3', 'on-close': '7' });
const [MARKET, LIMIT, FUNARI] = ['1', '2', 'I'];

/** Refuses fields that contradict each other. A forgotten price must not make a market order. */
export function checkOrdType(message: Message): Verdict {
  const [type, hasPrice] = [message.get(Tag.OrdType), message.get(Tag.Price) !== undefined];
  if (type === MARKET && hasPrice) return refuse('fix-market-with-price');
  if (type !== MARKET && !hasPrice) return refuse('fix-limit-without-price');
  const hasTwoConditions = type === FUNARI && TIME_IN_FORCE.wordOf(message.get(Tag.TimeInForce));
  return hasTwoConditions ? refuse('fix-funari-not-day') : undefined;
}

/** BR 14(1): capacity, short sale, margin and high-frequency trading each have a tag. */
export function termsOf(message: Message): Terms {
  const exemption = message.get(Tag.RestrictedBuyingExemption);
  return {
    symbol: message.get(Tag.Symbol) as string,
    side: sideOf(message) as Side,
    quantity: wholeNumberOf(message.get(Tag.OrderQty)),
    // FIX allows "500." and ".5".
    price: message
      .get(Tag.Price)
      ?.replace(/^(-?)\./, '$10.')
      .replace(/\.$/, ''),
    capacity: CAPACITY.wordOf(message.get(Tag.OrderCapacity)) as Capacity,
    customer: message.get(Tag.Account),
    condition: message.get(Tag.OrdType) === FUNARI ? 'funari' : TIME_IN_FORCE.wordOf(message.get(Tag.TimeInForce)),
    shortSale: SHORT_SALE.wordOf(message.get(Tag.Side)),
    margin: MARGIN.wordOf(message.get(Tag.CashMargin)),
    position: POSITION.wordOf(message.get(Tag.PositionEffect)),
    highFrequency: message.isSet(Tag.HighFrequencyTrading) || undefined,
    manual: message.isSet(Tag.ManualOrderIndicator) || undefined,
    exemption: exemption === undefined ? undefined : Number(exemption),
  };
}

export function sideOf(message: Message): Side | undefined {
  const code = message.get(Tag.Side);
  return SHORT_SALE.wordOf(code) ? 'sell' : SIDE.wordOf(code);
}

export function legsOf(message: Message): Leg[] {
  return message.entries(Tag.LegSymbol).map((leg) => ({
    symbol: leg.get(Tag.LegSymbol) as string,
    side: SIDE.wordOf(leg.get(Tag.LegSide)) as Side,
    ratio: wholeNumberOf(leg.get(Tag.LegRatioQty)),
  }));
}

function wholeNumberOf(text = ''): number {
  return /^\d+(\.0*)?$/.test(text) ? Number(text) : NaN;
}

/** The fields that say who trades what. */
export function partyFields(party: Pick<Terms, 'symbol' | 'side'> & Partial<Terms>): Wire {
  return fields({
    Symbol: party.symbol,
    Side: SHORT_SALE.codeOf(party.shortSale) ?? SIDE.codeOf(party.side),
    OrderCapacity: CAPACITY.codeOf(party.capacity),
    Account: party.customer,
    CashMargin: MARGIN.codeOf(party.margin),
    PositionEffect: POSITION.codeOf(party.position),
  });
}

export function termsFields(terms: Terms, price = terms.price, quantity = terms.quantity): Wire {
  const pricedType = terms.condition === 'funari' ? FUNARI : LIMIT;
  const own = fields({
    OrderQty: Number.isSafeInteger(quantity) ? quantity : undefined,
    OrdType: price === undefined ? MARKET : pricedType,
    Price: price,
    TimeInForce: TIME_IN_FORCE.codeOf(terms.condition),
    HighFrequencyTrading: terms.highFrequency,
    ManualOrderIndicator: terms.manual,
    RestrictedBuyingExemption: terms.exemption,
  });
  return partyFields(terms) + own;
}

/** A replacement may repeat an order's other terms or leave them out, but changes only its price and quantity. */
export function checkUnchanged(message: Message, order: Terms): Verdict {
  const asked = termsOf(message);
  const changed = FIXED_TERMS.find(([name, tag]) => message.get(tag) !== undefined && asked[name] !== order[name]);
  if (changed) return refuse('fix-tag-changed', { tag: changed[1] });
  const changesType =
    (asked.condition === 'funari') !== (order.condition === 'funari') ||
    (asked.price === undefined && order.price !== undefined);
  return changesType ? refuse('fix-ord-type-changed') : undefined;
}

const FIXED_TERMS: readonly [keyof Terms, number][] = [
  ['shortSale', Tag.Side],
  ['capacity', Tag.OrderCapacity],
  ['customer', Tag.Account],
  ['condition', Tag.TimeInForce],
  ['margin', Tag.CashMargin],
  ['position', Tag.PositionEffect],
  ['highFrequency', Tag.HighFrequencyTrading],
  ['manual', Tag.ManualOrderIndicator],
  ['exemption', Tag.RestrictedBuyingExemption],
];
