import { type ReactNode, useId, useLayoutEffect, useRef, useState } from 'react';
import './forms.css';

type Props = Readonly<{ title: string; onClose(): void; children: ReactNode }>;

/** Modal for as long as it is rendered. Closing it before it leaves the page hands the focus back. */
export function Dialog({ title, onClose, children }: Props): ReactNode {
  const id = useId();
  const element = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const dialog = element.current;
    dialog?.showModal();
    return () => dialog?.close();
  }, []);
  return (
    <dialog ref={element} className="card" aria-labelledby={id} onClose={onClose}>
      <div className="stack">
        <h2 id={id}>{title}</h2>
        {children}
      </div>
    </dialog>
  );
}

type ConfirmProps = Readonly<{
  action: string;
  /** What the action is done to, for those who hear the button without its surroundings. */
  subject: string;
  onConfirm(): void;
  /** What will follow from it. */
  children: ReactNode;
}>;

export function ConfirmButton({ action, subject, onConfirm, children }: ConfirmProps): ReactNode {
  const [asking, setAsking] = useState(false);
  const close = (): void => setAsking(false);
  return (
    <>
      <button
        type="button"
        className="quiet"
        aria-label={`${action} ${subject}`}
        onClick={() => setAsking(true)}
      >
        {action}
      </button>
      {asking && (
        <Dialog title={`${action} ${subject}?`} onClose={close}>
          <p>{children}</p>
          <div className="row actions">
            <button type="button" onClick={close}>
              Cancel
            </button>
            <button
              type="button"
              className="danger"
              onClick={() => {
                close();
                onConfirm();
              }}
            >
              {action}
            </button>
          </div>
        </Dialog>
      )}
    </>
  );
}
