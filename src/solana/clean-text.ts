/** Controls, direction marks, and whatever else draws nothing. U+2800 is the blank Braille cell. */
const UNSEEN = /[\p{Cc}\p{Cf}\p{Co}\p{Cs}\p{Default_Ignorable_Code_Point}\u2800]/gu;
/** A tall stack of accents can paint over the lines around it. */
const STACKED_MARKS = /(\p{M}{2})\p{M}+/gu;

/** A stranger's text as one visible line of at most `maxLength` characters. */
export function cleanText(text: string, maxLength: number): string {
  const line = text.replace(UNSEEN, '').replace(STACKED_MARKS, '$1').replace(/\s+/g, ' ').trim();
  const characters = [...line];
  return characters.length > maxLength ? `${characters.slice(0, maxLength - 1).join('')}…` : line;
}
