import type * as v from 'valibot';
import type { Damage } from './settings.ts';
import { faultIn, fieldName, isRecord, type Path } from './value-schemas.ts';

export const ALL_SITES = 'all';
type Blocks = Damage['blocks'];

/** Collects what is set aside while settings are read piece by piece. */
export class DamageLog {
  readonly found: Damage[] = [];

  setAside(path: Path, problem: string, value: unknown, blocks: Blocks): void {
    const stored = JSON.stringify(value ?? null);
    this.found.push({
      field: fieldName(path),
      problem: value === undefined ? 'is missing' : problem,
      stored,
      blocks,
    });
  }

  accepts<T>(schema: v.GenericSchema<T>, value: unknown, path: Path, blocks: Blocks): value is T {
    const fault = faultIn(schema, value, path);
    if (fault) this.found.push({ ...fault, stored: JSON.stringify(value ?? null), blocks });
    return !fault;
  }

  record(value: unknown, path: Path, blocks: Blocks): Record<string, unknown> | null {
    if (isRecord(value)) return value;
    this.setAside(path, 'must be an object', value, blocks);
    return null;
  }

  /** The sound items of a list. `blocksOf` is also asked about the value itself when it is no list. */
  items<T>(schema: v.GenericSchema<T>, value: unknown, path: Path, blocksOf: (item: unknown) => Blocks): T[] {
    if (Array.isArray(value)) {
      return value.filter((item, index): item is T =>
        this.accepts(schema, item, [...path, index], blocksOf(item)),
      );
    }
    this.setAside(path, 'must be a list', value, blocksOf(null));
    return [];
  }

  unknownFields(value: Record<string, unknown>, known: object, path: Path, blocks: Blocks): void {
    for (const key of Object.keys(value)) {
      if (!Object.hasOwn(known, key))
        this.setAside([...path, key], 'is not a known field', value[key], blocks);
    }
  }
}
