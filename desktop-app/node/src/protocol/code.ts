const ALPHABET = '0123456789ABCDEFGHJKMNPQRSTVWXYZ';
export const BODY_LENGTH = 16;

/** The form that the server looks up. Two spellings of one code have the same. */
export function canonical(code: string): string {
  return code
    .replace(/[a-zıſ]/g, (letter) => letter.toUpperCase())
    .replace(/[^0-9A-Z]/g, '')
    .replace(/O/g, '0')
    .replace(/[IL]/g, '1');
}

/** A trial has no code, and so equals only a trial. */
export function sameCode(one: string | undefined, other: string | undefined): boolean {
  return one === undefined || other === undefined ? one === other : canonical(one) === canonical(other);
}

export function masked(code: string): string {
  return `****-****-****-${code.slice(Math.max(code.length - 4, Math.floor(code.length / 2)))}`;
}

/** Imported codes usually fail the check, so it is never a reason not to ask the server. */
export function passesCheck(code: string): boolean {
  const body = canonical(code).slice(-BODY_LENGTH);
  if (body.length < BODY_LENGTH || body.includes('U')) return false;
  let sum = 0;
  for (const character of body.slice(0, -1)) {
    sum = (sum ^ ALPHABET.indexOf(character)) << 1;
    if (sum >= 32) sum ^= 0b100101;
  }
  return ALPHABET[sum] === body.at(-1);
}
