import type { ReactNode } from 'react';
import type { Policy } from '../../settings/settings.ts';
import { editableNumber, parsePercent, parseSol } from '../../settings/typed-number.ts';
import { NumberField } from '../shared/number-field.tsx';

type Limits = Pick<Policy, 'toleranceBps' | 'toleranceCapBps' | 'limitLamports'>;

type Props = Readonly<{
  limits: Limits;
  hints: Readonly<Record<keyof Limits, string>>;
  /** An emptied field is given as undefined. */
  onChange(change: Partial<Limits>): void;
}>;

export function LimitRows({ limits, hints, onChange }: Props): ReactNode {
  return (
    <>
      <NumberField
        label="Tolerance"
        hint={hints.toleranceBps}
        unit="%"
        saved={editableNumber(limits.toleranceBps, 2)}
        parse={parsePercent}
        onSave={(toleranceBps) => onChange({ toleranceBps })}
      />
      <NumberField
        label="Cap for swaps"
        hint={hints.toleranceCapBps}
        unit="%"
        saved={editableNumber(limits.toleranceCapBps, 2)}
        parse={parsePercent}
        onSave={(toleranceCapBps) => onChange({ toleranceCapBps })}
      />
      <NumberField
        label="Spending limit"
        hint={hints.limitLamports}
        unit="SOL"
        saved={editableNumber(limits.limitLamports, 9)}
        parse={parseSol}
        onSave={(lamports) => onChange({ limitLamports: lamports?.toString() })}
      />
    </>
  );
}
