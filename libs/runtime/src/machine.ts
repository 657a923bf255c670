import type { Decider, Event, IsoDate, Message, ReferenceEvent, Refusal, Verdict } from '@tachiai/contracts';
import type { Reference } from '@tachiai/rulebook';

/** Who is waiting for the answer to a command. Plain data, so a machine can keep it in its state. */
export interface Asker {
  readonly command: object;
  readonly replyTo: string | undefined;
}

/** All that a machine knows of the world, and its only way to act on it. */
export interface Context {
  /** The time of the message or timer, never moving backwards. */
  readonly nowMs: number;
  /** `nowMs` as events print it. */
  readonly at: string;
  readonly date: IsoDate;
  readonly partition: number;
  /** The revision of the rules at `nowMs`. Ask `inForce` about a change, and never compare it with a number. */
  readonly revision: number;
  /** Already includes the message in hand, if that is a reference event. */
  readonly reference: Reference;
  /** Publishes an event, which must not be changed afterwards. The first one for a command is its answer. */
  emit(event: Event): void;
  /** Puts off the answer to the command in hand, because it depends on another service. */
  defer(): Asker;
  /** Answers a deferred command: with the refusal that `decide` returns, or else the first event that it emits. */
  answer(asker: Asker, decide: () => Verdict): void;
  /**
   * Does one issue's part of a step that concerns many, unless that issue is in quarantine. If the work throws, only
   * that issue is stopped. It is for a machine that has `issues`.
   */
  isolate(symbol: string, work: () => void): void;
}

/** A deterministic state machine over one partition of a service's inbox. */
export interface Machine<State = unknown> {
  readonly service: Decider;
  /** Raise it whenever the shape of `State` changes: older snapshots are then passed over. */
  readonly stateVersion: number;
  initial(): State;
  /** Takes a well-formed command or another service's event. A refusal must leave the state as it was. */
  handle(state: State, message: Message, context: Context): Refusal | void;
  /** When `fire` must next be called, or `Infinity`. It may be early, but never late. */
  nextDueMs?(state: State): number;
  /** Does what is due at `context.nowMs`, after which `nextDueMs` must be later. */
  fire?(state: State, context: Context): void;
  /** Called at the moment when `context.revision` starts to apply, before any timer of that moment. */
  adopt?(state: State, context: Context): void;
  /**
   * Counts again each date that has yet to come, and announces those that move. It is called after a day is closed or
   * opened, before `handle` gets that event, and once as `dates-follow-calendar` comes into force.
   */
  followCalendar?(state: State, context: Context): void;
  /** The reference events that this machine has published and that still matter, in order, for a service that is new. */
  published?(state: State): Iterable<ReferenceEvent>;
  /** True if it changes nothing until it has decided. A throw then only refuses the command, with no quarantine. */
  readonly decidesFirst?: boolean;
  /** The answer to an event that must not wait out a quarantine. It may use no state. */
  turnAway?(event: Event, context: Context): Event | undefined;
  /** For a machine whose underlyings share no state. A fault then stops one of them, and not the whole partition. */
  readonly issues?: {
    /** Discards whatever of the underlying's state a broken step may have left unfit to trade on. */
    stop(state: State, underlying: string, context: Context): void;
    /** Catches up with the time and the market-wide events that it has missed. */
    resume(state: State, underlying: string, context: Context): void;
  };
  /** Only for state that is not plain data (objects, arrays, maps, sets, bigints), or that has a tighter form. */
  readonly codec?: { pack(state: State): unknown; unpack(packed: unknown): State };
}
