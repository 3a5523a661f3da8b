import type { Label } from './labels.ts';
import { ALL_LISTED_MINTS } from './listed-mints.ts';

/** Cyrillic, Greek, Armenian, Cherokee, Lisu, small capitals and digits that pass for each Latin letter. */
const LOOK_ALIKES: Record<string, string> = {
  A: 'АаΑαᎪꓮᴀɑ',
  B: 'ВвЬΒβᏴꓐʙ8',
  C: 'СсϹϲᏟꓚᴄⲤ',
  D: 'ԀԁᎠꓓᴅĐÐ',
  E: 'ЕеΕεᎬꓰᴇ',
  F: 'Ϝꓝꜰ',
  G: 'ԌᏀꓖɢɡ',
  H: 'НнһΗᎻꓧʜ',
  // In many fonts a capital i and a small L are the same stroke, so the two letters count as one.
  I: 'ІіӀӏΙιꓲɪıǀ1|LlᏞꓡʟԼŁł',
  J: 'ЈјͿϳᎫꓙᴊ',
  K: 'КкΚκᏦꓗᴋ',
  M: 'МмΜᎷꓟᴍ',
  N: 'Νηոꓠɴ',
  O: 'ОоΟοσՕօꓳᴏØøⲞ0',
  P: 'РрΡρᏢꓑᴘ',
  R: 'ᎡᏒꓣʀ',
  S: 'ЅѕՏᏚᏕꓢꜱ5',
  T: 'ТтΤτᎢꓔᴛ',
  U: 'Սսυꓴᴜᑌ∪',
  W: 'ԜԝѡᎳᏔꓪᴡ',
  Y: 'УуҮүΥγᎩꓬʏ',
};

const LATIN = new Map(
  Object.entries(LOOK_ALIKES).flatMap(([letter, others]) => [...others].map((other) => [other, letter])),
);

function toLatin(text: string): string {
  return [...text].map((character) => LATIN.get(character) ?? character).join('');
}

/** What the eye takes from a text: no case, accents, spaces or punctuation, and Latin letters for their doubles. */
function skeletonOf(text: string): string[] {
  // Twice, since normalising both reveals look-alikes and turns some into letters that look different.
  const latin = toLatin(toLatin(text).normalize('NFKD')).toUpperCase();
  return [...latin.replace(/[^\p{L}\p{N}]/gu, '')];
}

type Skeleton = readonly string[];
type Original = Readonly<{ symbol: Skeleton; name: Skeleton; distinctive: readonly Skeleton[] }>;

let originals: readonly Original[] | undefined;

/** Made on first use, since most reviews name no unlisted token. */
function listedSkeletons(): readonly Original[] {
  const sol = { symbol: 'SOL', name: 'Solana', distinctive: ['SOL', 'Solana'] };
  originals ??= [sol, ...ALL_LISTED_MINTS].map(({ symbol, name, distinctive }) => ({
    symbol: skeletonOf(symbol),
    name: skeletonOf(name),
    distinctive: distinctive.map(skeletonOf),
  }));
  return originals;
}

/** Nobody takes these for Latin letters, and names mix them with Latin ones all the time. */
const UNMISTAKABLE = /[\p{ASCII}\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/u;

/** No table of look-alikes is complete, so a foreign letter among the right Latin ones counts as a match. */
function passesFor(skeleton: Skeleton, original: Skeleton): boolean {
  if (skeleton.length !== original.length) return false;
  const differing = skeleton.filter((character, index) => character !== original[index]);
  return (
    differing.length * 2 <= original.length && !differing.some((character) => UNMISTAKABLE.test(character))
  );
}

/** Whether the text alone passes for a listed token. An everyday word never does. */
export function imitatesListed(text: string): boolean {
  const skeleton = skeletonOf(text);
  return listedSkeletons().some(({ distinctive }) => distinctive.some((it) => passesFor(skeleton, it)));
}

/** Everyday words still make a copy where the symbol and a different name are both one listed token's. */
function copiesBoth(label: Label): boolean {
  const [symbol, name] = [skeletonOf(label.symbol ?? ''), skeletonOf(label.name ?? '')];
  return (
    !passesFor(name, symbol) &&
    listedSkeletons().some((original) => passesFor(symbol, original.symbol) && passesFor(name, original.name))
  );
}

export function tokenImitates(label: Label): boolean {
  return [label.symbol, label.name].some((text) => text && imitatesListed(text)) || copiesBoth(label);
}

/** An NFT is shown by its name where an amount would stand, so "500 USDC" is a copy and "Jupiter" is not. */
export function itemImitates(label: Label): boolean {
  const shown = (label.name ?? label.symbol ?? '').normalize('NFKC');
  const afterNumber = /^[^\p{L}\p{N}]*\p{N}[\p{N}\s.,']*(?:[kmx]\s+)?(\S+)/iu.exec(shown)?.[1];
  const skeleton = skeletonOf(afterNumber ?? shown);
  const isSymbol = listedSkeletons().some(({ symbol }) => passesFor(skeleton, symbol));
  return (isSymbol && imitatesListed(afterNumber ?? shown)) || copiesBoth(label);
}
