import { renderToStaticMarkup } from 'react-dom/server';
import { expect, test } from 'vitest';
import { UnpreviewedCard } from './unpreviewed-card.tsx';

const MINT = 'EPjFWdd5AufqSSqeM2qN1xzybapC8G4wEGGkZwyTDt1v';
const USDC = { decimals: 0, symbol: 'USDC', name: null, multiplier: 1, standing: 'known' };
const STRANGER = 'Stranger11111111111111111111111111111111111';
const PAYMENT = { kind: 'sends', amount: 1_000_000_000n, asset: 'SOL', to: STRANGER };

test.each([
  [MINT, STRANGER, 'Strang…111111 to take up to 5 USDC'],
  [null, STRANGER, 'Strang…111111 to take up to 5 raw units of a token'],
  [MINT, null, 'someone named in a lookup table to take up to 5 USDC'],
])(
  'an approval with no preview comes first, as a danger that says who may take what (%#)',
  (asset, to, said) => {
    const amounts = [PAYMENT, { kind: 'approves', amount: 5n, asset, to }];
    const markup = renderToStaticMarkup(
      <UnpreviewedCard amounts={amounts} assets={{ [MINT]: USDC }} unread={1} />,
    );
    expect(markup.replace(/<[^>]*>/g, '')).toContain(
      `Danger: This approves ${said} from you, at any time, without asking again.Sends 1 SOL to Strang…111111`,
    );
  },
);
