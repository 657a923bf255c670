import { Controller, Inject } from '@nestjs/common';
import {
  Arrangement,
  CalendarDate,
  Decimal,
  Id,
  Instant,
  MarginAdjustment,
  SettlementLine,
  SettlementSet,
  SummedQuantity,
} from '@tachiai/contracts';
import {
  type Call,
  EVERY_ROLE,
  Input,
  memberScope,
  type Page,
  PAGE_FIELDS,
  pageOf,
  Resources,
  Route,
  type RouteSpec,
  Tables,
} from '@tachiai/platform';
import { Raw } from 'typeorm';
import { z } from 'zod';
import { ArrangementRow, LineRow, MarginAdjustmentRow, SetRow } from '../projection/clearing-rows';
import { totalsOn } from '../projection/totals';

const read = { method: 'GET', roles: EVERY_ROLE } as const;
const filters = { member: Id.optional(), symbol: Id.optional(), ...PAGE_FIELDS };
const Status = z.enum(['due', 'confirmed', 'failed']);
const Totals = z.array(z.object({ member: Id, cash: Decimal, receiveQuantity: Decimal, deliverQuantity: Decimal }));

const SHOW_DATE = {
  ...read,
  path: '/v1/settlements/:settlementDate',
  summary: "Gives each member's net cash and securities for one date, across all issues.",
  input: z.strictObject({ settlementDate: CalendarDate, member: Id.optional() }),
  output: z.object({
    settlementDate: CalendarDate,
    finalised: z.boolean().describe('Every partition has published a final set.'),
    members: Totals.describe('By trading member, with every trade so far.'),
    clearingMembers: Totals.describe('By clearing member, as in the latest final sets.'),
    sets: z
      .array(SettlementSet.extend({ finalisedAt: Instant }))
      .optional()
      .describe('Not shown to members.'),
  }),
} satisfies RouteSpec;

const LIST_LINES = {
  ...read,
  path: '/v1/settlement-lines',
  summary: "Lists the lines of the final sets, with clearing's confirmations and fails.",
  input: z.strictObject({ settlementDate: CalendarDate.optional(), status: Status.optional(), ...filters }),
  output: pageOf(
    SettlementLine.extend({
      status: Status,
      failedQuantity: SummedQuantity.optional(),
      exactFailedQuantity: Decimal.optional().describe('Only beyond 2^53, where `failedQuantity` is rounded.'),
      failedCash: Decimal.optional(),
      notice: z.string().optional(),
    }),
  ),
} satisfies RouteSpec;

const LIST_ARRANGEMENTS = {
  ...read,
  path: '/v1/clearing-arrangements',
  summary: 'Lists who clears for whom (BR 64). A member sees those that name it.',
  input: z.strictObject({ member: Id.optional(), ...PAGE_FIELDS }),
  output: pageOf(Arrangement),
} satisfies RouteSpec;

const LIST_ADJUSTMENTS = {
  ...read,
  roles: ['member', 'operator', 'auditor'],
  path: '/v1/margin-adjustments',
  summary: "Lists what is due on customers' margin positions for ETF distributions.",
  input: z.strictObject({ recordDate: CalendarDate.optional(), ...filters }),
  output: pageOf(MarginAdjustment),
} satisfies RouteSpec;

@Controller()
export class ClearingController {
  constructor(
    @Inject(Tables) private readonly tables: Tables,
    @Inject(Resources) private readonly resources: Resources,
  ) {}

  @Route(SHOW_DATE)
  showDate(@Input() { caller, input }: Call<typeof SHOW_DATE>): Promise<z.infer<typeof SHOW_DATE.output>> {
    const { settlementDate } = input;
    const scope = { settlementDate, member: memberScope(caller, input.member) };
    return this.tables.read(async (manager) => {
      const sets = await manager.find(SetRow, { where: { settlementDate }, order: { partition: 'ASC' } });
      return {
        settlementDate,
        finalised: sets.length === this.resources.log.partitions,
        members: await totalsOn(manager, 'trading', scope),
        clearingMembers: await totalsOn(manager, 'clearing', scope),
        sets: caller.role === 'member' ? undefined : sets,
      };
    });
  }

  @Route(LIST_LINES)
  listLines(@Input() { caller, input }: Call<typeof LIST_LINES>): Promise<Page<LineRow>> {
    const { settlementDate, symbol, status } = input;
    const where = { settlementDate, symbol, status, member: memberScope(caller, input.member) };
    return this.tables.page(LineRow, { where, orderBy: ['settlementDate', 'member', 'symbol'] }, input);
  }

  @Route(LIST_ARRANGEMENTS)
  listArrangements(@Input() { caller, input }: Call<typeof LIST_ARRANGEMENTS>): Promise<Page<ArrangementRow>> {
    const named = memberScope(caller, input.member);
    // A clearing member sees all the arrangements of its clients, since it is a later one that ends its own.
    const isNamed = (column: string): string =>
      `(${column} = :named OR ${column} IN (SELECT member FROM arrangements WHERE clearing_member = :named))`;
    const where = { member: named === undefined ? undefined : Raw(isNamed, { named }) };
    return this.tables.page(ArrangementRow, { where, orderBy: ['member', 'from'] }, input);
  }

  @Route(LIST_ADJUSTMENTS)
  listAdjustments(@Input() { caller, input }: Call<typeof LIST_ADJUSTMENTS>): Promise<Page<MarginAdjustmentRow>> {
    const where = { recordDate: input.recordDate, symbol: input.symbol, member: memberScope(caller, input.member) };
    return this.tables.page(MarginAdjustmentRow, { where, orderBy: ['recordDate', 'symbol', 'seq'] }, input);
  }
}
