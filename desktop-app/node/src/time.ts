// Times and durations are in milliseconds, unless a name says otherwise.
export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** Whether the text is a real day, written YYYY-MM-DD. Such texts compare in the order of their days. */
export function isDay(text: string): boolean {
  return /^\d{4}-\d\d-\d\d$/.test(text) && new Date(text).toJSON()?.startsWith(text) === true;
}

/** When the day is over everywhere on Earth, so that no buyer loses a part of it. */
export function endOfDay(day: string): number {
  return Date.parse(day) + DAY + 12 * HOUR;
}

/** Gives the work's result, or undefined if it takes longer. The work goes on. */
export function within<T>(patience: number, work: Promise<T>): Promise<T | undefined> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(resolve, patience, undefined);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
