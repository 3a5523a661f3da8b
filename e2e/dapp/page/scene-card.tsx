import { type ReactNode, useState } from 'react';
import type { Holdings } from './holdings.ts';
import { type Outcome, perform } from './perform.ts';
import type { Scene } from './scene.ts';
import type { Session } from './session.ts';

type Props = {
  scene: Scene;
  session: Session;
  holdings: Holdings;
  busy: boolean;
  run(work: () => Promise<unknown>): Promise<void>;
};

const WAITING: Outcome = { tone: 'plain', headline: 'Waiting for you to decide…', detail: '' };

export function SceneCard({ scene, session, holdings, busy, run }: Props): ReactNode {
  const [twisted, setTwisted] = useState(false);
  const [outcome, setOutcome] = useState<Outcome | null>(null);
  const watched = scene.watch?.(session.world, holdings);

  async function play(): Promise<void> {
    let result = WAITING;
    setOutcome(result);
    await run(async () => {
      result = await perform(session, scene, twisted);
    });
    setOutcome(result);
  }

  return (
    <section className={scene.hostile ? 'card bait' : 'card'} aria-label={scene.title}>
      <h3>{scene.title}</h3>
      <p>{scene.text}</p>
      {watched && (
        <div className="watched">
          <strong>{watched.values}</strong>
          <code>{watched.account}</code>
        </div>
      )}
      <div className="controls">
        <button type="button" disabled={busy} onClick={play}>
          {scene.button}
        </button>
        {scene.twist && (
          <label>
            <input type="checkbox" checked={twisted} onChange={({ target }) => setTwisted(target.checked)} />
            {scene.twist}
          </label>
        )}
      </div>
      <output data-tone={outcome?.tone} aria-busy={outcome === WAITING}>
        <strong>{outcome?.headline}</strong> {outcome?.detail}
      </output>
    </section>
  );
}
