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

const PROTECTED = ['SOL', 'Solana', ...ALL_LISTED_MINTS.flatMap(({ symbol, name }) => [symbol, name])].map(
  skeletonOf,
);

/** No table of look-alikes is complete, so a foreign letter among the right Latin ones counts as a match. */
function passesFor(skeleton: readonly string[], original: readonly string[]): boolean {
  if (skeleton.length !== original.length) return false;
  const differing = skeleton.filter((character, index) => character !== original[index]);
  return differing.length * 2 <= original.length && differing.every((character) => character > '\x7f');
}

export function imitatesListed(text: string): boolean {
  const skeleton = skeletonOf(text);
  return PROTECTED.some((original) => passesFor(skeleton, original));
}
