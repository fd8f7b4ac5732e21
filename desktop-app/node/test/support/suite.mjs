import { readdirSync, readFileSync } from 'node:fs';

const FOLDER = new URL('../../../../shared-protocol/conformance/', import.meta.url);

/** Every file of the conformance suite, by its name without the ending. */
export const suite = Object.fromEntries(
  readdirSync(FOLDER)
    .filter((name) => name.endsWith('.json'))
    .map((name) => [name.replace('.json', ''), JSON.parse(readFileSync(new URL(name, FOLDER), 'utf8'))]),
);

export const { setup } = suite;
