import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';

/** In a period of so many frames, each part is rendered once. */
const FRAMES = 8;

interface Props {
  readonly isOn: boolean;
  /** Its frame within the period, so that the parts take turns. */
  readonly phase: number;
  readonly children: VNode;
}

/**
 * Laying out text costs more than drawing the map, and nobody reads at 60 frames a second. Preact
 * skips a node that it has rendered before, so this hands it the old one.
 */
export function Throttled({ isOn, phase, children }: Props): VNode {
  const last = useRef({ children, renders: 0, wasOn: isOn }).current;
  if (!isOn || !last.wasOn || ++last.renders % FRAMES === phase) last.children = children;
  last.wasOn = isOn;
  return last.children;
}
