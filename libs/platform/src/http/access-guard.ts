import type { CanActivate, ExecutionContext } from '@nestjs/common';
import type { Directory } from './directory';
import { Problem } from './problem';
import { type CallerRequest, specOf } from './route';
import type { Throttle } from './throttle';

/** Lets a request through only with a key or token whose role its route names. A handler with no route is closed. */
export class AccessGuard implements CanActivate {
  constructor(
    private readonly directory: Directory,
    private readonly throttle: Throttle,
  ) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    const roles = specOf(context.getHandler())?.roles ?? [];
    if (roles === 'anyone') return true;
    const request = context.switchToHttp().getRequest<CallerRequest>();
    const [, key] = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '') ?? [];
    if (key === undefined) throw new Problem('unauthenticated', 'Send an API key, as Authorization: Bearer KEY.');
    const caller = await this.directory.authenticate(key);
    if (!roles.includes(caller.role)) {
      throw new Problem('forbidden', `This route is for ${roles.join(' or ')} keys, and not for ${caller.role} keys.`);
    }
    if (caller.role === 'member' && request.method !== 'GET' && !this.throttle.admit(caller.holder)) {
      const limit = `A member may send ${this.throttle.perSecond} commands a second.`;
      throw new Problem('throttled', `${limit} The command was not sent.`);
    }
    request.caller = caller;
    return true;
  }
}
