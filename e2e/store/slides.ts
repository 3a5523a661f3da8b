/** A picture in docs/images/, with its size in CSS pixels. A smaller `height` than its own keeps only its top. */
export type Screen = Readonly<{ name: string; width: number; height: number; zoom: number }>;

export type Slide = Readonly<{ name: string; title: string; text: string; screens: readonly Screen[] }>;

/** In the order of the listing. The Chrome Web Store takes five at most. */
export const SLIDES: readonly Slide[] = [
  {
    name: '1-review',
    title: 'See the most that you can lose',
    text: 'Lightkeeper previews each transaction before your wallet asks, and adds limits that Solana enforces.',
    screens: [{ name: 'review', width: 420, height: 690, zoom: 1.04 }],
  },
  {
    name: '2-stopped',
    title: 'If it does worse, it fails',
    text: 'This swap showed 1.5 SOL and then tried to take 9.5. The guard stopped it, and only the network fee was paid.',
    screens: [{ name: 'activity', width: 860, height: 498, zoom: 1.08 }],
  },
  {
    name: '3-danger',
    title: 'Dangers in plain words',
    text: 'An approval moves nothing today. The review says who could take what, and makes you tick a box.',
    screens: [{ name: 'review-danger', width: 420, height: 690, zoom: 1.04 }],
  },
  {
    name: '4-not-guarded',
    title: 'It says when it cannot guard',
    text: 'What someone else has signed cannot be edited. You see what you would be trusting.',
    screens: ['review-amber', 'review-not-guarded'].map((name) => ({
      name,
      width: 420,
      height: 832,
      zoom: 0.86,
    })),
  },
  {
    name: '5-modes',
    title: 'Your wallet, your limits',
    text: 'Choose for each site: review everything, let small guarded requests through, or block it.',
    screens: [{ name: 'popup', width: 380, height: 502, zoom: 1.35 }],
  },
];
