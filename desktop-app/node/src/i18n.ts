/** One text by language code, such as `zh` or `pt-BR`. */
export type Translations = { en: string } & Record<string, string>;

export type Argument = string | number;

/** The text for the locale's language and country, else for its language, else in English. */
export function localize(texts: Translations, locale: string): string {
  const [language = '', ...rest] = locale.split(/[-_.@]/);
  const country = rest.find((part) => /^[A-Z]{2}$/.test(part));
  const code = [`${language}-${country}`, language].find((it) => Object.hasOwn(texts, it));
  return texts[code ?? 'en'] ?? texts.en;
}

/** Which of the client's two languages answers a locale. */
export function languageOf(locale: string): 'en' | 'zh' {
  return /^zh($|[-_.])/i.test(locale) ? 'zh' : 'en';
}

/** Fills in the part of java.text.MessageFormat that the messages use: plain arguments, numbers and choices. */
export function format(pattern: string, args: readonly Argument[]): string {
  return pattern.replace(/\{(\d+)(?:,(number|choice),((?:[^{}]|\{[^{}]*\})*))?\}/g, (whole, index, type, style) => {
    const value = args[Number(index)];
    if (value === undefined) return whole;
    if (type === 'choice') return format(choose(style, Number(value)), args);
    if (type === 'number') return Number(value).toFixed(style.split('.')[1]?.length ?? 0);
    return typeof value === 'number' ? String(value).replace(/\B(?=(\d{3})+$)/g, ',') : value;
  });
}

function choose(choices: string, value: number): string {
  let chosen: string | undefined;
  for (const choice of choices.split('|')) {
    const [, limit, relation, text] = /^([\d.]+)([#<])(.*)$/s.exec(choice) ?? [];
    if (chosen === undefined || (relation === '#' ? value >= Number(limit) : value > Number(limit))) chosen = text;
  }
  return chosen ?? '';
}

/** Gives the function that words a bundle's messages. A key that a language lacks is worded in English. */
export function translator<Key extends string>(
  bundle: { en: Record<Key, string>; zh: Partial<Record<string, string>> },
  locale: string,
): (key: Key, ...args: Argument[]) => string {
  return (key, ...args) => format(bundle[languageOf(locale)][key] ?? bundle.en[key], args);
}

/** For text from the server or from other computers, which must not steer a terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}

export function localDay(time: Date): string {
  return new Date(time.getTime() - time.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}
