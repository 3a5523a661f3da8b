import type { ReactNode } from 'react';

export function Brand({ size = 22 }: Readonly<{ size?: number }>): ReactNode {
  return (
    <span className="brand">
      <img src="/icon/96.png" alt="" width={size} height={size} />
      Lightkeeper
    </span>
  );
}
