import { type Decider, DECIDERS, type Event, type EventOf, typeOf } from './catalog';
import { ADDED_SERVICES } from './revisions/added-services';
import { type ChangeName, inForce, NEWEST_REVISION } from './revisions/registry';
import { isBookMethod } from './services/matching';
import { referenceEvents } from './services/reference-data';

/** An inbox that gets every event of a type, or only those that pass a test. */
export interface Route<Routed = Event> {
  readonly to: Decider;
  /** For a type that several services publish: the one whose events take this route. */
  readonly from?: Decider;
  readonly when?: (event: Routed) => boolean;
  /** The change that adds the route. A route that was not always there must name one: it takes sequence numbers. */
  readonly since?: ChangeName;
}

type Routes = { readonly [Type in Event['type']]?: readonly (Decider | Route<EventOf<Type>>)[] };

const EVERY_MACHINE = DECIDERS.filter((service) => service !== 'reference-data');

const CASES_TO_OPTIONS = { to: 'options', since: 'exercise-waits-for-case' } as const;
/** Matching answers for every order that may have to be published, wherever it was placed. */
const ORDERS_TO_MATCHING = { to: 'matching', since: 'publication-gives-order' } as const;
const QUARANTINE_TO_OFF_AUCTION = {
  to: 'off-auction',
  from: 'matching',
  when: ({ symbol }: { symbol?: string }) => symbol !== undefined,
  since: 'quarantine',
} as const;
/** A filing is the order of a distribution's seller or a buyback's buyer. */
const FILINGS_TO_CANCELLATION = { to: 'cancellation', since: 'publication-gives-order' } as const;

const isOfOption = ({ contractSize }: { contractSize?: number }): boolean => contractSize !== undefined;

/**
 * The one routing table: the inboxes that each event is copied to, besides its own service's journal. An event with a
 * symbol goes to that symbol's partition, and any other to every partition.
 */
const ROUTES: Routes = {
  ...Object.fromEntries(referenceEvents.map((schema) => [typeOf(schema), EVERY_MACHINE])),
  'quarantine.lifted': EVERY_MACHINE.map((to) => ({ to, when: ({ service }) => service === to })),

  // From matching
  'trade.executed': [
    'settlement',
    { to: 'off-auction', when: (trade) => isBookMethod(trade.method) && !isOfOption(trade) },
    { to: 'options', when: isOfOption },
  ],
  'trade.cancelled': [
    'settlement',
    'corrections',
    { to: 'options', when: isOfOption },
    { to: 'distribution', when: ({ method }) => method === 'distribution', since: 'fee-follows-trades' },
    { to: 'off-auction', when: ({ method }) => method === 'buyback', since: 'buyback-follows-trades' },
  ],
  'trade.refused': ['off-auction'],
  'day.opened': ['off-auction', 'options', { to: 'distribution', since: 'distribution-checked-again' }],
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
  'quarantine.started': [QUARANTINE_TO_OFF_AUCTION],
  'quarantine.ended': [QUARANTINE_TO_OFF_AUCTION],
  'inquiry.answered': ['cancellation'],
  'cancellation.completed': [{ to: 'settlement', since: 'final-set-at-once' }, CASES_TO_OPTIONS],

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
  'cancellation.opened': [CASES_TO_OPTIONS],
  'cancellation.declined': ['halts', CASES_TO_OPTIONS],

  // From the services that agree trades off the book
  'trade.agreed': ['matching'],
  'distribution.fee-charged': ['settlement'],
  'distribution.fee-revoked': [{ to: 'settlement', since: 'fee-follows-trades' }],
  'distribution.bid-accepted': [ORDERS_TO_MATCHING],
  'distribution.bid-amended': [ORDERS_TO_MATCHING],
  'distribution.bid-cancelled': [ORDERS_TO_MATCHING],
  'distribution.filed': [FILINGS_TO_CANCELLATION],
  'buyback.filed': [FILINGS_TO_CANCELLATION],
  'buyback.revised': [FILINGS_TO_CANCELLATION],
  'buyback.withdrawn': [FILINGS_TO_CANCELLATION],
  'off-auction.accepted': [ORDERS_TO_MATCHING],
  'order.cancelled': [{ ...ORDERS_TO_MATCHING, from: 'off-auction' }],
  'order.expired': [{ ...ORDERS_TO_MATCHING, from: 'off-auction' }],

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

function routesAt(revision: number): Map<string, Route[]> {
  const exists = ({ to, since }: Route): boolean =>
    [since, ADDED_SERVICES[to]].every((change) => change === undefined || inForce(change, { revision }));
  const routeOf = (route: unknown): Route => {
    const { to, from, when, since } = (typeof route === 'string' ? { to: route } : route) as Route;
    return { to, from, when, since };
  };
  return new Map(Object.entries(ROUTES).map(([type, routes]) => [type, routes.map(routeOf).filter(exists)]));
}

const BY_REVISION = Array.from({ length: NEWEST_REVISION + 1 }, (_, revision) => routesAt(revision));
const NOWHERE: readonly Route[] = [];

export function routesFor(type: string, revision: number): readonly Route[] {
  return BY_REVISION[revision]?.get(type) ?? NOWHERE;
}

/** Every inbox that a service's event of this type may go to. */
export function destinationsOf(service: Decider, type: string): readonly Decider[] {
  return routesFor(type, NEWEST_REVISION)
    .filter(({ from = service }) => from === service)
    .map(({ to }) => to);
}
