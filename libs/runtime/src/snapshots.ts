import { createHash } from 'node:crypto';
import { DefaultSerializer, deserialize } from 'node:v8';
import type { Decider } from '@tachiai/contracts';
import type { Machine } from './machine';
import type { RunnerState } from './runner';

/** Raise it whenever `RunnerState` or `Reference` changes shape. */
const RUNNER_VERSION = 2;
const DIGEST_BYTES = 32;

export interface SnapshotOwner {
  readonly service: Decider;
  readonly partition: number;
}

/** Keeps the newest few snapshots of each machine. Losing them only lengthens a recovery. */
export interface SnapshotStore {
  save(owner: SnapshotOwner, offset: number, bytes: Buffer): Promise<void>;
  /** Newest first. */
  load(owner: SnapshotOwner): AsyncIterable<Buffer>;
}

export interface Snapshot {
  readonly state: RunnerState;
  /** The last inbox record that it includes. It tells this log's snapshots from another's. */
  readonly lastRecord: string;
}

/** A checksum and then the body, which is written after a gap for it so that it need not be copied. */
export function encodeSnapshot(machine: Machine, snapshot: Snapshot): Buffer {
  const serializer = new DefaultSerializer();
  serializer.writeRawBytes(Buffer.alloc(DIGEST_BYTES));
  serializer.writeHeader();
  serializer.writeValue({ version: versionOf(machine), ...snapshot });
  const bytes = serializer.releaseBuffer();
  bytes.set(digestOf(bytes.subarray(DIGEST_BYTES)));
  return bytes;
}

/** The snapshot, or the reason that it must be passed over. */
export function decodeSnapshot(machine: Machine, bytes: Buffer): Snapshot | string {
  const body = bytes.subarray(DIGEST_BYTES);
  if (!digestOf(body).equals(bytes.subarray(0, DIGEST_BYTES))) return 'its checksum is wrong';
  try {
    const { version, ...snapshot } = deserialize(body) as Snapshot & { version: string };
    return version === versionOf(machine) ? snapshot : `it is ${version}, not ${versionOf(machine)}`;
  } catch (error) {
    return `it cannot be read: ${(error as Error).message}`;
  }
}

function versionOf(machine: Machine): string {
  return `${machine.service} ${RUNNER_VERSION}.${machine.stateVersion}`;
}

function digestOf(body: Buffer): Buffer {
  return createHash('sha256').update(body).digest();
}
