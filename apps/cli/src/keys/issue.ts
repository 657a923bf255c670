import type { Role } from '@tachiai/contracts';
import { issueKey } from '@tachiai/exchange/embedded';
import type { Gateway } from '@tachiai/runtime';
import { withReferenceAccess } from '../reference-access';

export interface KeyOptions {
  readonly data?: string;
  readonly role: Role;
  readonly holder: string;
}

export async function issue({ data, role, holder }: KeyOptions): Promise<void> {
  const work = ({ gateway }: { gateway: Gateway }): Promise<string> => issueKey(gateway, role, holder);
  console.log(await withReferenceAccess(data, work));
}
