import { idsOf } from './test-market';

/** Halts the issue, has two operators void its trades from an order's first fill, and lifts the halt. */
export function voidTradesFrom(market, who) {
  const halt = { haltId: 'h', operator: 'op1' };
  market.must({ type: 'halt.impose', reason: 'possible-cancellation', ...halt });
  market.must({ type: 'cancellation.propose', applicationId: 'k', ...idsOf(who), operator: 'op1' });
  for (const operator of ['op1', 'op2']) market.must({ type: 'cancellation.approve', applicationId: 'k', operator });
  market.must({ type: 'halt.lift', ...halt });
}

/** Gives one service another's event now, as if it had been delayed. The market must have `restarts: false`. */
export function deliverLate(market, to, source, event) {
  const { runner } = market.simulation.shards.find(({ service }) => service === to);
  const message = { at: runner.at, ...event };
  // Each comes from a partition of its own, so that the real sender's numbers stay in order.
  runner.take({ v: 1, source, partition: 1_000 + runner.offset, seq: 1, message }, runner.offset);
}
