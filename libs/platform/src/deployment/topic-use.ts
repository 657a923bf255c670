import type { Type } from '@nestjs/common';
import { destinationsOf, eventsOf, inboxOf, journalOf, type Topic, typeOf } from '@tachiai/contracts';
import { addresseesOf, definitionOf } from '../service-module';

export interface TopicUse {
  readonly reads: readonly Topic[];
  readonly writes: readonly Topic[];
}

/** The topics that a service touches, and so all that its Kafka user needs. */
export function topicUseOf(module: Type): TopicUse {
  const { machine, projection, follows = [] } = definitionOf(module);
  const addressees = addresseesOf(module);
  const own = machine ? [machine.service] : [];
  const destinations = own.flatMap((service) =>
    eventsOf(service).flatMap((schema) => destinationsOf(service, typeOf(schema))),
  );
  const journals = ['reference-data' as const, ...own, ...addressees, ...(projection?.journals ?? []), ...follows];
  return {
    reads: [...new Set([...own.map(inboxOf), ...journals.map(journalOf)])],
    // A machine's clock messages go to its own inbox.
    writes: [...new Set([...own.map(journalOf), ...[...own, ...destinations, ...addressees].map(inboxOf)])],
  };
}
