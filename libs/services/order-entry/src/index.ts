import type { Type } from '@nestjs/common';
import { type CommandRoute, ServiceModule } from '@tachiai/platform';
import { FixOptions, FixService } from './fix/fix-service';
import { CreateFixSessions } from './fix/store/database';
import { OrdersController } from './http/orders-controller';
import { ordersProjection } from './projection/orders-projection';
import { executionsStream } from './stream';

export { fixEndpointOf } from './fix/configuration';

const ORDER = '/v1/orders/:symbol/:orderId';

const COMMANDS: readonly CommandRoute[] = [
  { method: 'POST', path: '/v1/orders', role: 'member', command: 'order.place', answer: 'order.accepted' },
  { method: 'PATCH', path: ORDER, role: 'member', command: 'order.amend', answer: 'order.amended' },
  { method: 'DELETE', path: ORDER, role: 'member', command: 'order.cancel', answer: 'order.cancelled' },
  {
    method: 'POST',
    path: '/v1/orders/cancel',
    role: 'member',
    command: 'orders.cancel',
    answer: 'orders.cancel-requested',
  },
  { method: 'POST', path: '/v1/crosses', role: 'member', command: 'cross.place', answer: 'cross.accepted' },
];

/** Order entry, with a FIX acceptor where `fix` says. */
export function orderEntryWith(fix: FixOptions): Type {
  @ServiceModule({
    name: 'order-entry',
    projection: { ...ordersProjection, migrations: [...ordersProjection.migrations, CreateFixSessions] },
    follows: ['matching'],
    commands: COMMANDS,
    controllers: [OrdersController, executionsStream.controller],
    providers: [...executionsStream.providers, { provide: FixOptions, useValue: fix }, FixService],
  })
  class OrderEntry {}
  return OrderEntry;
}

/** Order entry by REST alone. */
export const OrderEntryModule = orderEntryWith({ endpoint: () => undefined });
