/** An http or https URL, or null. */
export function webUrl(text: string): URL | null {
  if (!URL.canParse(text)) return null;
  const url = new URL(text);
  return url.protocol === 'https:' || url.protocol === 'http:' ? url : null;
}

/** True for an origin exactly as a browser writes it. Only these can have settings of their own. */
export function isOrigin(text: string): boolean {
  return webUrl(text)?.origin === text;
}
