import type { Release } from './dom';
import type { FramePhases } from './frames';

/** How an indicator is positioned: over its host, or over the whole page. */
export interface Cover {
  /** The element that the indicator covers. */
  readonly root: Element;
  /** The parts of `root` that the user must still reach, because the wait may depend on them. */
  readonly exempt: () => Element[];
  /**
   * Keeps the indicator in place. Call it on every frame, since no event says that an element
   * moved.
   */
  readonly follow: () => FramePhases;
  readonly remove: Release;
}
