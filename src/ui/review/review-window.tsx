import { type ReactNode, useSyncExternalStore } from 'react';
import { decide } from '../../protocol/window-link.ts';
import { RequestScreen } from './request-screen.tsx';
import { latestScreen, onScreen } from './screen-feed.ts';
import { WindowFrame } from './window-frame.tsx';

export function ReviewWindow(): ReactNode {
  const screen = useSyncExternalStore(onScreen, latestScreen);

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
