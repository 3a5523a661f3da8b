import { type KeyboardEvent, type PointerEvent, type ReactNode, useId, useState } from 'react';
import type { Account } from '../../solana/account.ts';
import { SelectionForm } from './selection-form.tsx';
import { SelectionReadings } from './selection-readings.tsx';
import { ROW_BYTES, useByteWindow, VISIBLE_ROWS } from './use-byte-window.ts';

const STEPS: Readonly<Record<string, number>> = {
  ArrowLeft: -1,
  ArrowRight: 1,
  ArrowUp: -ROW_BYTES,
  ArrowDown: ROW_BYTES,
  PageUp: -ROW_BYTES * VISIBLE_ROWS,
  PageDown: ROW_BYTES * VISIBLE_ROWS,
  Home: Number.NEGATIVE_INFINITY,
  End: Number.POSITIVE_INFINITY,
};

const hex = (value: number, digits: number): string => value.toString(16).padStart(digits, '0');
const printable = (byte: number): string => (byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : '·');

export function HexView({ account }: Readonly<{ account: Account }>): ReactNode {
  const { data } = account;
  const id = useId();
  const view = useByteWindow(data.length);
  const [{ anchor, cursor }, setSelection] = useState({ anchor: 0, cursor: 0 });
  const [start, end] = [Math.min(anchor, cursor), Math.max(anchor, cursor) + 1];

  function moveTo(offset: number, extend: boolean): void {
    const next = Math.max(0, Math.min(data.length - 1, offset));
    setSelection((before) => ({ anchor: extend ? before.anchor : next, cursor: next }));
    view.reveal(next);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const step = STEPS[event.key];
    if (step === undefined || event.altKey) return;
    event.preventDefault();
    moveTo(cursor + step, event.shiftKey);
  }

  function onPointer({ target, buttons, type, shiftKey }: PointerEvent): void {
    const offset = target instanceof HTMLElement ? target.dataset.offset : undefined;
    if (offset !== undefined && buttons === 1) moveTo(Number(offset), shiftKey || type !== 'pointerdown');
  }

  function row(index: number): ReactNode {
    const base = index * ROW_BYTES;
    const bytes = [...data.subarray(base, base + ROW_BYTES)];
    const offsets = Array.from({ length: ROW_BYTES }, (_, column) => base + column);
    return (
      <tr key={index} aria-rowindex={index + 1}>
        <th scope="row">0x{hex(base, 6)}</th>
        {offsets.map((offset) => {
          const byte = data[offset];
          if (byte === undefined) return <td key={offset} />;
          return (
            // biome-ignore lint/a11y/useAriaPropsSupportedByRole: in a grid, a cell is a gridcell.
            <td
              key={offset}
              id={`${id}-${offset}`}
              className={byte ? undefined : 'muted'}
              data-offset={offset}
              aria-selected={offset >= start && offset < end}
            >
              {hex(byte, 2)}
            </td>
          );
        })}
        <td className="muted hex-text">{bytes.map(printable).join('')}</td>
      </tr>
    );
  }

  return (
    <div className="stack">
      <p id={`${id}-help`} className="muted small">
        Drag across bytes, or hold Shift with the arrow keys.
      </p>
      <div ref={view.scroller} className="hex" style={{ height: view.viewPixels }} onScroll={view.onScroll}>
        <table
          className="mono"
          // biome-ignore lint/a11y/noNoninteractiveElementToInteractiveRole: ARIA in HTML allows it on a table.
          role="grid"
          tabIndex={0}
          aria-label="Bytes"
          aria-describedby={`${id}-help`}
          aria-multiselectable
          aria-rowcount={view.rowCount}
          aria-activedescendant={
            view.rows.includes(Math.floor(cursor / ROW_BYTES)) ? `${id}-${cursor}` : undefined
          }
          onKeyDown={onKeyDown}
          onPointerDown={onPointer}
          onPointerMove={onPointer}
        >
          <tbody>{view.rows.map(row)}</tbody>
        </table>
        <div style={{ height: view.travelPixels }} />
      </div>
      <SelectionForm
        {...{ start, end }}
        size={data.length}
        onSelect={(offset, length) => {
          setSelection({ anchor: offset, cursor: offset + length - 1 });
          view.reveal(offset);
        }}
      />
      <SelectionReadings {...{ account, start, end }} />
    </div>
  );
}
