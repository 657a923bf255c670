import { Controller, Inject } from '@nestjs/common';
import { Decimal, type EventOf, eventSchemaOf, Id, Instant, Quantity, Side } from '@tachiai/contracts';
import {
  type Call,
  found,
  Input,
  memberScope,
  type Page,
  PAGE_FIELDS,
  pageOf,
  Route,
  type RouteSpec,
  Tables,
} from '@tachiai/platform';
import { Between, In, Or } from 'typeorm';
import { z } from 'zod';
import { ApplicationRow, CustomerTradeRow, type Kind, WindowRow } from '../projection/rows';

const Status = z.enum(['pending', 'approved', 'declined']);
const Filters = z.strictObject({
  symbol: Id.optional(),
  member: Id.optional(),
  status: Status.optional(),
  ...PAGE_FIELDS,
});
type ListSpec = RouteSpec & { input: typeof Filters };

function listOf(kind: Kind): ListSpec {
  const { type: _type, at: _at, ...terms } = eventSchemaOf(`${kind}.applied`).shape as z.ZodRawShape;
  const progress = { status: Status, appliedAt: Instant, decidedAt: Instant.optional(), decidedBy: Id.optional() };
  return {
    method: 'GET',
    path: `/v1/${kind}s`,
    summary: `Lists applications for ${kind}, newest first.`,
    roles: ['member', 'operator', 'auditor'],
    input: Filters,
    output: pageOf(z.object({ ...terms, ...progress })),
  };
}

const LIST_EVIDENCE = {
  method: 'GET',
  path: '/v1/restorations/:symbol/:applicationId/evidence',
  summary:
    "Lists the customer's trades, in every issue, during the voided period: the evidence of a chain trade (ER 17(2)).",
  roles: ['operator', 'auditor'],
  input: z.strictObject({ symbol: Id, applicationId: Id, ...PAGE_FIELDS }),
  output: pageOf(
    z.object({
      tradeId: z.string(),
      at: Instant,
      symbol: Id,
      side: Side,
      orderId: Id.optional(),
      margin: z.string().optional(),
      price: Decimal,
      quantity: Quantity,
      cancelled: z.boolean(),
    }),
  ),
} satisfies RouteSpec;

@Controller()
export class ApplicationsController {
  constructor(@Inject(Tables) private readonly tables: Tables) {}

  @Route(listOf('correction'))
  listCorrections(@Input() call: Call<ListSpec>): Promise<Page<object>> {
    return this.list('correction', call);
  }

  @Route(listOf('restoration'))
  listRestorations(@Input() call: Call<ListSpec>): Promise<Page<object>> {
    return this.list('restoration', call);
  }

  @Route(LIST_EVIDENCE)
  async listEvidence(@Input() { input }: Call<typeof LIST_EVIDENCE>): Promise<Page<CustomerTradeRow>> {
    const { symbol, applicationId } = input;
    const { member, customer, windows } = await this.tables.read(async (manager) => {
      const row = await manager.findOneBy(ApplicationRow, { kind: 'restoration', symbol, applicationId });
      const terms = found(row, 'not-found', `There is no restoration ${applicationId} in ${symbol}.`)
        .terms as EventOf<'restoration.applied'>;
      const cancellations = In([terms.cancellationId, ...(terms.laterCancellationIds ?? [])]);
      return { ...terms, windows: await manager.findBy(WindowRow, { symbol, applicationId: cancellations }) };
    });
    const periods = windows.flatMap(({ from, until }) => (from && until ? Between(from, until) : []));
    if (customer === undefined || periods.length === 0) return { items: [], next: undefined };
    const where = { member, customer, at: Or(...periods) };
    return this.tables.page(CustomerTradeRow, { where, orderBy: ['at', 'tradeId', 'side'] }, input);
  }

  private async list(kind: Kind, { caller, input }: Call<ListSpec>): Promise<Page<object>> {
    const where = { kind, symbol: input.symbol, member: memberScope(caller, input.member), status: input.status };
    const { items, next } = await this.tables.page(
      ApplicationRow,
      { where, orderBy: ['appliedAt', 'symbol', 'applicationId'], descending: true },
      input,
    );
    return { items: items.map((row) => ({ ...row.terms, ...row })), next };
  }
}
