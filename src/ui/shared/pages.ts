export const PAGES = [
  ['/activity.html', 'Activity'],
  ['/inspector.html', 'Inspector'],
  ['/options.html', 'Settings'],
] as const;
