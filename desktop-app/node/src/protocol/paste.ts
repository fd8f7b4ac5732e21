// Undoes what mail programs, chat apps and input methods do to a code on its way to the app.
import { BODY_LENGTH, canonical, passesCheck } from './code';

export const MAX_PASTE_LENGTH = 2000;
const MIN_LENGTH = 6;
const MAX_LENGTH = 128;
const FOUR_GROUPS = '[A-Za-z0-9]{4}(?:-[A-Za-z0-9]{4}){3}';
const CLEAN = new RegExp(`^(?:[A-Za-z0-9]{1,32}-){0,3}?${FOUR_GROUPS}$`);
const GLUED = new RegExp(`^(.*${FOUR_GROUPS})(.*${FOUR_GROUPS})$`);
const PROSE = /^(?:[A-Z]?[a-z]+|CODE|KEY|SN)$/;

/** The different codes in a text. */
export function findCodes(pasted: string): string[] {
  if (pasted.length > MAX_PASTE_LENGTH) return [];
  if (pasted.length < 2 * BODY_LENGTH && CLEAN.test(pasted)) return [pasted.toUpperCase()];
  const found = tidy(pasted)
    .split(/[^\w \n-]+/)
    .flatMap(codesInRun)
    .map((code) => code.toUpperCase())
    .filter((code) => canonical(code).length >= MIN_LENGTH && code.length <= MAX_LENGTH);
  // Next to a whole code, an order number or a word is only context.
  const codes = found.some(isWhole) ? found.filter(isWhole) : found;
  const forms = codes.map(canonical);
  return codes.filter((code, index) => forms.indexOf(canonical(code)) === index);
}

function tidy(pasted: string): string {
  return pasted
    .normalize('NFKC')
    .replace(/[\p{Cf}\p{Mn}\u1160]/gu, '')
    .replace(/[\t-\r\u0085\u2028\u2029]/g, '\n')
    .replace(/^[> ]+/gm, '')
    .replace(/(?<![\w-])(?:[A-Za-z]+(?![A-Za-z]) *){1,6}:/g, ':')
    .replace(/[ \n]*(?:[\p{Pd}\u2212\u30FC][ \n]*)+/gu, '-');
}

/** A run consists of letters, digits, hyphens and white space. */
function codesInRun(run: string): string[] {
  const words = run
    .trim()
    .split(/\s+/)
    .map((word) => word.replace(/^-|-$/g, ''));
  const whole = words.filter(isWhole);
  const restIsProse = words.every((word) => whole.includes(word) || PROSE.test(word));
  if (whole.length > 1 || (whole.length === 1 && restIsProse)) return whole.flatMap(unglued);
  // White space fell inside the code, perhaps after a label with no colon.
  for (const [i, word] of words.slice(0, -1).entries()) {
    if (!PROSE.test(word)) break;
    if (/^(code|key|is)$/i.test(word) && words[i + 1] !== 'is') return unglued(words.slice(i + 1).join(''));
  }
  return unglued(words.join(''));
}

/** Separates codes that were pasted with nothing between them. */
function unglued(text: string): string[] {
  const form = canonical(text);
  const period = (form + form).indexOf(form, BODY_LENGTH);
  if (period > 0 && period < form.length && form.length % period === 0) {
    let end = period;
    while (canonical(text.slice(0, end)).length < period) end++;
    return [text.slice(0, end)];
  }
  const halves = text.length <= MAX_LENGTH ? GLUED.exec(text)?.slice(1) : undefined;
  return halves?.every(passesCheck) ? halves : [text];
}

function isWhole(code: string): boolean {
  // An order number is all digits, and one in 32 would pass the check.
  return CLEAN.test(code) || (passesCheck(code) && !/^\d+$/.test(code));
}
