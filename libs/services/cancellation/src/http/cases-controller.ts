import { Controller, Inject } from '@nestjs/common';
import { Id, Instant, OrderPlace, Quantity, Trade } from '@tachiai/contracts';
import {
  type Call,
  Input,
  memberScope,
  type Page,
  PAGE_FIELDS,
  pageOf,
  Route,
  type RouteSpec,
  Tables,
} from '@tachiai/platform';
import { z } from 'zod';
import { CaseRow, FlaggedRow, VoidedRow } from '../projection/rows';

const Status = z.enum(['pending', 'approved', 'declined']);

const LIST_FLAGGED = {
  method: 'GET',
  path: '/v1/flagged-orders',
  summary: 'Lists the orders whose fills passed the size of ER 15, newest first.',
  roles: ['operator', 'auditor'],
  input: z.strictObject({ symbol: Id.optional(), ...PAGE_FIELDS }),
  output: pageOf(z.object({ at: Instant, symbol: Id, member: Id, orderId: Id, executedQuantity: Quantity })),
} satisfies RouteSpec;

const LIST_CASES = {
  method: 'GET',
  path: '/v1/cancellations',
  summary: 'Lists cancellation cases, newest first. A member sees those about its own orders.',
  roles: ['member', 'operator', 'auditor'],
  input: z.strictObject({ symbol: Id.optional(), member: Id.optional(), status: Status.optional(), ...PAGE_FIELDS }),
  output: pageOf(
    z.object({
      symbol: Id,
      applicationId: Id,
      status: Status,
      ground: z.string(),
      member: Id.optional(),
      orderId: Id.optional(),
      ...OrderPlace.shape,
      from: Instant.optional(),
      until: Instant.optional(),
      hardship: z.boolean().optional(),
      approvers: z.array(Id),
      openedAt: Instant,
      decidedAt: Instant.optional(),
    }),
  ),
} satisfies RouteSpec;

const LIST_VOIDED = {
  method: 'GET',
  path: '/v1/cancellations/:symbol/:applicationId/trades',
  summary: 'Lists the trades that a case voided.',
  roles: ['operator', 'clearing', 'auditor'],
  input: z.strictObject({ symbol: Id, applicationId: Id, ...PAGE_FIELDS }),
  output: pageOf(Trade),
} satisfies RouteSpec;

@Controller()
export class CasesController {
  constructor(@Inject(Tables) private readonly tables: Tables) {}

  @Route(LIST_FLAGGED)
  listFlagged(@Input() { input }: Call<typeof LIST_FLAGGED>): Promise<Page<FlaggedRow>> {
    const where = { symbol: input.symbol };
    return this.tables.page(
      FlaggedRow,
      { where, orderBy: ['at', 'symbol', 'member', 'orderId'], descending: true },
      input,
    );
  }

  @Route(LIST_CASES)
  listCases(@Input() { caller, input }: Call<typeof LIST_CASES>): Promise<Page<CaseRow>> {
    const where = { symbol: input.symbol, member: memberScope(caller, input.member), status: input.status };
    return this.tables.page(
      CaseRow,
      { where, orderBy: ['openedAt', 'symbol', 'applicationId'], descending: true },
      input,
    );
  }

  @Route(LIST_VOIDED)
  listVoided(@Input() { input }: Call<typeof LIST_VOIDED>): Promise<Page<VoidedRow>> {
    const { symbol, applicationId } = input;
    return this.tables.page(VoidedRow, { where: { symbol, applicationId }, orderBy: ['seq'] }, input);
  }
}
