import type { Envelope } from '@tachiai/contracts';
import { type DataFolder, openDataFolder } from '@tachiai/exchange/data-folder';
import { UserError } from '@tachiai/exchange/user-error';
import type { NewRecord, Stream } from '@tachiai/log';
import { groupOf, type Simulation, toNewRecord } from '@tachiai/runtime';

/** Keeps a simulation's log in a new data folder, as a live exchange would have written it. */
export class Recorder {
  private readonly folder: DataFolder;
  private records: NewRecord[] = [];

  constructor(path: string, partitions: number) {
    this.folder = openDataFolder(path, { partitions, demo: false });
    if (this.folder.isNew) return;
    void this.folder.close();
    throw new UserError(`${path} already holds a log. A scenario starts from nothing, so give it a new folder.`);
  }

  add(stream: Stream, record: Envelope<object>): void {
    this.records.push(toNewRecord(stream, record));
  }

  /** The marks tell an exchange that starts on this folder that these outputs are written. */
  async commit({ shards }: Simulation): Promise<void> {
    const { log } = this.folder;
    const written = log.append(this.records);
    this.records = [];
    const marks = shards.map((shard) =>
      log.append([], { ...shard.inbox, group: groupOf(shard), offset: shard.runner.offset }),
    );
    await Promise.all([written, ...marks]);
  }

  close(): Promise<void> {
    return this.folder.close();
  }
}
