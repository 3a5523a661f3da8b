import { type RefObject, useRef, useState } from 'react';

export const ROW_BYTES = 16;
export const VISIBLE_ROWS = 16;
/** As in the style sheet. */
const ROW_PIXELS = 24;
/** Browsers cap an element's height, on dense screens at under 12 million pixels; 10 MB would need 16. */
const MAX_TRAVEL_PIXELS = 8_000_000;

type ByteWindow = Readonly<{
  scroller: RefObject<HTMLDivElement | null>;
  /** The rows to draw. */
  rows: readonly number[];
  rowCount: number;
  viewPixels: number;
  travelPixels: number;
  onScroll(): void;
  reveal(offset: number): void;
}>;

/** Only the rows in view are ever drawn, so that the size of the data costs nothing. */
export function useByteWindow(size: number): ByteWindow {
  const scroller = useRef<HTMLDivElement>(null);
  const [first, setFirst] = useState(0);
  const rowCount = Math.ceil(size / ROW_BYTES);
  const visible = Math.min(rowCount, VISIBLE_ROWS);
  const hidden = rowCount - visible;
  const travelPixels = Math.min(hidden * ROW_PIXELS, MAX_TRAVEL_PIXELS);
  const pixelsPerRow = hidden ? travelPixels / hidden : 1;
  return {
    scroller,
    rows: Array.from({ length: visible }, (_, index) => first + index),
    rowCount,
    viewPixels: visible * ROW_PIXELS,
    travelPixels,
    onScroll: () =>
      setFirst(Math.max(0, Math.min(hidden, Math.round((scroller.current?.scrollTop ?? 0) / pixelsPerRow)))),
    reveal(offset) {
      const row = Math.floor(offset / ROW_BYTES);
      const top = Math.min(row, Math.max(first, row - visible + 1));
      if (top === first) return;
      setFirst(top);
      scroller.current?.scrollTo({ top: top * pixelsPerRow });
    },
  };
}
