import { type ReactNode, useState } from 'react';
import { demand } from '../forms/fault.ts';
import { SubmitButton, TextField } from '../forms/fields.tsx';
import { Form } from '../forms/form.tsx';
import { parseInteger } from '../rules/typed-bytes.ts';

type Props = Readonly<{
  start: number;
  end: number;
  size: number;
  onSelect(offset: number, length: number): void;
}>;

/** Shows the selection, and takes one that is typed. */
export function SelectionForm({ start, end, size, onSelect }: Props): ReactNode {
  const selected = { start, end, offset: String(start), length: String(end - start) };
  const [typed, setTyped] = useState(selected);
  if (typed.start !== start || typed.end !== end) setTyped(selected);

  function select(): void {
    const read = (name: 'offset' | 'length', min: number, max: number): number =>
      Number(demand(name, parseInteger(typed[name], { min: BigInt(min), max: BigInt(max) })));
    const offset = read('offset', 0, size - 1);
    onSelect(offset, read('length', 1, size - offset));
  }

  return (
    <Form label="Selection" onSubmit={select}>
      <TextField
        name="offset"
        label="From offset"
        value={typed.offset}
        onChange={(offset) => setTyped({ ...typed, offset })}
      />
      <TextField
        name="length"
        label="Number of bytes"
        value={typed.length}
        onChange={(length) => setTyped({ ...typed, length })}
      />
      <SubmitButton>Select</SubmitButton>
    </Form>
  );
}
