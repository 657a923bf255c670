import { createHash, randomBytes } from 'node:crypto';
import { EventEmitter, once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { type Event, isReferenceEvent, journalOf, type Role, type Seen } from '@tachiai/contracts';
import { type Log, patiently, type Stream } from '@tachiai/log';
import { applyReference, emptyReference } from '@tachiai/rulebook';
import { newEvents } from '@tachiai/runtime';
import { found, Problem } from './problem';

const JOURNAL: Stream = { topic: journalOf('reference-data'), partition: 0 };
const JWT = /^[\w-]+\.[\w-]+\.[\w-]*$/;
const CATCH_UP_TIMEOUT_MS = 1_000;

/** Who a request is from. */
export interface Caller {
  /** An operator who sends a token has none. */
  readonly keyId?: string;
  readonly role: Role;
  /** The member, or the name of the operator, clearing system or auditor. */
  readonly holder: string;
}

/** A key is 256 random bits, so a fast hash is enough to keep it from the log's readers. */
export function newKey(): { key: string; keyId: string; hash: string } {
  const key = `tk_${randomBytes(32).toString('base64url')}`;
  const hash = hashOf(key);
  return { key, keyId: hash.slice(0, 16), hash };
}

function hashOf(key: string): string {
  return createHash('sha256').update(key).digest('hex');
}

/** Each process's own copy of the keys and the reference data, from reference data's journal. */
export class Directory {
  readonly reference = emptyReference();
  private readonly callers = new Map<string, Caller>();
  private readonly growth = new EventEmitter().setMaxListeners(0);
  private cause = -1;
  private offset = 0;
  private backlogOffset = Infinity;
  private catchingUp: Promise<void> | undefined;

  constructor(
    private readonly log: Log,
    private readonly tokens?: { verify(token: string): Promise<Caller> },
  ) {}

  get isCaughtUp(): boolean {
    return this.offset >= this.backlogOffset;
  }

  /** False for a new exchange, whose first event will say which revision of the rules it starts at. */
  get hasEvents(): boolean {
    return this.offset > 0;
  }

  hasKeyFor(role: Role): boolean {
    return [...this.callers.values()].some((caller) => caller.role === role);
  }

  async follow(signal: AbortSignal): Promise<void> {
    this.backlogOffset = await patiently(() => this.log.end(JOURNAL), signal);
    const seen: Seen = new Map();
    for await (const records of this.log.read(JOURNAL, 0, signal)) {
      for (const { message, cause } of newEvents(seen, records)) {
        this.apply(message);
        this.cause = cause ?? this.cause;
      }
      this.offset = (records.at(-1)?.offset ?? 0) + 1;
      this.growth.emit('read');
    }
  }

  /** Resolves when this copy has an event with that cause or a later one. Rejects if the signal aborts first. */
  async untilCause(cause: number, signal: AbortSignal): Promise<void> {
    while (this.cause < cause) await once(this.growth, 'read', { signal });
  }

  /** Whose key or token this is. Throws a `Problem` that says why it is nobody's. */
  async authenticate(credential: string): Promise<Caller> {
    if (!this.isCaughtUp) throw new Problem('unavailable', 'The keys are still being read. Try again shortly.');
    const hash = hashOf(credential);
    if (!this.callers.has(hash)) {
      if (this.tokens && JWT.test(credential)) return this.tokens.verify(credential);
      // The key may have been issued a moment ago.
      await this.catchUp();
    }
    return found(this.callers.get(hash), 'unauthenticated', 'The API key is unknown or has been revoked.');
  }

  /** As `authenticate`, for those who have no use for the reason. */
  identify(credential: string): Promise<Caller | undefined> {
    return this.authenticate(credential).catch(() => undefined);
  }

  /** Resolves when this copy has all that the journal holds now, or after a second if the log is slow. */
  catchUp(): Promise<void> {
    this.catchingUp ??= Promise.race([this.reachEnd(), setTimeout(CATCH_UP_TIMEOUT_MS, undefined, { ref: false })])
      .catch(() => undefined)
      .finally(() => (this.catchingUp = undefined));
    return this.catchingUp;
  }

  private async reachEnd(): Promise<void> {
    const end = await this.log.end(JOURNAL);
    for (let waitedMs = 0; this.offset < end && waitedMs < CATCH_UP_TIMEOUT_MS; waitedMs += 5) await setTimeout(5);
  }

  private apply(event: Event): void {
    if (isReferenceEvent(event)) applyReference(this.reference, event);
    if (event.type === 'key.issued')
      this.callers.set(event.hash, { keyId: event.keyId, role: event.role, holder: event.holder });
    if (event.type === 'key.revoked') {
      for (const [hash, { keyId }] of this.callers) if (keyId === event.keyId) this.callers.delete(hash);
    }
  }
}
