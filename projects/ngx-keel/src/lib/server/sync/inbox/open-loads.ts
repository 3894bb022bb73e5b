import { Fields, merge } from '../../../values/objects';
import { withPatch } from '../draft/fields';
import { assign, put } from '../transactional';

/** What has become known since a load left, and is therefore newer than its response. */
export interface OpenLoad {
  /** Rises with each load of the list, from 1. */
  readonly serial: number;
  /** By id, the newer fields, or `null` if the row is gone. */
  readonly patches: Map<unknown, Fields | null>;
  /** The ids of rows that were created or pushed, which stay even if the response leaves them out. */
  readonly staying: Map<unknown, true>;
  /** `receive` has replaced all rows. */
  isOutdated: boolean;
}

/** Keeps the loads in flight from taking back what was saved or pushed after they left. */
export class OpenLoads {
  /** The serial of the latest load that has begun. */
  latestSerial = 0;
  readonly #loads = new Set<OpenLoad>();

  begin(): OpenLoad {
    const load: OpenLoad = {
      serial: ++this.latestSerial,
      patches: new Map(),
      staying: new Map(),
      isOutdated: false,
    };
    this.#loads.add(load);
    return load;
  }

  end(load: OpenLoad): void {
    this.#loads.delete(load);
  }

  /**
   * The server has confirmed or pushed these fields, or with `null` has deleted the row. What the load `source`
   * has brought is news only to the loads that left before it.
   */
  learn(id: unknown, patch: Fields | null, stays: boolean, source?: OpenLoad): void {
    for (const { serial, patches, staying } of this.#loads) {
      if (source && serial >= source.serial) break;
      put(patches, id, patch && merge(patches.get(id) ?? {}, patch));
      if (stays) put(staying, id, true);
    }
  }

  outdateAll(): void {
    for (const load of this.#loads) assign(load, 'isOutdated', true);
  }
}

/** The rows of a load's response, with what has become known since. */
export function withNews({ patches }: OpenLoad, loaded: Fields[], idField: string): Fields[] {
  if (!patches.size) return loaded;
  return loaded.flatMap<Fields>((row) => {
    const patch = patches.get(row[idField]);
    return patch ? withPatch(row, patch) : patch === null ? [] : row;
  });
}
