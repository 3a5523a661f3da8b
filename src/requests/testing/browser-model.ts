type Listener = (...args: never[]) => unknown;
type Items = Record<string, unknown>;

export const REVIEW_URL = 'extension://id/review.html';

export class Hook {
  readonly listeners = new Set<Listener>();
  addListener = (listener: Listener): void => void this.listeners.add(listener);
  removeListener = (listener: Listener): void => void this.listeners.delete(listener);
  fire = (...args: unknown[]): unknown[] =>
    [...this.listeners].map((listener) => listener(...(args as never[])));
}

/** What outlives a worker. */
export class Profile {
  readonly local = new Map<string, unknown>();
  readonly session = new Map<string, unknown>();
  readonly windows = new Set<number>();
  /** Each alarm's period in minutes, by name. */
  readonly alarms = new Map<string, number>();
  windowsMade = 0;
  /** Keys that start so cannot be written. */
  full: string | null = null;
}

/** The extension API as one worker sees it. The worker is stopped by its `stopAt`th effect, which still happens. */
export class BrowserModel {
  effects = 0;
  stopped = false;
  readonly onStop = new Hook();
  readonly api;
  readonly #stopAt: number;

  constructor(profile: Profile, stopAt = Number.POSITIVE_INFINITY) {
    this.#stopAt = stopAt;
    const nothing = (): Promise<void> => this.#read(() => undefined);
    this.api = {
      storage: { local: this.#area(profile, profile.local), session: this.#area(profile, profile.session) },
      runtime: {
        getURL: (path: string) => `extension://id${path}`,
        onConnect: new Hook(),
        onMessage: new Hook(),
        onStartup: new Hook(),
        onInstalled: new Hook(),
      },
      windows: {
        onRemoved: new Hook(),
        create: () =>
          this.#change(() => {
            profile.windows.add(++profile.windowsMade);
            return { id: profile.windowsMade };
          }),
        remove: (id: number) => this.#change(() => profile.windows.delete(id)),
        get: (id: number) =>
          this.#read(() =>
            profile.windows.has(id) ? { type: 'popup' } : Promise.reject(new Error('No window.')),
          ),
        update: nothing,
      },
      alarms: {
        onAlarm: new Hook(),
        create: (name: string, { periodInMinutes }: { periodInMinutes: number }) =>
          this.#change(() => profile.alarms.set(name, periodInMinutes)),
        clear: (name: string) => this.#change(() => profile.alarms.delete(name)),
      },
      action: { setBadgeText: nothing, setBadgeBackgroundColor: nothing, setTitle: nothing },
      tabs: { query: () => this.#read(() => []) },
    };
  }

  stop(): void {
    this.stopped = true;
    this.onStop.fire();
  }

  #area(profile: Profile, items: Map<string, unknown>): object {
    return {
      onChanged: new Hook(),
      getKeys: () => this.#read(() => [...items.keys()]),
      get: (keys: string | string[] | null) =>
        this.#read(() =>
          Object.fromEntries([...items].filter(([key]) => !keys || [keys].flat().includes(key))),
        ),
      remove: (keys: string | string[]) => this.#change(() => [keys].flat().map((key) => items.delete(key))),
      set: (values: Items) =>
        this.#change(() => {
          for (const [key, value] of Object.entries(values)) {
            if (profile.full && key.startsWith(profile.full)) throw new Error('Quota exceeded.');
            items.set(key, structuredClone(value));
          }
        }),
    };
  }

  /** A stopped worker's calls never come back. */
  async #read<T>(look: () => T): Promise<T> {
    const result = this.stopped ? undefined : look();
    return this.stopped ? new Promise(() => {}) : (result as T);
  }

  #change<T>(act: () => T): Promise<T> {
    return this.#read(() => {
      const result = act();
      if (++this.effects === this.#stopAt) this.stop();
      return result;
    });
  }
}
