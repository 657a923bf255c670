import type { Decider } from '../catalog';
import type { ChangeName } from './registry';

/**
 * The deciding services that revision 0 did not have, each with the change that adds it. Nothing is routed to such a
 * service until that change's revision is activated. It is then sent all the reference data so far.
 */
export const ADDED_SERVICES: Readonly<Partial<Record<Decider, ChangeName>>> = {};
