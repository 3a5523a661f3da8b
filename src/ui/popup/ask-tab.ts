import { useEffect, useState } from 'react';
import * as v from 'valibot';
import { browser } from 'wxt/browser';

/** What the relay in a tab's top frame answers: null until it has, and `unreachable` if it does not. */
export function useTabAnswer<Answer>(
  tab: number,
  type: 'list-wallets' | 'wallet-clues',
  schema: v.GenericSchema<Answer>,
): Answer | 'unreachable' | null {
  const [answer, setAnswer] = useState<Answer | 'unreachable' | null>(null);
  useEffect(() => {
    void browser.tabs
      .sendMessage(tab, { type }, { frameId: 0 })
      .catch(() => null)
      .then((given: unknown) => setAnswer(v.is(schema, given) ? given : 'unreachable'));
  }, [tab, type, schema]);
  return answer;
}
