import { type ReactNode, useEffect, useState } from 'react';
import { CO_SIGNED_SCENES } from './co-signed-scenes.ts';
import { EVERYDAY_SCENES } from './everyday-scenes.ts';
import { formatAmount, type Holdings, readHoldings } from './holdings.ts';
import { RULE_SCENES } from './rule-scenes.ts';
import { SceneCard } from './scene-card.tsx';
import { cue, type Session } from './session.ts';
import { SLEEPER_SCENES } from './sleeper-scenes.ts';

const ACTS = [
  ['When the preview lies', SLEEPER_SCENES],
  ['Everyday transactions', EVERYDAY_SCENES],
  ['When another key signs first', CO_SIGNED_SCENES],
  ['Rules of your own', RULE_SCENES],
] as const;

export function App({ session }: { session: Session }): ReactNode {
  const [holdings, setHoldings] = useState<Holdings | null>(null);
  const [busy, setBusy] = useState(false);
  useEffect(() => void readHoldings(session).then(setHoldings), [session]);

  /** One thing at a time, since the scenes share the sleeper's flag. */
  async function run(work: () => Promise<unknown>): Promise<void> {
    setBusy(true);
    await work()
      .then(() => readHoldings(session))
      .then(setHoldings, console.error);
    setBusy(false);
  }

  if (!holdings) return null;
  return (
    <>
      <header>
        <div>
          <h1>Harbor</h1>
          <p>A demo dapp on a local chain. The money is not real.</p>
        </div>
        <dl>
          {holdings.balances.map((balance) => (
            <div key={balance.symbol}>
              <dt>{balance.symbol}</dt>
              <dd>{formatAmount(balance)}</dd>
            </div>
          ))}
        </dl>
        <button type="button" disabled={busy} onClick={() => run(() => cue('top-up'))}>
          Top up
        </button>
      </header>
      <main>
        {ACTS.map(([title, scenes]) => (
          <div key={title}>
            <h2>{title}</h2>
            <div className="scenes">
              {scenes.map((scene) => (
                <SceneCard key={scene.title} {...{ scene, session, holdings, busy, run }} />
              ))}
            </div>
          </div>
        ))}
      </main>
    </>
  );
}
