import { Controller, Inject } from '@nestjs/common';
import { CalendarDate, Capacity, Count, Decimal, Id, Instant, Quantity } from '@tachiai/contracts';
import {
  type Call,
  EVERY_ROLE,
  Input,
  memberScope,
  type Page,
  PAGE_FIELDS,
  pageOf,
  Route,
  type RouteSpec,
  Tables,
} from '@tachiai/platform';
import { Raw } from 'typeorm';
import { z } from 'zod';
import { BidRow, DistributionRow, FeeRow } from '../projection/rows';

const Status = z.enum(['filed', 'announced', 'withdrawn', 'executed']);
const one = { symbol: Id, distributionId: Id };

const LIST_DISTRIBUTIONS = {
  method: 'GET',
  path: '/v1/distributions',
  summary: 'Lists distributions, newest first. Until one is announced, only its filer, operators and auditors see it.',
  roles: EVERY_ROLE,
  input: z.strictObject({ symbol: Id.optional(), status: Status.optional(), ...PAGE_FIELDS }),
  output: pageOf(
    z.object({
      ...one,
      status: Status,
      member: Id,
      quantity: Quantity,
      price: Decimal,
      maxPerCustomer: Quantity.optional(),
      feePerShare: Decimal.optional(),
      flaggedQuantity: Quantity.optional().describe(
        "For operators and auditors: the filer's part in the final price (BR 36).",
      ),
      filedAt: Instant,
      executionDate: CalendarDate.optional(),
      biddingFrom: Instant.optional(),
      biddingUntil: Instant.optional(),
      soldQuantity: Count.optional().describe('Without the trades that are void.'),
      ground: z.string().optional(),
    }),
  ),
} satisfies RouteSpec;

const LIST_BIDS = {
  method: 'GET',
  path: '/v1/distributions/:symbol/:distributionId/bids',
  summary: "Lists a distribution's bids and their allotments.",
  roles: ['member', 'operator', 'auditor'],
  input: z.strictObject({ ...one, member: Id.optional(), ...PAGE_FIELDS }),
  output: pageOf(
    z.object({
      member: Id,
      orderId: Id,
      status: z.enum(['open', 'cancelled', 'allotted', 'voided']),
      capacity: Capacity,
      customer: Id.optional(),
      quantity: Quantity,
      allottedQuantity: Count.optional(),
    }),
  ),
} satisfies RouteSpec;

const LIST_FEES = {
  method: 'GET',
  path: '/v1/distributions/:symbol/:distributionId/fees',
  summary: "Lists a distribution's handling fees. A member sees those that it pays or receives (BR 37).",
  roles: EVERY_ROLE,
  input: z.strictObject({ ...one, ...PAGE_FIELDS }),
  output: pageOf(
    z.object({
      payer: Id,
      payee: Id,
      amount: Decimal.describe('In yen, on the trades that stand.'),
      settlementDate: CalendarDate,
    }),
  ),
} satisfies RouteSpec;

@Controller()
export class DistributionsController {
  constructor(@Inject(Tables) private readonly tables: Tables) {}

  @Route(LIST_DISTRIBUTIONS)
  async listDistributions(@Input() { caller, input }: Call<typeof LIST_DISTRIBUTIONS>): Promise<Page<DistributionRow>> {
    const seesAll = caller.role === 'operator' || caller.role === 'auditor';
    const viewer = caller.role === 'member' ? caller.holder : null;
    const member = seesAll
      ? undefined
      : Raw((column) => `(${column} = :viewer OR row.executionDate IS NOT NULL)`, { viewer });
    const where = { symbol: input.symbol, status: input.status, member };
    const page = await this.tables.page(
      DistributionRow,
      { where, orderBy: ['filedAt', 'symbol', 'distributionId'], descending: true },
      input,
    );
    return seesAll ? page : { ...page, items: page.items.map((row) => ({ ...row, flaggedQuantity: undefined })) };
  }

  @Route(LIST_BIDS)
  listBids(@Input() { caller, input }: Call<typeof LIST_BIDS>): Promise<Page<BidRow>> {
    const where = {
      symbol: input.symbol,
      distributionId: input.distributionId,
      member: memberScope(caller, input.member),
    };
    return this.tables.page(BidRow, { where, orderBy: ['member', 'orderId'] }, input);
  }

  @Route(LIST_FEES)
  listFees(@Input() { caller, input }: Call<typeof LIST_FEES>): Promise<Page<FeeRow>> {
    const viewer = memberScope(caller, undefined);
    const payee = viewer === undefined ? undefined : Raw((column) => `:viewer IN (${column}, row.payer)`, { viewer });
    const where = { symbol: input.symbol, distributionId: input.distributionId, payee };
    return this.tables.page(FeeRow, { where, orderBy: ['payee'] }, input);
  }
}
