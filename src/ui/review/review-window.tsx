import { type ReactNode, useLayoutEffect, useState } from 'react';
import { decide, watchScreen } from '../../protocol/window-link.ts';
import type { ReviewScreen } from '../../protocol/window-messages.ts';
import { RequestScreen } from './request-screen.tsx';
import { WindowFrame } from './window-frame.tsx';

export function ReviewWindow(): ReactNode {
  // Undefined until the worker has spoken.
  const [screen, setScreen] = useState<ReviewScreen | null>();
  useLayoutEffect(() => watchScreen(setScreen), []);

  if (screen) {
    const { request } = screen;
    return (
      <RequestScreen key={request} screen={screen} decide={(choice) => decide({ ...choice, request })} />
    );
  }
  return (
    <WindowFrame>
      {screen === null && (
        <div className="request">
          <h1>Nothing is waiting</h1>
          <p className="muted">This window opens by itself when a site asks for a signature.</p>
        </div>
      )}
    </WindowFrame>
  );
}
