// Typed reading of JSON that came from outside. A schema library would add its loading time to every app's start.
import { isDay } from './time';

/** Never quotes the input, which may hold an activation code. */
export class ShapeError extends Error {}

export type Shape<T> = (value: unknown) => T;

export function refine<T>(shape: Shape<T>, test: (value: T) => boolean): Shape<T> {
  return (value) => {
    const typed = shape(value);
    if (!test(typed)) throw new ShapeError('A value is missing or wrong');
    return typed;
  };
}

const when = <T>(test: (value: unknown) => boolean) => refine((value) => value as T, test);

export const text = when<string>((value) => typeof value === 'string');
export const integer = when<number>(Number.isSafeInteger);
export const record = when<Record<string, unknown>>((it) => typeof it === 'object' && !!it && !Array.isArray(it));
export const flag: Shape<boolean> = (value) => when<boolean>((it) => typeof it === 'boolean')(value ?? false);
export const day = refine(text, isDay);
export const instant = refine(text, (it) => /^\d{4}-\d\d-\d\dT/.test(it) && !Number.isNaN(Date.parse(it)));
export const date: Shape<Date> = (value) => new Date(instant(value));
export const matching = (pattern: RegExp) => refine(text, (it) => pattern.test(it));
export const upTo = (length: number) => refine(text, (it) => it.length <= length);
export const oneOf = <T extends string>(...values: T[]) => when<T>((value) => values.includes(value as T));

export function optional<T>(shape: Shape<T>): Shape<T | undefined> {
  return (value) => (value === undefined || value === null ? undefined : shape(value));
}

/** Empty when absent. */
export function list<T>(shape: Shape<T>): Shape<T[]> {
  return (value) => when<unknown[]>(Array.isArray)(value ?? []).map((item) => shape(item));
}

type Read<Members extends Record<string, Shape<unknown>>> = { [Name in keyof Members]: ReturnType<Members[Name]> };
type Absent<T> = { [Name in keyof T]: undefined extends T[Name] ? Name : never }[keyof T];
type Loose<T> = Omit<T, Absent<T>> & Partial<Pick<T, Absent<T>>>;

/** Drops the members that it does not name: later releases add some. */
export function object<Members extends Record<string, Shape<unknown>>>(members: Members): Shape<Loose<Read<Members>>> {
  return (value) => {
    const source = record(value);
    const entries = Object.entries(members).map(([name, shape]) => [name, shape(source[name])]);
    return Object.fromEntries(entries.filter(([, member]) => member !== undefined));
  };
}

export function parseObject(json: Uint8Array): Record<string, unknown> {
  try {
    return record(JSON.parse(new TextDecoder().decode(json)));
  } catch {
    throw new ShapeError('Not a JSON object');
  }
}
