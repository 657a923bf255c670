import { Controller, Inject } from '@nestjs/common';
import { CalendarDate, dateOf, eventSchemaOf, Id, type IsoDate, Kind } from '@tachiai/contracts';
import {
  type Call,
  Directory,
  EVERY_ROLE,
  found,
  Input,
  type Page,
  PAGE_FIELDS,
  pageOf,
  Resources,
  Route,
  type RouteSpec,
  Tables,
} from '@tachiai/platform';
import { type Instrument, termsOn } from '@tachiai/rulebook';
import { z } from 'zod';
import { InstrumentRow } from '../projection/rows';

const {
  type: _type,
  at: _at,
  operator: _operator,
  ...terms
} = eventSchemaOf('instrument.listed').shape as z.ZodRawShape;
const Terms = z.object({ ...terms, delistedFrom: CalendarDate.optional() });
const date = CalendarDate.optional().describe('The day whose terms to give; today if left out.');

const LIST_INSTRUMENTS = {
  method: 'GET',
  path: '/v1/instruments',
  summary: 'Lists the issues. `basePrice` is the one at listing; /v1/statistics has each day’s.',
  roles: EVERY_ROLE,
  input: z.strictObject({ kind: Kind.optional(), date, ...PAGE_FIELDS }),
  output: pageOf(Terms),
} satisfies RouteSpec;

const GET_INSTRUMENT = {
  method: 'GET',
  path: '/v1/instruments/:symbol',
  summary: 'Gives an issue with its corporate actions and other scheduled changes.',
  roles: EVERY_ROLE,
  input: z.strictObject({ symbol: Id, date }),
  output: Terms.extend({
    changes: z.array(eventSchemaOf('instrument.changed')),
    corporateActions: z.array(eventSchemaOf('corporate-action.scheduled')),
    termsChanges: z.array(eventSchemaOf('terms-change.scheduled')),
    basePrices: z.array(eventSchemaOf('base-price.fixed')),
  }),
} satisfies RouteSpec;

@Controller()
export class InstrumentsController {
  constructor(
    @Inject(Tables) private readonly tables: Tables,
    @Inject(Directory) private readonly directory: Directory,
    @Inject(Resources) private readonly resources: Resources,
  ) {}

  @Route(LIST_INSTRUMENTS)
  async listInstruments(@Input() { input }: Call<typeof LIST_INSTRUMENTS>): Promise<Page<object>> {
    const { items, next } = await this.tables.page(
      InstrumentRow,
      { where: { kind: input.kind }, orderBy: ['symbol'] },
      input,
    );
    await this.directory.catchUp();
    return { items: items.map(({ symbol }) => this.termsOf(this.instrument(symbol), input.date)), next };
  }

  @Route(GET_INSTRUMENT)
  async getInstrument(@Input() { input }: Call<typeof GET_INSTRUMENT>): Promise<object> {
    await this.directory.catchUp();
    const instrument = this.instrument(input.symbol);
    const { changes, actions: corporateActions, termsChanges, basePrices } = instrument;
    return {
      ...this.termsOf(instrument, input.date),
      changes,
      corporateActions,
      termsChanges,
      basePrices: [...basePrices.values()],
    };
  }

  private instrument(symbol: string): Instrument {
    return found(
      this.directory.reference.instruments.get(symbol),
      'unknown-symbol',
      `No issue is listed as ${symbol}.`,
    );
  }

  private termsOf(instrument: Instrument, day: IsoDate = dateOf(this.resources.clock.nowMs())): object {
    return { ...termsOn(instrument, day), delistedFrom: instrument.delistedFrom };
  }
}
