import { type Amount, type Envelope, type Event, formatAmount, toPrice } from '@tachiai/contracts';
import type { Changes, Projection } from '@tachiai/platform';
import { valueOf } from '@tachiai/rulebook';
import { isPublicTrade, type PublicTrade } from '../domain/public-trades';
import { addToFigures, restateFigures } from './figures';
import { CandleRow, CreateFigures, DayRow, PrintRow, ProductRow, TotalRow } from './rows';

export const figuresProjection: Projection = {
  journals: ['matching'],
  entities: [ProductRow, DayRow, PrintRow, CandleRow, TotalRow],
  migrations: [CreateFigures],
  async apply(records, changes) {
    const events = records.map(({ message }) => message);
    await changes.preload(ProductRow, events.filter(isPublicTrade));
    await changes.preload(
      DayRow,
      events.filter((event) => event.type === 'day.closed'),
    );
    const prints: PrintRow[] = [];
    for (const record of records) {
      if (isPublicTrade(record.message)) prints.push(await print(record as Envelope<PublicTrade>, changes));
      else await applyToDay(record.message, changes);
    }
    await addToFigures(prints, changes);
    await applyCancellations(events, changes);
  },
};

async function applyToDay(event: Event, changes: Changes): Promise<void> {
  switch (event.type) {
    case 'day.opened':
      changes.put(ProductRow, event);
      return changes.put(DayRow, event);
    case 'limits.changed':
      return changes.update(DayRow, event, () => ({ basePrice: event.basePrice }));
    case 'day.closed':
    case 'day.restated':
      return changes.update(DayRow, event, () => ({ finalPrice: event.finalPrice }));
  }
}

async function print({ seq, message: trade }: Envelope<PublicTrade>, changes: Changes): Promise<PrintRow> {
  const { tradeId, at, tradeDate: date, symbol, method, price, quantity } = trade;
  const value = formatAmount(valueIn(await changes.get(ProductRow, { symbol }), trade));
  const row = { tradeId, seq, at, date, symbol, method, price, quantity, value, cancelled: false };
  changes.put(PrintRow, row);
  return row;
}

/** An option's premium is quoted for each share. */
function valueIn(product: ProductRow | undefined, { price, quantity, contractSize = 1 }: PublicTrade): Amount {
  return valueOf(product ?? { kind: 'stock' }, toPrice(price), quantity) * BigInt(contractSize);
}

/** A trade that was voided before its publication has no row, and changes nothing. */
async function applyCancellations(events: readonly Event[], changes: Changes): Promise<void> {
  const voided = events.filter((event) => event.type === 'trade.cancelled');
  await changes.preload(PrintRow, voided);
  for (const trade of voided) await changes.update(PrintRow, trade, () => ({ cancelled: true }));
  const days = new Map(voided.map((trade) => [`${trade.tradeDate} ${trade.symbol}`, trade]));
  for (const { symbol, tradeDate } of days.values()) await restateFigures(symbol, tradeDate, changes);
}
