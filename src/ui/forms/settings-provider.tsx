import { createContext, type ReactNode, use, useEffect, useState } from 'react';
import type { Settings } from '../../settings/settings.ts';
import { readSettings, updateSettings, watchSettings } from '../../settings/store.ts';
import { Callout } from '../shared/callout.tsx';
import { faultOf } from './fault.ts';
import './forms.css';

/** Safe to apply twice: for a moment it may be shown on top of settings that already hold it. */
type Change = (settings: Settings) => Settings;

type Editor = Readonly<{
  settings: Settings;
  /** Shows the change at once, and takes it back with a message if it cannot be saved. */
  save(change: Change, done?: string): Promise<boolean>;
}>;

const SHOWN_FOR_MS = 3_000;
const EditorContext = createContext<Editor | null>(null);

export function useSettings(): Editor {
  const editor = use(EditorContext);
  if (!editor) throw new Error('useSettings needs a SettingsProvider above it.');
  return editor;
}

export function SettingsProvider({ children }: Readonly<{ children: ReactNode }>): ReactNode {
  const [stored, setStored] = useState<Settings | null>(null);
  const [saving, setSaving] = useState<readonly Change[]>([]);
  const [fault, setFault] = useState<string | null>(null);
  const [notice, setNotice] = useState<Readonly<{ words: string }> | null>(null);

  useEffect(() => {
    readSettings().then(setStored, (error) =>
      setFault(`The settings could not be read. ${faultOf(error).words}`),
    );
    return watchSettings(setStored);
  }, []);

  useEffect(() => {
    if (!notice) return;
    const timer = setTimeout(() => setNotice(null), SHOWN_FOR_MS);
    return () => clearTimeout(timer);
  }, [notice]);

  async function save(change: Change, done = 'Saved'): Promise<boolean> {
    setFault(null);
    setNotice(null);
    setSaving((others) => [...others, change]);
    try {
      setStored(await updateSettings(change));
      setNotice({ words: done });
      return true;
    } catch (error) {
      setFault(`That did not work. ${faultOf(error).words}`);
      return false;
    } finally {
      setSaving((all) => all.filter((other) => other !== change));
    }
  }

  const settings = stored && saving.reduce((before, change) => change(before), stored);
  return (
    <>
      {settings && <EditorContext value={{ settings, save }}>{children}</EditorContext>}
      <div className="toast" role="status">
        {fault && <Callout tone="danger">{fault}</Callout>}
        {notice && <Callout tone="good">{notice.words}</Callout>}
      </div>
    </>
  );
}
