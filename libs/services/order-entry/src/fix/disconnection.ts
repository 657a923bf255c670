import type { Gateway } from '@tachiai/runtime';
import type { Lease } from './store/lease';
import type { SessionTable } from './store/sessions';
import { channelOf, submit } from './venue';

/** Cancel on disconnect. The debt is in the session's row, so that it outlives the replica that took the orders. */
export class Disconnection {
  constructor(
    private readonly gateway: Gateway,
    private readonly sessions: SessionTable,
  ) {}

  /** Cancels the orders of the session's last connection if they are owed it, before another can place any. */
  async cancelIfOwed(lease: Lease): Promise<void> {
    if (lease.row.cancelsOnDisconnect) await this.cancel(lease);
  }

  async end(lease: Lease, wasAskedFor: boolean, isOrderly: boolean): Promise<void> {
    try {
      if (wasAskedFor && isOrderly) await lease.setCancelsOnDisconnect(false);
      // Whoever has taken the session over has cancelled, and its new orders must stay. Without Postgres, nobody has.
      else if (wasAskedFor && (lease.isHeld || (await lease.setCancelsOnDisconnect(true).catch(() => true))))
        await this.cancel(lease);
    } finally {
      await this.sessions.release(lease);
    }
  }

  /** Cancels the orders that are owed it in the sessions of replicas that have died. */
  async sweep(): Promise<void> {
    if (!this.gateway.hears('reference-data')) return;
    for (const name of await this.sessions.abandoned()) {
      const lease = await this.sessions.acquire(name);
      if (lease) await this.cancelIfOwed(lease).finally(() => this.sessions.release(lease));
    }
  }

  private async cancel(lease: Lease): Promise<void> {
    const { member, token: requestId } = lease.row;
    const command = { type: 'orders.cancel', member, requestId, channel: channelOf(lease.row) } as const;
    const { unsent } = await submit(this.gateway, command);
    if (unsent) throw new Error(`Cancel on disconnect has to wait: ${unsent.message}`);
    await lease.setCancelsOnDisconnect(false);
  }
}
