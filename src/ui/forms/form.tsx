import { createContext, type ReactNode, useEffect, useRef, useState } from 'react';
import { Callout } from '../shared/callout.tsx';
import { type Fault, faultOf } from './fault.ts';
import './forms.css';

export const FormContext = createContext<Readonly<{ fault: Fault | null; busy: boolean }>>({
  fault: null,
  busy: false,
});

type Props = Readonly<{
  label: string;
  className?: string;
  /** What it throws is shown: an `InputFault` at its input, anything else below the form. */
  onSubmit(): Promise<void> | void;
  children: ReactNode;
}>;

export function Form({ label, className = 'inline-form', onSubmit, children }: Props): ReactNode {
  const element = useRef<HTMLFormElement>(null);
  const [fault, setFault] = useState<Fault | null>(null);
  const [busy, setBusy] = useState(false);

  useEffect(() => {
    if (fault) element.current?.querySelector<HTMLElement>('[aria-invalid="true"]')?.focus();
  }, [fault]);

  async function submit(): Promise<void> {
    setFault(null);
    setBusy(true);
    try {
      await onSubmit();
    } catch (error) {
      setFault(faultOf(error));
    } finally {
      setBusy(false);
    }
  }

  return (
    <form
      ref={element}
      className={className}
      aria-label={label}
      noValidate
      onChange={() => setFault(null)}
      onSubmit={(event) => {
        event.preventDefault();
        if (!busy) submit();
      }}
    >
      <FormContext value={{ fault, busy }}>{children}</FormContext>
      {fault && fault.input === null && (
        <Callout tone="danger" role="alert">
          {fault.words}
        </Callout>
      )}
    </form>
  );
}
