import { TidemarkError } from '@tidemark/base';
import type { SourceProvider } from '@tidemark/connectors';
import { stateDirectory, storePlaces } from '../checkpoint/history.ts';
import { type HeldState, holdStopped, operatorAt, stateProvider } from '../checkpoint/state-source.ts';
import type { QueryResources } from './query-resources.ts';
import { statefulStages } from './stored-state.ts';

/** Lets actions read a query's committed state from its stores, while its batches go on. */
export class LiveState {
  private readonly readers = new Set<Promise<void>>();
  private isClosed = false;

  constructor(private readonly resources: QueryResources) {}

  /** While it is, batches must keep earlier versions. */
  get isBeingRead(): boolean {
    return this.readers.size > 0;
  }

  providerOf(given: number | undefined): SourceProvider {
    const { checkpoint, plan } = this.resources;
    const [id, stored] = operatorAt(checkpoint.shape.operators, given);
    return stateProvider(checkpoint.directory.path, stored, statefulStages(plan)[id].operator, () => this.hold(id));
  }

  /** Resolves once nothing reads the query's stores any more. */
  async close(): Promise<void> {
    while (this.isBeingRead) await Promise.all(this.readers);
    this.isClosed = true;
  }

  private hold(id: number): HeldState {
    const { checkpoint } = this.resources;
    const { path, durable } = checkpoint.directory;
    if (this.isClosed && durable) return holdStopped(path, id, checkpoint.shape.operators[id]);
    if (this.isClosed)
      throw new TidemarkError(
        'CHECKPOINT_NOT_FOUND',
        'The query has ended, and its state went with its temporary checkpoint. Set the option checkpointLocation to keep it.',
      );
    let release = (): void => undefined;
    const reading = new Promise<void>((resolve) => (release = () => (this.readers.delete(reading), resolve())));
    this.readers.add(reading);
    const places = storePlaces(stateDirectory(path), checkpoint, id, checkpoint.standing, durable);
    return { places: places.map((place) => ({ ...place, isInUse: true })), release };
  }
}
