import { type ReactNode, useEffect, useMemo, useRef, useState } from 'react';
import type { ReviewScreen } from '../../protocol/window-messages.ts';
import { clip } from '../format/text.ts';
import { Tag } from '../shared/callout.tsx';
import { Actions } from './actions.tsx';
import { choicesFor } from './choices.ts';
import { Controls } from './controls.tsx';
import type { Decide } from './decide.ts';
import { TimeLeft } from './expiry.tsx';
import { OverruleButton } from './listed-site.tsx';
import { AlertMessage, ForeignSignIn, ListedMessage, Loading, ProblemMessage } from './messages.tsx';
import { RequestHeader } from './request-header.tsx';
import { ReviewBody } from './review-body.tsx';
import { useSettled } from './use-settled.ts';
import { WindowFrame } from './window-frame.tsx';

const NETWORK_NAME_LENGTH = 20;

export function RequestScreen({
  screen,
  decide,
}: Readonly<{ screen: ReviewScreen; decide: Decide }>): ReactNode {
  const { content, revision, queued } = screen;
  const { forward, acknowledgement, terms } = useMemo(() => choicesFor(content), [content]);
  const refreshing = content.state === 'ready' && content.refreshing;
  const settled = useSettled(`${revision} ${content.state} ${refreshing}`);

  const [tickedTerms, setTickedTerms] = useState<string | null>(null);
  // Forgotten, not merely hidden: terms that change and change back must be ticked again.
  if (tickedTerms !== null && tickedTerms !== terms) setTickedTerms(null);
  const acknowledged = tickedTerms === terms;
  const unticked = acknowledgement !== null && !acknowledged;
  const box = useRef<HTMLInputElement>(null);

  // The request before this one may have left the window scrolled.
  useEffect(() => void window.scrollTo(0, 0), []);

  const checkbox = acknowledgement && (
    <label className="acknowledgement">
      <input
        ref={box}
        type="checkbox"
        checked={acknowledged}
        onChange={({ target }) => setTickedTerms(target.checked ? terms : null)}
      />
      {acknowledgement}
    </label>
  );
  const block = (
    <button type="button" className="quiet small block-site" onClick={() => decide({ type: 'block-site' })}>
      Block this site
    </button>
  );
  const reject = (): void => decide({ type: 'reject' });
  const goForward = (): void => {
    if (forward)
      decide(forward === 'continue' ? { type: forward } : { type: forward, revision, acknowledged });
  };

  return (
    <WindowFrame
      tags={
        <>
          {screen.closesAt !== undefined && <TimeLeft closesAt={screen.closesAt} crowded={queued > 0} />}
          {queued > 0 && <Tag tone="warning">{queued} more waiting</Tag>}
          {content.state === 'ready' && (
            <Tag tone="info">{clip(content.network.name, NETWORK_NAME_LENGTH)}</Tag>
          )}
        </>
      }
      footer={
        content.state === 'alert' ? (
          <div className="actions">
            <button type="button" className="primary" disabled={!settled} onClick={reject}>
              Close
            </button>
          </div>
        ) : (
          <>
            {unticked && content.state === 'ready' && (
              <button type="button" className="quiet small" onClick={() => box.current?.focus()}>
                To go on, read the warning and tick the box
              </button>
            )}
            <Actions
              forward={forward}
              signsIn={content.state === 'foreign-sign-in'}
              red={acknowledgement !== null}
              enabled={settled && !refreshing && !unticked}
              onForward={goForward}
              onReject={reject}
            />
          </>
        )
      }
    >
      <RequestHeader screen={screen} />
      {/* In a flood of requests, the way out comes first. */}
      {queued > 0 && block}
      {content.state === 'loading' && <Loading {...content} />}
      {content.state === 'problem' && (
        <ProblemMessage {...content} onRetry={() => decide({ type: 'retry' })} />
      )}
      {content.state === 'foreign-sign-in' && <ForeignSignIn {...content} />}
      {content.state === 'listed-message' && <ListedMessage />}
      {content.state === 'alert' && <AlertMessage {...content} />}
      {content.state === 'ready' ? (
        <div aria-busy={refreshing}>
          <ReviewBody
            review={content.review}
            network={content.network.id}
            acknowledgement={checkbox}
            controls={<Controls content={content} decide={decide} />}
            onAcceptDeploy={(rule) => decide({ type: 'accept-deploy', rule })}
          />
        </div>
      ) : (
        checkbox
      )}
      {queued === 0 && block}
      {screen.listing && acknowledgement !== null && (
        <OverruleButton enabled={acknowledged} onOverrule={() => decide({ type: 'overrule-listing' })} />
      )}
    </WindowFrame>
  );
}
