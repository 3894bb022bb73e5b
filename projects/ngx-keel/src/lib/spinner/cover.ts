import type { Release } from './dom';
import type { FramePhases } from './frames';

/** How an indicator lies on the page: over its host, or over everything. */
export interface Cover {
  /** What it lies over. */
  readonly root: Element;
  /** The parts of `root` that the user must still reach, because the wait may depend on them. */
  readonly exempt: () => Element[];
  /** Keeps it in place. Run it on every frame, since no event tells that an element moved. */
  readonly follow: () => FramePhases;
  readonly remove: Release;
}
