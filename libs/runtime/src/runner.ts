import {
  checkCommand,
  dateOf,
  DECIDERS,
  type Envelope,
  type Event,
  formatInstant,
  Id,
  isNew,
  type IsoDate,
  type Message,
  ownerOf,
  parseInstant,
  partitionCountOf,
  partitionOf,
  inboxOf,
  isReferenceEvent,
  type Refusal,
  refuse,
  type Seen,
  symbolOf,
  type Verdict,
} from '@tachiai/contracts';
import { applyReference, emptyReference, isBusinessDay, type Reference, UnknownDateError } from '@tachiai/rulebook';
import type { Asker, Context, Machine } from './machine';
import { Outbox, type Place, type Sent, type Sink } from './outbox';

const SERVICE_SOURCES = new Set<string>(DECIDERS);
const MAX_JUNK_QUOTED = 1_000;

/** Everything that a runner needs to carry on from an offset. */
export interface RunnerState {
  /** The offset of the next inbox record. */
  readonly offset: number;
  readonly nowMs: number;
  readonly seen: Seen;
  readonly sent: Sent;
  readonly reference: Reference;
  readonly machine: unknown;
}

export interface RunnerOptions extends Place {
  readonly sink: Sink;
  /** A runner gives up its state, and must take nothing more. */
  readonly from?: RunnerState | Runner;
  /** Told of a bug: the machine threw. The message is refused and the machine goes on. */
  readonly onFault?: (error: unknown, message: object) => void;
}

/** Runs one machine over one inbox partition. It does no I/O: the same records always give the same outputs. */
export class Runner<State = unknown> implements Context {
  readonly state: State;
  readonly reference: Reference;
  readonly partition: number;
  offset: number;
  nowMs = 0;
  at = formatInstant(0);
  date: IsoDate = dateOf(0);

  /** Without the snapshot, which would otherwise stay in memory. */
  private readonly options: RunnerOptions;
  private readonly seen: Seen;
  private readonly sent: Sent;
  private readonly outbox: Outbox;
  private cause = 0;
  private inHand: object = {};
  private replyTo: string | undefined;

  constructor(
    private readonly machine: Machine<State>,
    { from: source, ...options }: RunnerOptions,
  ) {
    const from = source instanceof Runner ? source.holdings(source.state) : source;
    const codec = source instanceof Runner ? undefined : machine.codec;
    this.options = options;
    this.state = from ? (codec?.unpack(from.machine) ?? (from.machine as State)) : machine.initial();
    this.reference = from?.reference ?? emptyReference();
    this.partition = options.partition;
    this.offset = from?.offset ?? 0;
    this.seen = from?.seen ?? new Map();
    this.sent = from?.sent ?? new Map();
    this.outbox = new Outbox(machine.service, options, this.sent, options.sink);
    this.setTime(from?.nowMs ?? 0);
  }

  /** Shares the runner's live objects: serialise it before the next record. */
  save(): RunnerState {
    return this.holdings(this.machine.codec?.pack(this.state) ?? this.state);
  }

  nextDueMs(): number {
    return this.machine.nextDueMs?.(this.state) ?? Infinity;
  }

  /** Takes the inbox's next record. Drops a repeat, and throws at a gap. */
  take(record: Envelope<object>, offset: number): void {
    this.moveTo(offset);
    if (!SERVICE_SOURCES.has(record.source)) this.takeCommand(record);
    else if (isNew(this.seen, record)) this.takeEvent(record.message as Event);
  }

  /** Takes an inbox record that could not be decoded. */
  takeJunk(value: string, reason: string, offset: number): void {
    this.moveTo(offset);
    this.reject(value.slice(0, MAX_JUNK_QUOTED), refuse('invalid', `The record at ${offset} is junk: ${reason}.`));
  }

  emit(event: Event): void {
    const { replyTo } = this;
    this.replyTo = undefined;
    this.outbox.send(event, this.cause, replyTo);
  }

  defer(): Asker {
    const { inHand: command, replyTo } = this;
    this.replyTo = undefined;
    return { command, replyTo };
  }

  answer({ command, replyTo }: Asker, decide: () => Verdict): void {
    [this.inHand, this.replyTo] = [command, replyTo];
    const refusal = decide();
    if (refusal) this.reject(command, refusal);
    this.replyTo = undefined;
  }

  private holdings(machine: unknown): RunnerState {
    const { offset, nowMs, seen, sent, reference } = this;
    return { offset, nowMs, seen, sent, reference, machine };
  }

  private moveTo(offset: number): void {
    this.cause = offset;
    this.offset = offset + 1;
    this.replyTo = undefined;
  }

  private takeEvent(event: Event): void {
    this.advanceTo(parseInstant(event.at));
    if (isReferenceEvent(event)) applyReference(this.reference, event);
    this.decide(event);
  }

  /** An outside sender's numbers may skip, since a send can fail, but a repeat is still dropped. */
  private takeCommand({ source, seq, message }: Envelope<object>): void {
    if (seq > 0) {
      if (seq <= (this.seen.get(source) ?? 0)) return;
      this.seen.set(source, seq);
    }
    const command = message as Message;
    const timeMs = parseInstant(command.at);
    const untimely = this.checkTime(timeMs);
    if (!untimely) this.advanceTo(timeMs);
    this.replyTo = seq > 0 ? `${source}/${seq}` : undefined;
    const refusal = untimely ?? checkCommand(command) ?? this.checkAddress(command);
    if (refusal) this.reject(command, refusal);
    else if (command.type !== 'clock.advance') this.decide(command);
  }

  private checkTime(timeMs: number): Verdict {
    if (Number.isNaN(timeMs)) return refuse('invalid', 'at: must be an ISO 8601 time.');
    const date = dateOf(timeMs);
    if (date === this.date) return undefined;
    return this.guarded(() => void isBusinessDay(this.reference.calendar, date), { date });
  }

  private checkAddress(command: Message): Verdict {
    if (command.type === 'clock.advance') return undefined;
    const { service } = this.machine;
    const owner = ownerOf(command.type);
    if (owner !== service) return refuse('invalid', `${command.type} is decided by ${owner}, not by ${service}.`);
    const { partitions } = this.options;
    const home = partitions === 1 ? 0 : partitionOf(symbolOf(command), partitionCountOf(inboxOf(service), partitions));
    return home === this.partition ? undefined : refuse('invalid', `The command belongs in partition ${home}.`);
  }

  private decide(message: Message): void {
    this.inHand = message;
    const refusal = this.guarded(() => this.machine.handle(this.state, message, this), message);
    if (refusal) this.reject(message, refusal);
  }

  private guarded(work: () => Refusal | void, message: object): Verdict {
    try {
      return work() as Verdict;
    } catch (error) {
      if (error instanceof UnknownDateError) return refuse('invalid', error.message, 'BR 3');
      this.options.onFault?.(error, message);
      return refuse('invalid', `${this.machine.service} could not process this. Tell the exchange's operator.`);
    }
  }

  private reject(command: object | string, { reason, message, rule, firstAnswer }: Refusal): void {
    const symbol = typeof command === 'string' ? undefined : Id.safeParse(symbolOf(command)).data;
    this.emit({ type: 'command.rejected', at: this.at, symbol, command, reason, message, rule, firstAnswer });
  }

  /** Timers fire, stamped with their due time, before a message with the same or a later time. */
  private advanceTo(timeMs: number): void {
    const untilMs = timeMs > this.nowMs ? timeMs : this.nowMs;
    for (let dueMs = this.nextDueMs(); dueMs <= untilMs;) {
      this.setTime(dueMs);
      this.machine.fire?.(this.state, this);
      const firedMs = dueMs;
      dueMs = this.nextDueMs();
      if (dueMs <= firedMs) throw new Error(`${this.machine.service} fired at ${this.at} and is still due.`);
    }
    this.setTime(untilMs);
  }

  private setTime(timeMs: number): void {
    if (timeMs <= this.nowMs) return;
    this.nowMs = timeMs;
    this.at = formatInstant(timeMs);
    this.date = dateOf(timeMs);
  }
}
