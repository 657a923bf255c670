import {
  ADDED_SERVICES,
  CHANGES,
  dateOf,
  DECIDERS,
  type Envelope,
  type Event,
  type EventOf,
  formatInstant,
  Id,
  inForce,
  isNew,
  type IsoDate,
  isReferenceEvent,
  type Message,
  parseInstant,
  type Refusal,
  refuse,
  type Seen,
  symbolOf,
  underlyingOf,
  type Verdict,
} from '@tachiai/contracts';
import {
  activationAfter,
  applyReference,
  emptyReference,
  type Reference,
  revisionAt,
  UnknownDateError,
} from '@tachiai/rulebook';
import { checkAddress, checkForm, checkTime, junkRefusal } from './admission';
import type { Asker, Context, Machine } from './machine';
import { Outbox, type Place, type Sent, type Sink } from './outbox';
import { emptyQuarantine, isQuarantined, type Quarantine, release, takeFreed } from './quarantine';

const SERVICE_SOURCES = new Set<string>(DECIDERS);
const MAX_JUNK_QUOTED = 1_000;
const TIMER = { type: 'timer' };

/** Everything that a runner needs to carry on from an offset. */
export interface RunnerState {
  /** The offset of the next inbox record. */
  readonly offset: number;
  readonly nowMs: number;
  readonly seen: Seen;
  readonly sent: Sent;
  readonly reference: Reference;
  readonly quarantine?: Quarantine;
  readonly machine: unknown;
}

export interface RunnerOptions extends Place {
  readonly sink: Sink;
  /** A runner gives up its state, and must take nothing more. */
  readonly from?: RunnerState | Runner;
  /** Told of a bug: the machine threw at this message, or at a timer. */
  readonly onFault?: (error: unknown, message: object) => void;
}

/** Runs one machine over one inbox partition. It does no I/O: the same records always give the same outputs. */
export class Runner<State = unknown> implements Context {
  readonly state: State;
  readonly reference: Reference;
  readonly quarantine: Quarantine;
  readonly partition: number;
  offset: number;
  nowMs = 0;
  at = formatInstant(0);
  date: IsoDate = dateOf(0);
  revision: number;

  /** Without the snapshot, which would otherwise stay in memory. */
  private readonly options: RunnerOptions;
  private readonly seen: Seen;
  private readonly sent: Sent;
  private readonly outbox: Outbox;
  /** A service that a revision adds only gathers reference data until that revision applies. */
  private readonly firstRevision: number;
  /** When the next revision that is in the log starts to apply. */
  private adoptionMs: number;
  private cause = 0;
  private inHand: object = {};
  private hasAnswered = false;
  private replyTo: string | undefined;

  constructor(
    private readonly machine: Machine<State>,
    { from: source, ...options }: RunnerOptions,
  ) {
    const from = source instanceof Runner ? source.holdings(source.state) : source;
    const codec = source instanceof Runner ? undefined : machine.codec;
    const addedBy = ADDED_SERVICES[machine.service];
    this.options = options;
    this.state = from ? (codec?.unpack(from.machine) ?? (from.machine as State)) : machine.initial();
    this.reference = from?.reference ?? emptyReference();
    this.quarantine = from?.quarantine ?? emptyQuarantine();
    this.partition = options.partition;
    this.offset = from?.offset ?? 0;
    this.seen = from?.seen ?? new Map();
    this.sent = from?.sent ?? new Map();
    this.outbox = new Outbox(machine.service, options, this.sent, options.sink, this.reference);
    this.firstRevision = addedBy === undefined ? 0 : CHANGES[addedBy].revision;
    this.setTime(from?.nowMs ?? 0);
    this.revision = revisionAt(this.reference, this.nowMs);
    this.adoptionMs = this.nextAdoptionMs();
  }

  /** Shares the runner's live objects: serialise it before the next record. */
  save(): RunnerState {
    return this.holdings(this.machine.codec?.pack(this.state) ?? this.state);
  }

  /** The number of the last event in its journal. */
  get journalSeq(): number {
    return this.outbox.journalSeq;
  }

  nextDueMs(): number {
    if (this.quarantine.isWhole || this.revision < this.firstRevision) return this.adoptionMs;
    const dueMs = this.machine.nextDueMs?.(this.state) ?? Infinity;
    return dueMs < this.adoptionMs ? dueMs : this.adoptionMs;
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
    this.reject(value.slice(0, MAX_JUNK_QUOTED), junkRefusal(offset, reason, this));
  }

  emit(event: Event): void {
    const { replyTo } = this;
    this.replyTo = undefined;
    this.hasAnswered = true;
    if (event.type === 'rules.activated') this.expect(event);
    this.outbox.send(event, this.cause, replyTo, this.revision);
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

  isolate(symbol: string, work: () => void): void {
    if (isQuarantined(this.quarantine, symbol)) return;
    try {
      work();
    } catch (error) {
      if (!this.quarantinesAt(error)) throw error;
      this.options.onFault?.(error, this.inHand);
      this.startQuarantine(symbol);
    }
  }

  private holdings(machine: unknown): RunnerState {
    const { offset, nowMs, seen, sent, reference, quarantine } = this;
    return { offset, nowMs, seen, sent, reference, quarantine, machine };
  }

  private moveTo(offset: number): void {
    this.cause = offset;
    this.offset = offset + 1;
    this.replyTo = undefined;
  }

  private takeEvent(event: Event): void {
    this.advanceTo(parseInstant(event.at));
    if (isReferenceEvent(event)) applyReference(this.reference, event);
    if (event.type === 'rules.activated') {
      this.expect(event);
      this.advanceTo(this.nowMs);
    } else if (event.type === 'quarantine.lifted') this.endQuarantine(event);
    else if (this.revision >= this.firstRevision) this.deliver(event);
  }

  /** An outside sender's numbers may skip, since a send can fail, but a repeat is still dropped. */
  private takeCommand(record: Envelope<object>): void {
    const { source, seq } = record;
    if (seq > 0) {
      if (seq <= (this.seen.get(source) ?? 0)) return;
      this.seen.set(source, seq);
    }
    const command = record.message as Message;
    const timeMs = parseInstant(command.at);
    const untimely = checkTime(timeMs, this);
    if (!untimely) this.advanceTo(timeMs);
    this.replyTo = seq > 0 ? `${source}/${seq}` : undefined;
    const refusal = untimely ?? checkForm(record, this) ?? checkAddress(command, this.machine.service, this.options);
    if (refusal) this.reject(command, refusal);
    else if (command.type === 'clock.advance') return;
    else if (isQuarantined(this.quarantine, symbolOf(command))) this.reject(command, this.quarantined(command));
    else this.decide(command);
    if (this.adoptionMs <= this.nowMs) this.advanceTo(this.nowMs);
  }

  private deliver(event: Event): void {
    if (isQuarantined(this.quarantine, symbolOf(event))) this.hold(event, false);
    else {
      this.quarantine.faulty.delete(event);
      this.decide(event, event);
    }
  }

  private hold(event: Event, isFaulty: boolean): void {
    const answer = this.machine.turnAway?.(event, this);
    if (answer) return this.emit(answer);
    this.quarantine.held.push(event);
    if (isFaulty) this.quarantine.faulty.add(event);
  }

  private decide(message: Message, event?: Event): void {
    this.inHand = message;
    this.hasAnswered = false;
    try {
      if (message.type === 'calendar.closed' || message.type === 'calendar.opened') this.followCalendar();
      const refusal = this.machine.handle(this.state, message, this);
      if (refusal) this.reject(message, refusal);
    } catch (error) {
      if (error instanceof UnknownDateError) return this.reject(message, error.refusal);
      this.options.onFault?.(error, message);
      const refusal = this.faulted();
      if (!this.quarantinesAt(error)) return this.reject(message, refusal);
      // What the step has published stands, so a message that it has answered is neither refused nor tried again.
      const retries = !this.hasAnswered && this.inHand === event ? event : undefined;
      if (!this.hasAnswered && !retries) this.reject(this.inHand, refusal);
      this.startQuarantine(symbolOf(message), retries);
      if (retries) this.hold(retries, true);
    }
  }

  private reject(command: object | string, refusal: Refusal): void {
    const { reason, message, rule, firstAnswer } = refusal;
    const { code, values }: Partial<Refusal> = inForce('own-words', this) ? refusal : {};
    const symbol = typeof command === 'string' ? undefined : Id.safeParse(symbolOf(command)).data;
    const { at } = this;
    this.emit({ type: 'command.rejected', at, symbol, command, reason, code, values, message, rule, firstAnswer });
  }

  /** Timers fire, stamped with their due time, before a message with the same or a later time. */
  private advanceTo(timeMs: number): void {
    const untilMs = timeMs > this.nowMs ? timeMs : this.nowMs;
    for (let dueMs = this.nextDueMs(); dueMs <= untilMs; dueMs = this.nextDueMs()) {
      this.setTime(dueMs);
      this.unprompted(() => (this.adoptionMs <= this.nowMs ? this.adopt() : this.fire(dueMs)));
    }
    this.setTime(untilMs);
  }

  private fire(dueMs: number): void {
    this.machine.fire?.(this.state, this);
    if (this.nextDueMs() <= dueMs) throw new Error(`${this.machine.service} fired at ${this.at} and is still due.`);
  }

  private setTime(timeMs: number): void {
    if (timeMs <= this.nowMs) return;
    this.nowMs = timeMs;
    this.at = formatInstant(timeMs);
    this.date = dateOf(timeMs);
  }

  /** Notes when an activation applies, and sends each service that it adds the reference data that this one has published. */
  private expect({ revision, from }: EventOf<'rules.activated'>): void {
    this.adoptionMs = Math.min(this.adoptionMs, parseInstant(from));
    const before = this.reference.activations.at(-2)?.revision ?? 0;
    for (const service of DECIDERS) {
      const change = ADDED_SERVICES[service];
      if (change === undefined || inForce(change, { revision: before }) || !inForce(change, { revision })) continue;
      for (const event of this.machine.published?.(this.state) ?? []) {
        this.outbox.route(event, service, this.cause);
      }
    }
  }

  private adopt(): void {
    const revision = revisionAt(this.reference, this.nowMs);
    this.adoptionMs = this.nextAdoptionMs();
    while (this.revision < revision) {
      if (++this.revision < this.firstRevision) continue;
      this.machine.adopt?.(this.state, this);
      if (this.revision === CHANGES['dates-follow-calendar'].revision) this.followCalendar();
    }
  }

  private followCalendar(): void {
    if (inForce('dates-follow-calendar', this)) this.machine.followCalendar?.(this.state, this);
  }

  private nextAdoptionMs(): number {
    const next = activationAfter(this.reference, this.nowMs);
    return next ? parseInstant(next.from) : Infinity;
  }

  /** Runs a step that no message asked for. If it throws, the whole partition stops. */
  private unprompted(step: () => void): void {
    this.inHand = TIMER;
    try {
      step();
    } catch (error) {
      this.options.onFault?.(error, TIMER);
      this.startQuarantine(undefined);
    }
  }

  /**
   * Before `quarantine`, a machine that threw on a message refused it and went on. A timer that threw ended the process
   * with nothing written, so no stored log contradicts a quarantine there.
   */
  private quarantinesAt(error: unknown): boolean {
    if (this.inHand === TIMER) return true;
    return inForce('quarantine', this) && !this.machine.decidesFirst && !(error instanceof UnknownDateError);
  }

  private startQuarantine(about: string | undefined, retries?: Event): void {
    const { issues } = this.machine;
    const symbol = issues && about !== undefined ? underlyingOf(about) : undefined;
    if (symbol === undefined) this.quarantine.isWhole = true;
    else this.quarantine.underlyings.add(symbol);
    this.emit({ type: 'quarantine.started', at: this.at, symbol, retries });
    try {
      if (symbol !== undefined) issues?.stop(this.state, symbol, this);
    } catch (error) {
      this.options.onFault?.(error, this.inHand);
    }
  }

  /** The held events come before any timer that has fallen due, as a day's trades come before its netting. */
  private endQuarantine({ symbol: about, skip }: EventOf<'quarantine.lifted'>): void {
    for (const symbol of release(this.quarantine, about)) {
      this.emit({ type: 'quarantine.ended', at: this.at, symbol });
      if (symbol === undefined) continue;
      this.unprompted(() => this.isolate(symbol, () => this.machine.issues?.resume(this.state, symbol, this)));
    }
    for (const event of takeFreed(this.quarantine)) {
      if (skip && this.quarantine.faulty.delete(event)) this.reject(event, this.faulted());
      else this.deliver(event);
    }
    this.advanceTo(this.nowMs);
  }

  private faulted(): Refusal {
    return refuse('machine-fault', { service: this.machine.service });
  }

  private quarantined(command: Message): Refusal {
    const { service } = this.machine;
    if (this.quarantine.isWhole) return refuse('partition-quarantined', { service });
    return refuse('issue-quarantined', { service, symbol: underlyingOf(symbolOf(command) as string) });
  }
}
