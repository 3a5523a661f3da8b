/** Six characters from each end: grinding an address that matches four and four takes only minutes. */
export function shortAddress(address: string): string {
  return address.length > 13 ? `${address.slice(0, 6)}…${address.slice(-6)}` : address;
}

export function clip(text: string, length: number): string {
  const characters = [...text];
  return characters.length > length ? `${characters.slice(0, length - 1).join('')}…` : text;
}

export function count(number: number, noun: string): string {
  return `${number.toLocaleString()} ${noun}${number === 1 ? '' : 's'}`;
}

/** "Jupiter, Orca and Pump". The screens are in English, whatever the locale. */
export function listed(names: readonly string[]): string {
  return new Intl.ListFormat('en-GB').format(names);
}

/** "transaction 2", or "transactions 1–3, 7". */
export function numbered(noun: string, numbers: readonly number[]): string {
  return `${noun}${numbers.length === 1 ? '' : 's'} ${ranges(numbers)}`;
}

function ranges(numbers: readonly number[]): string {
  return numbers
    .map((number, index) => {
      if (numbers[index - 1] !== number - 1) return index === 0 ? `${number}` : `, ${number}`;
      return numbers[index + 1] === number + 1 ? '' : `–${number}`;
    })
    .join('');
}

/** A lockup or a rule may name any 64-bit time, which is more than a `Date` holds. */
export function formatTime(unixTime: bigint, locale?: string): string {
  const date = new Date(Number(unixTime) * 1000);
  if (Number.isNaN(date.getTime())) return `Unix time ${unixTime}`;
  return date.toLocaleString(locale, { dateStyle: 'medium', timeStyle: 'medium' });
}

export function formatAge(milliseconds: number): string {
  const minutes = Math.floor(milliseconds / 60_000);
  if (minutes < 1) return 'just now';
  if (minutes < 60) return `${minutes} min ago`;
  const hours = Math.floor(minutes / 60);
  return `${hours < 24 ? count(hours, 'hour') : count(Math.floor(hours / 24), 'day')} ago`;
}
