import { type Command, type Event, formatPrice, parseInstant } from '@tachiai/contracts';
import { matchingMachine, type MatchingState } from '@tachiai/domain/matching';
import { MACHINES } from '@tachiai/exchange/machines';
import { type Context, type Runner, Simulation } from '@tachiai/runtime';
import { openingCommands, SYMBOL } from './flow-commands';

const RECENT_EVENTS = 64;

/** The matching machine on its own, with every rule check and every event, but no log, schema or JSON. */
export class BareMatching {
  private readonly state: MatchingState;
  private readonly context: Context;
  /** Keeping a batch's latest events stops the compiler from leaving them unbuilt. */
  private recent: Event[] = [];

  constructor(opening: readonly Command[] = openingCommands()) {
    const simulation = new Simulation(MACHINES, { onRecord: () => undefined });
    for (const command of opening) simulation.play(command, parseInstant(command.at));
    const runner = simulation.shards.find(({ service }) => service === 'matching')?.runner as Runner<MatchingState>;
    let events = 0;
    const emit = (event: Event): void => void (this.recent[events++ & (RECENT_EVENTS - 1)] = event);
    const { nowMs, at, date, partition, reference, revision, state, defer, answer, isolate } = runner;
    this.state = state;
    this.context = { nowMs, at, date, partition, reference, revision, emit, defer, answer, isolate };
  }

  run(commands: readonly Command[]): void {
    this.recent = new Array<Event>(RECENT_EVENTS);
    for (let index = 0; index < commands.length; index++) {
      const command = commands[index] as Command;
      const refusal = matchingMachine.handle(this.state, command, this.context);
      if (refusal) throw new Error(`Matching refused ${JSON.stringify(command)}: ${refusal.message}`);
    }
  }

  /** As `OrderFlow.book` gives it. */
  book(): string[] {
    const orders = this.state.issues.get(SYMBOL)?.day?.book.orders() ?? [];
    return orders
      .sort((one, other) => one.price - other.price)
      .map(({ orderId, open, price }) => `${orderId} ${open}@${formatPrice(price)}`);
  }
}
