import { setTimeout } from 'node:timers/promises';
import type { Application, Conversation, LogonRefusal, Message } from '@tachiai/fix';
import type { Logger } from '@tachiai/runtime';
import type { Disconnection } from './disconnection';
import { MemberSession } from './member-session';
import { DICTIONARY, Tag } from './messages/dictionary';
import type { Lease, SessionName } from './store/lease';
import { MAX_SESSIONS, type SessionTable } from './store/sessions';
import { CATCHING_UP, catchUp, DROP_COPY, ORDER_ENTRY, type Venue } from './venue';

const SENDER = /^[\w.-]{1,32}$/;
/** A member may be back before its last connection has been put away. */
const ACQUIRE_WAITS_MS = [0, 50, 200, 750];

/** Admits members to their sessions. */
export class Logons implements Application {
  readonly dictionary = DICTIONARY;

  constructor(
    private readonly venue: Venue,
    private readonly sessions: SessionTable,
    private readonly disconnection: Disconnection,
    private readonly logger: Logger,
  ) {}

  async logOn(logon: Message): Promise<Conversation | LogonRefusal> {
    const outcome = await this.admit(logon).catch((error: unknown) => {
      this.onError(error);
      return 'The session cannot be opened now. Try again shortly.';
    });
    if (typeof outcome !== 'string') return outcome;
    this.logger.info({ sender: logon.get(Tag.SenderCompID)?.slice(0, 32), reason: outcome }, 'A FIX logon was refused');
    return { refusal: outcome };
  }

  onError(error: unknown): void {
    this.logger.warn({ err: error }, 'A FIX session failed');
  }

  /** The conversation, or the reason that there is none. */
  private async admit(logon: Message): Promise<Conversation | string> {
    const { directory, followers } = this.venue;
    const [sender = '', target = '', key = ''] = [Tag.SenderCompID, Tag.TargetCompID, Tag.Password].map((tag) =>
      logon.get(tag),
    );
    if (!directory.isCaughtUp) return CATCHING_UP.message;
    const caller = await directory.identify(key);
    if (caller?.role !== 'member') return "Password(554) must be a member's API key.";
    if (target !== ORDER_ENTRY && target !== DROP_COPY)
      return `TargetCompID(56) must be ${ORDER_ENTRY} or ${DROP_COPY}.`;
    if (!SENDER.test(sender))
      return 'SenderCompID(49) must be up to 32 letters, digits, dots, hyphens and underscores.';
    const cancels = logon.isSet(Tag.CancelOnDisconnect);
    if (cancels && target === DROP_COPY) return 'A drop copy has no orders to cancel on disconnect.';
    if (!(await Promise.all(followers.map(catchUp))).every(Boolean)) return CATCHING_UP.message;

    const lease = await this.open({ member: caller.holder, sender, target }, logon.count(Tag.MsgSeqNum));
    return typeof lease === 'string' ? lease : this.converse(lease, key, cancels);
  }

  private async open(name: SessionName, seq: number): Promise<Lease | string> {
    if (!(await this.sessions.has(name))) {
      // Asking for the messages from 1 would have old orders placed again.
      if (seq !== 1) return 'The exchange has no record of this session. Log on with ResetSeqNumFlag(141)=Y.';
      const positions = this.venue.followers.map((follower) => follower.seq);
      if (!(await this.sessions.create(name, positions))) return `A member may have ${MAX_SESSIONS} sessions.`;
    }
    for (const waitMs of ACQUIRE_WAITS_MS) {
      await setTimeout(waitMs);
      const lease = await this.sessions.acquire(name);
      if (lease) return lease;
    }
    return 'The session already has a connection.';
  }

  private async converse(lease: Lease, key: string, cancels: boolean): Promise<Conversation> {
    try {
      await this.disconnection.cancelIfOwed(lease);
      if (cancels) await lease.setCancelsOnDisconnect(true);
    } catch (error) {
      await this.sessions.release(lease);
      throw error;
    }
    const { member, sender, target } = lease.row;
    this.logger.info({ member, sender, target }, 'A FIX session logged on');
    return new MemberSession(this.venue, {
      key,
      store: lease,
      onError: (error) => this.onError(error),
      end: (isOrderly) => {
        this.logger.info({ member, sender, target, isOrderly }, 'A FIX session ended');
        return this.disconnection.end(lease, cancels, isOrderly);
      },
    });
  }
}
