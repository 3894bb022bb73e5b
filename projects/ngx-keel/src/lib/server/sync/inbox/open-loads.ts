import { Fields, copyWith } from '../../../values/objects';
import { withPatch } from '../draft/fields';
import { assign, push, put } from '../transactional';

/** What has become known since a load left, and is therefore newer than its response. */
export interface OpenLoad {
  /** Rises with each load of the list, from 1. */
  readonly serial: number;
  /** By id, the newer fields, or `null` if the row is gone. */
  readonly patches: Map<unknown, Fields | null>;
  /** The ids of rows that were created or pushed, which stay even if the response leaves them out. */
  readonly staying: Map<unknown, true>;
  /** Each matches the rows that a cascade has deleted with a parent, since not all their ids are known. */
  readonly goneTests: ((row: Fields) => boolean)[];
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
      goneTests: [],
      isOutdated: false,
    };
    this.#loads.add(load);
    return load;
  }

  end(load: OpenLoad): void {
    this.#loads.delete(load);
  }

  /**
   * The server has confirmed or pushed these fields, or with `null` has deleted the row. If the
   * fields come from the load `source`, only the loads that left before `source` learn them.
   */
  learn(id: unknown, patch: Fields | null, stays: boolean, source?: OpenLoad): void {
    for (const { serial, patches, staying } of this.#loads) {
      if (source && serial >= source.serial) break;
      put(patches, id, patch && copyWith(patches.get(id) ?? {}, patch));
      if (stays) put(staying, id, true);
    }
  }

  /** The server has deleted every row that passes this test. */
  learnGone(test: (row: Fields) => boolean): void {
    for (const { goneTests } of this.#loads) push(goneTests, test);
  }

  outdateAll(): void {
    for (const load of this.#loads) assign(load, 'isOutdated', true);
  }
}

/** The rows of a load's response, with what has become known since. */
export function withNewerData(
  { patches, goneTests }: OpenLoad,
  loaded: Fields[],
  idField: string,
): Fields[] {
  if (!patches.size && !goneTests.length) return loaded;
  return loaded.flatMap<Fields>((row) => {
    const patch = patches.get(row[idField]);
    if (patch) return withPatch(row, patch);
    return patch === null || goneTests.some((isGone) => isGone(row)) ? [] : row;
  });
}
