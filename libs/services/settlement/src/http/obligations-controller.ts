import { Controller, Inject } from '@nestjs/common';
import { CalendarDate, Id, Instant, Instruction, Obligation, Side } from '@tachiai/contracts';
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
import { z } from 'zod';
import { DueObligationRow, InstructionRow } from '../projection/rows';

const Filters = z.strictObject({
  member: Id.optional(),
  symbol: Id.optional(),
  settlementDate: CalendarDate.optional(),
  ...PAGE_FIELDS,
});

const LIST_OBLIGATIONS = {
  method: 'GET',
  path: '/v1/obligations',
  summary: "Lists each member's net obligation by issue and day of settlement, with every trade so far.",
  roles: EVERY_ROLE,
  input: Filters,
  output: pageOf(
    Obligation.extend({ nettedAt: Instant.optional().describe('When these figures were sent to clearing.') }),
  ),
} satisfies RouteSpec;

const LIST_INSTRUCTIONS = {
  method: 'GET',
  path: '/v1/instructions',
  summary: "Lists each member's side of its settlement instructions.",
  roles: EVERY_ROLE,
  input: Filters,
  output: pageOf(
    Instruction.omit({ buyer: true, seller: true, agreementId: true, dueDate: true }).extend({
      member: Id,
      side: Side,
      statedSettlementDate: CalendarDate.optional().describe('As it was instructed, if the calendar has moved it.'),
    }),
  ),
} satisfies RouteSpec;

@Controller()
export class ObligationsController {
  constructor(@Inject(Tables) private readonly tables: Tables) {}

  @Route(LIST_OBLIGATIONS)
  listObligations(@Input() { caller, input }: Call<typeof LIST_OBLIGATIONS>): Promise<Page<DueObligationRow>> {
    const where = {
      member: memberScope(caller, input.member),
      symbol: input.symbol,
      settlementDate: input.settlementDate,
    };
    return this.tables.page(DueObligationRow, { where, orderBy: ['settlementDate', 'member', 'symbol'] }, input);
  }

  @Route(LIST_INSTRUCTIONS)
  listInstructions(@Input() { caller, input }: Call<typeof LIST_INSTRUCTIONS>): Promise<Page<InstructionRow>> {
    const where = {
      member: memberScope(caller, input.member),
      symbol: input.symbol,
      settlementDate: input.settlementDate,
    };
    return this.tables.page(
      InstructionRow,
      { where: { ...where, revoked: false }, orderBy: ['settlementDate', 'symbol', 'seq', 'side'] },
      input,
    );
  }
}
