/** In local storage, and ends in its format's version. The relay reads it too, so this file imports nothing. */
export const PHISHING_CHOICES = 'phishing.1';
