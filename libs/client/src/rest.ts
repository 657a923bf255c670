import { TachiaiError } from './errors';
import { type Access, backoffAfter, keyOf, urlOf } from './options';

export interface RestOptions extends Access {
  /** How many times a request is sent, at most. Default: 8. */
  readonly attempts?: number;
  /** For each attempt. Default: 15,000. */
  readonly timeoutMs?: number;
  readonly fetch?: typeof fetch;
}

export type Query = Readonly<Record<string, string | number | undefined>>;

export interface RestRequest {
  readonly method: 'GET' | 'POST' | 'PATCH' | 'DELETE';
  readonly path: string;
  readonly query?: Query;
  readonly body?: object;
  /** Sending it twice does no harm, as with any command that has its sender's id. A GET always is. */
  readonly isRepeatable?: boolean;
}

/** The exchange did not take the request. */
const NOT_SENT = new Set([429, 503]);
/** It may have. A proxy in front of the exchange gives 502. */
const UNKNOWN = new Set([502, 504]);
const PAGE_SIZE = 1_000;

/** Any route, with retries that cannot do a thing twice. */
export class Rest {
  constructor(private readonly options: RestOptions) {}

  /** The answer's JSON, or its bytes if it is not JSON. Throws a `TachiaiError`. */
  async request<Answer>(request: RestRequest): Promise<Answer> {
    const { attempts = 8 } = this.options;
    const isRead = request.method === 'GET';
    const body = request.body && JSON.stringify(request.body);
    let mayBeDone = false;
    for (let attempt = 1; ; attempt++) {
      const outcome = await this.attempt(request, body);
      if ('answer' in outcome) return outcome.answer as Answer;
      const { reason, detail, status, rule, code, values, cause, retryAfterMs = 0 } = outcome;
      const isUnknown = status === undefined || UNKNOWN.has(status);
      mayBeDone ||= !isRead && (isUnknown || status === 500);
      const mayRetry = isUnknown ? isRead || request.isRepeatable : NOT_SENT.has(status);
      if (!mayRetry || attempt >= attempts) {
        throw new TachiaiError(reason, detail, { status, rule, code, values, cause, isOutcomeUnknown: mayBeDone });
      }
      await new Promise((resolve) => setTimeout(resolve, Math.max(retryAfterMs, backoffAfter(attempt, this.options))));
    }
  }

  /** Every item of a paged list. */
  async *list<Item>(path: string, query: Query = {}): AsyncGenerator<Item> {
    let cursor: string | undefined;
    do {
      const request = { method: 'GET', path, query: { limit: PAGE_SIZE, ...query, cursor } } as const;
      const page = await this.request<{ items: Item[]; next?: string }>(request);
      yield* page.items;
      cursor = page.next;
    } while (cursor !== undefined);
  }

  private async attempt(
    { method, path, query = {} }: RestRequest,
    body?: string,
  ): Promise<{ answer: unknown } | Failure> {
    const { fetch: send = fetch, timeoutMs = 15_000 } = this.options;
    const url = new URL(urlOf(this.options, path));
    for (const [name, value] of Object.entries(query))
      if (value !== undefined) url.searchParams.set(name, String(value));
    const headers: Record<string, string> = { authorization: `Bearer ${await keyOf(this.options)}` };
    if (body !== undefined) headers['content-type'] = 'application/json';
    try {
      const response = await send(url, { method, headers, body, signal: AbortSignal.timeout(timeoutMs) });
      if (!response.ok) return await failureOf(response);
      const isJson = response.headers.get('content-type')?.includes('json');
      return { answer: isJson ? await response.json() : new Uint8Array(await response.arrayBuffer()) };
    } catch (cause) {
      return { reason: 'unreachable', detail: `${url.origin} did not answer: ${(cause as Error).message}.`, cause };
    }
  }
}

interface Failure {
  readonly reason: string;
  readonly detail: string;
  readonly status?: number;
  readonly rule?: string;
  readonly code?: string;
  readonly values?: TachiaiError['values'];
  readonly cause?: unknown;
  readonly retryAfterMs?: number;
}

const MAX_RETRY_AFTER_MS = 30_000;

async function failureOf(response: Response): Promise<Failure> {
  const { status, headers } = response;
  const problem = (await response.json().catch(() => undefined)) as Partial<Failure> | undefined;
  const { reason = 'unreachable', detail = `The answer was HTTP ${status}.`, rule, code, values } = problem ?? {};
  const retryAfterMs = Math.min(Number(headers.get('retry-after')) * 1_000 || 0, MAX_RETRY_AFTER_MS);
  return { reason, detail, rule, code, values, status, retryAfterMs };
}
