export type Format = Readonly<{
  version: number;
  /** Under each version, the step that makes it from the one before. Storage and import share them. */
  migrations: Readonly<Record<number, (older: unknown) => unknown>>;
}>;

/** A change to the shape of `Settings` raises the version, adds its step here, and adds its fixtures. */
export const FORMAT: Format = { version: 1, migrations: {} };
