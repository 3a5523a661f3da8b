import type { Rule } from '../guard/rules/rule.ts';
import type { Settings } from './settings.ts';

/** Adds a rule, or replaces the one with its id. */
export function withRule(settings: Settings, rule: Rule): Settings {
  const index = settings.rules.findIndex(({ id }) => id === rule.id);
  return { ...settings, rules: index < 0 ? [...settings.rules, rule] : settings.rules.with(index, rule) };
}

export function withoutRule(settings: Settings, id: string): Settings {
  return { ...settings, rules: settings.rules.filter((rule) => rule.id !== id) };
}

/** Moves a "program unchanged" rule on to a later deploy. */
export function withAcceptedDeploy(settings: Settings, id: string, deploySlot: bigint): Settings {
  const rule = settings.rules.find((candidate) => candidate.id === id);
  if (rule?.condition.kind !== 'program') return settings;
  return withRule(settings, { ...rule, condition: { ...rule.condition, deploySlot: String(deploySlot) } });
}
