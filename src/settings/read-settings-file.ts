import * as v from 'valibot';
import { BUILT_IN_NETWORKS } from '../chain/networks.ts';
import { decodeText } from './decode-text.ts';
import { FORMAT, type Format } from './format.ts';
import { repeatedField } from './repeated-field.ts';
import { salvage } from './salvage.ts';
import type { Choices } from './settings.ts';
import { APPLICATION, type Withheld, withheldSchema } from './settings-file.ts';
import { accepted, refused, type Typed } from './typed-number.ts';
import { type Fault, faultIn, fieldName, fields, integer, isRecord, list } from './value-schemas.ts';

/** Half of what a browser lets an extension store, and thousands of sites and rules. */
export const MAX_FILE_BYTES = 5_000_000;

export type SettingsFile = Readonly<{ choices: Choices; withheld: readonly Withheld[] }>;

const envelope = fields({
  application: v.literal(APPLICATION),
  format: integer(1, 1_000_000),
  settings: v.custom(isRecord, 'must be an object'),
  withheld: v.optional(list(withheldSchema), []),
});

/** Reads an exported file whole, or says which field is wrong. */
export function readSettingsFile(bytes: Uint8Array, format: Format = FORMAT): Typed<SettingsFile> {
  const json = readJson(bytes);
  if (!json.ok) return json;
  const file = json.value;
  if (!isRecord(file) || file.application !== APPLICATION) {
    return refused(`This is not a settings file: its “application” field must be “${APPLICATION}”.`);
  }
  if (typeof file.format === 'number' && file.format > format.version) {
    return refused(`The file's “format” is ${file.format}, from a newer Lightkeeper. Update this one first.`);
  }
  const fault = faultIn(envelope, file, []);
  if (fault) return refusedFor(fault);

  const { format: written, settings: stored, withheld } = v.parse(envelope, file);
  const migrated = migrate(stored, written, format);
  if (!isRecord(migrated)) return refusedFor({ field: 'settings', problem: `is not in format ${written}` });
  const { settings, found } = salvage({ ...migrated, damage: [] });
  const { damage: _damage, ...choices } = settings;
  const wrong = found[0] ?? unknownNetwork(choices);
  return wrong ? refusedFor(wrong) : accepted({ choices, withheld });
}

function readJson(bytes: Uint8Array): Typed<unknown> {
  if (bytes.length > MAX_FILE_BYTES)
    return refused('The file is over 5 MB, too large to be a settings file.');
  const text = decodeText(bytes);
  if (!text.ok) return text;
  if (text.value.trim() === '') return refused('The file is empty.');
  try {
    const json: unknown = JSON.parse(text.value);
    const repeated = repeatedField(text.value);
    return repeated ? refusedFor({ field: fieldName(repeated), problem: 'is given twice' }) : accepted(json);
  } catch (error) {
    const detail = String(error)
      .replace(/^SyntaxError: /, '')
      .replace(/\s+/g, ' ');
    return refused(`The file is not valid JSON: ${detail}.`);
  }
}

function migrate(stored: unknown, from: number, { version, migrations }: Format): unknown {
  let settings = stored;
  try {
    for (let next = from + 1; next <= version; next++) settings = migrations[next]?.(settings) ?? settings;
    return settings;
  } catch {
    return null;
  }
}

/** A rule on a misspelt network would never apply. */
function unknownNetwork({ customNetworks, rules, endpoints, bundleGuard }: Choices): Fault | null {
  const known = [...BUILT_IN_NETWORKS, ...customNetworks].map(({ id }) => id);
  const named = [
    ...rules.map(({ network }, index) => ({ network, path: ['rules', index, 'network'] })),
    ...Object.keys(endpoints).map((network) => ({ network, path: ['endpoints', network] })),
    { network: bundleGuard.network, path: ['bundleGuard', 'network'] },
  ];
  const stray = named.find(({ network }) => !known.includes(network));
  return stray ? { field: fieldName(stray.path), problem: `must name a network: ${known.join(', ')}` } : null;
}

function refusedFor({ field, problem }: Fault): Typed<never> {
  return refused(`The field ${field} ${problem}.`);
}
