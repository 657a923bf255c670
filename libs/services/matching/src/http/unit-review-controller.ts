import { Controller, Inject } from '@nestjs/common';
import { CalendarDate, Decimal, Id, Quantity, toPrice } from '@tachiai/contracts';
import { type Call, Directory, found, Input, Problem, Route, type RouteSpec, Tables } from '@tachiai/platform';
import { reviewedUnit, termsOn, unitReviewPeriod } from '@tachiai/rulebook';
import { Between } from 'typeorm';
import { z } from 'zod';
import { DayRow } from '../projection/rows';

const GET_REVIEW = {
  method: 'GET',
  path: '/v1/statistics/unit-review',
  summary: "Gives the unit that a foreign fund's average final price calls for in a month of review (ER 11).",
  roles: ['operator', 'auditor'],
  input: z.strictObject({
    symbol: Id,
    month: z
      .string()
      .regex(/^2[01]\d{4}$/)
      .describe('As `202705`.'),
  }),
  output: z.object({
    from: CalendarDate,
    through: CalendarDate,
    averagePrice: Decimal,
    unit: Quantity,
    reviewedUnit: Quantity,
  }),
} satisfies RouteSpec;

@Controller()
export class UnitReviewController {
  constructor(
    @Inject(Tables) private readonly tables: Tables,
    @Inject(Directory) private readonly directory: Directory,
  ) {}

  @Route(GET_REVIEW)
  async getReview(
    @Input() { input: { symbol, month } }: Call<typeof GET_REVIEW>,
  ): Promise<z.infer<typeof GET_REVIEW.output>> {
    const period = found(
      unitReviewPeriod(month),
      'invalid',
      'month: units are reviewed in February, May, August and November.',
    );
    await this.directory.catchUp();
    const { instruments } = this.directory.reference;
    const instrument = found(instruments.get(symbol), 'unknown-symbol', `No issue is listed as ${symbol}.`);
    const { kind, foreign, currency, unit } = termsOn(instrument, `${month.slice(0, 4)}-${month.slice(4)}-01`);
    if (kind !== 'etf' || !foreign || currency)
      throw new Problem('not-eligible', 'Only a foreign fund priced in yen is reviewed.', 'ER 11');

    const row = await this.tables.read((manager) =>
      manager
        .createQueryBuilder(DayRow, 'day')
        .select('trim_scale(trunc(avg(day.finalPrice), 4))', 'average')
        .where({ symbol, date: Between(period.from, period.through) })
        .getRawOne<{ average: string | null }>(),
    );
    const averagePrice = found(
      row?.average,
      'not-found',
      `${symbol} has no final price from ${period.from} to ${period.through}.`,
    );
    return {
      ...period,
      averagePrice,
      unit,
      reviewedUnit: reviewedUnit(instrument, unit, toPrice(averagePrice), month),
    };
  }
}
