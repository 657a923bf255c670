import { setMaxListeners } from 'node:events';
import { DECIDERS, TOPICS } from '@tachiai/contracts';
import { nameOf, patiently, streamsOf } from '@tachiai/log';
import { afterFile } from '@tachiai/testing';
import { soon } from './cluster';

/** Follows every topic from its start. It keeps the services' records, once each, and notes gaps and changed repeats. */
export class Observer {
  readonly faults = [];
  repeats = 0;
  private readonly stopping = new AbortController();
  private readonly views = new Map();
  private readonly reading;

  constructor(private readonly log) {
    setMaxListeners(0, this.stopping.signal);
    const streams = TOPICS.flatMap((topic) => streamsOf(log, topic));
    this.reading = Promise.all(streams.map((stream) => this.follow(stream).catch((error) => this.faults.push(error))));
    afterFile(() => this.stop());
  }

  /** The records that services wrote to one stream, without repeats. */
  recordsIn(stream) {
    return this.views.get(nameOf(stream)).records;
  }

  /** The events of one type in a topic. */
  events(topic, type) {
    return streamsOf(this.log, topic)
      .flatMap((stream) => this.recordsIn(stream).map(({ message }) => message))
      .filter((event) => event.type === type);
  }

  /** Waits until it has read all that the log holds now. */
  async catchUp() {
    for (const view of this.views.values()) {
      const end = await patiently(() => this.log.end(view.stream), this.stopping.signal);
      await soon(() => view.offset >= end);
    }
  }

  async stop() {
    this.stopping.abort();
    await this.reading;
  }

  private async follow(stream) {
    const view = { stream, offset: 0, records: [] };
    const valuesBySource = new Map();
    this.views.set(nameOf(stream), view);
    for await (const batch of this.log.read(stream, 0, this.stopping.signal)) {
      for (const { offset, value } of batch) {
        view.offset = offset + 1;
        const record = value.startsWith('{"v":') ? JSON.parse(value) : {};
        if (!DECIDERS.includes(record.source)) continue;
        const source = `${record.source}/${record.partition}`;
        const values = valuesBySource.get(source) ?? valuesBySource.set(source, []).get(source);
        const where = `${nameOf(stream)} at ${offset}`;
        if (record.seq <= values.length) {
          this.repeats++;
          if (value !== values[record.seq - 1]) this.faults.push(`${where}: ${value} was ${values[record.seq - 1]}`);
        } else {
          if (record.seq !== values.push(value)) this.faults.push(`${where}: a gap before ${source} ${record.seq}`);
          view.records.push(record);
        }
      }
    }
  }
}
