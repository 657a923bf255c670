import { type Decider, DECIDERS, type Event, type EventOf, typeOf } from './catalog';
import { isBookMethod } from './services/matching';
import { referenceEvents } from './services/reference-data';

/** An inbox that gets every event of a type, or only those that pass a test. */
export interface Route<Routed = Event> {
  readonly to: Decider;
  readonly when?: (event: Routed) => boolean;
}

type Routes = { readonly [Type in Event['type']]?: readonly (Decider | Route<EventOf<Type>>)[] };

const EVERY_MACHINE = DECIDERS.filter((service) => service !== 'reference-data');

const isOfOption = ({ contractSize }: { contractSize?: number }): boolean => contractSize !== undefined;

/**
 * The one routing table: the inboxes that each event is copied to, besides its own service's journal. An event with a
 * symbol goes to that symbol's partition, and any other to every partition.
 */
const ROUTES: Routes = {
  ...Object.fromEntries(referenceEvents.map((schema) => [typeOf(schema), EVERY_MACHINE])),

  // From matching
  'trade.executed': [
    'settlement',
    { to: 'off-auction', when: (trade) => isBookMethod(trade.method) && !isOfOption(trade) },
    { to: 'options', when: isOfOption },
  ],
  'trade.cancelled': ['settlement', 'corrections', { to: 'options', when: isOfOption }],
  'trade.refused': ['off-auction'],
  'day.opened': ['off-auction', 'options'],
  'limits.changed': ['off-auction', 'options'],
  'quote.displayed': ['off-auction'],
  'quote.cleared': ['off-auction'],
  'phase.changed': [
    { to: 'off-auction', when: ({ phase, session }) => phase === (session === 'morning' ? 'closed' : 'open') },
  ],
  'day.closed': ['distribution', 'off-auction', 'options'],
  'day.restated': ['distribution', 'off-auction', 'options'],
  'series.closed': ['options'],
  'final-price.formed': ['distribution'],
  'trading.halted': ['distribution'],
  'trading.resumed': ['distribution'],
  'inquiry.answered': ['cancellation'],

  // From halts
  'halt.started': ['matching', { to: 'off-auction', when: ({ only }) => only !== 'options' }],
  'halt.ended': ['matching', 'off-auction'],
  'halt.entry-closed': ['matching'],
  'halt.entry-reopened': ['matching'],
  'halt.orders-voided': ['matching', 'off-auction'],
  'notices.resent': ['matching'],

  // From cancellation
  'inquiry.opened': ['matching'],
  'cancellation.ordered': ['matching'],
  'cancellation.declined': ['halts'],

  // From the services that agree trades off the book
  'trade.agreed': ['matching'],
  'distribution.fee-charged': ['settlement'],

  // From options
  'option-class.listed': ['matching'],
  'option-class.limited': ['matching'],
  'position.exempted': ['matching'],
  'position.transferred': ['matching'],
  'premium.transferred': ['settlement'],
  'exercise.cash-due': ['settlement'],

  // From settlement's first partition to all of them
  'clearing.arranged': ['settlement'],
};

const BY_TYPE = new Map(
  Object.entries(ROUTES).map(([type, routes]) => [
    type,
    routes.map((route) => (typeof route === 'string' ? { to: route, when: undefined } : (route as Route))),
  ]),
);
const NOWHERE: readonly Route[] = [];

export function routesFor(type: string): readonly Route[] {
  return BY_TYPE.get(type) ?? NOWHERE;
}

/** Every inbox that an event of this type may go to. */
export function destinationsOf(type: string): readonly Decider[] {
  return routesFor(type).map(({ to }) => to);
}
