import { type EventOf, Reason, RefusalValues } from '@tachiai/contracts';
import { z } from 'zod';

/** The reasons that arise before a command reaches a machine, or outside commands, with their statuses. */
const HTTP_REASONS = {
  unauthenticated: 401,
  forbidden: 403,
  'not-found': 404,
  'too-large': 413,
  'unsupported-media-type': 415,
  throttled: 429,
  internal: 500,
  unavailable: 503,
  'outcome-unknown': 504,
} as const;

const STATUSES: Partial<Record<ProblemReason, number>> = {
  ...HTTP_REASONS,
  invalid: 400,
  'unknown-member': 404,
  'unknown-symbol': 404,
  'unknown-order': 404,
  'duplicate-id': 409,
};
const REFUSED_BY_A_RULE = 422;

export type ProblemReason = Reason | keyof typeof HTTP_REASONS;

/** RFC 9457. */
export const ProblemBody = z.object({
  type: z.string(),
  title: z.string(),
  status: z.int(),
  detail: z.string().describe('What to change, with the numbers.'),
  reason: z.enum([...Reason.options, ...Object.keys(HTTP_REASONS)]),
  rule: z.string().optional().describe('The rulebook and article.'),
  code: z.string().optional().describe('For a refused command: a stable name for the sentence in `detail`.'),
  values: RefusalValues.optional().describe("The sentence's values, by name."),
});

/** A refusal, or the event that reports one. */
type Refused = Pick<EventOf<'command.rejected'>, 'reason' | 'message' | 'rule' | 'code' | 'values'>;

/** Thrown anywhere in a request, it becomes the `application/problem+json` answer. */
export class Problem extends Error {
  constructor(
    readonly reason: ProblemReason,
    detail: string,
    readonly rule?: string,
    private readonly wording: Pick<Refused, 'code' | 'values'> = {},
  ) {
    super(detail);
  }

  static of({ reason, message, rule, code, values }: Refused): Problem {
    return new Problem(reason, message, rule, { code, values });
  }

  get body(): z.infer<typeof ProblemBody> {
    const { reason, message: detail, rule } = this;
    const title = reason.replaceAll('-', ' ').replace(/^./, (first) => first.toUpperCase());
    return {
      type: `urn:tachiai:problem:${reason}`,
      title,
      status: STATUSES[reason] ?? REFUSED_BY_A_RULE,
      detail,
      reason,
      rule,
      ...this.wording,
    };
  }
}

export function found<Value>(value: Value | null | undefined, reason: ProblemReason, detail: string): Value {
  if (value === null || value === undefined) throw new Problem(reason, detail);
  return value;
}
