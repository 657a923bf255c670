import type { RefusalValues } from '@tachiai/contracts';

/** A request or a stream was refused, or failed. */
export class TachiaiError extends Error {
  override readonly name = 'TachiaiError';
  readonly status: number | undefined;
  /** The rulebook and article. */
  readonly rule: string | undefined;
  /** For a refused command: a stable name for the sentence, and the sentence's values. */
  readonly code: string | undefined;
  readonly values: RefusalValues | undefined;
  /** An attempt may have been carried out. Send the same command again, or look its order up, before any other. */
  readonly isOutcomeUnknown: boolean;

  constructor(
    /** The exchange's reason, such as `off-tick`, or `unreachable` if it gave no answer. */
    readonly reason: string,
    detail: string,
    more: Partial<Pick<TachiaiError, 'status' | 'rule' | 'code' | 'values' | 'isOutcomeUnknown' | 'cause'>> = {},
  ) {
    super(detail, { cause: more.cause });
    this.status = more.status;
    this.rule = more.rule;
    this.code = more.code;
    this.values = more.values;
    this.isOutcomeUnknown = more.isOutcomeUnknown ?? false;
  }
}
