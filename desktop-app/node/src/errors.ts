import { messages } from './generated/client';
import { type Argument, translator } from './i18n';

/** The exact cause of a failure, which is also the key of its message. Later releases may split or rename these. */
export type Reason = Exclude<keyof typeof messages.en, 'OFFLINE_INSTRUCTIONS'>;

/** The codes that stand for several causes. Any other cause is its own code. */
const SHARED_CODES = {
  trial_unavailable: ['TRIAL_NOT_NEEDED'],
  no_license: ['TRIAL_HAS_NO_CODE'],
  untrusted_answer: ['RETIRED_KEY'],
  refused: ['REFUSAL_UNCONFIRMED', 'NOT_REDEEMABLE', 'CODE_USED'],
  seats_exhausted: ['NO_FLOATING_SEAT'],
  release_limit_reached: ['RELEASE_LIMIT_UNTIL'],
  email_invalid: ['ADDRESS_INVALID'],
  file_unusable: ['FILE_DAMAGED', 'FILE_NEWER'],
  storage_failed: ['FILE_UNREADABLE', 'FILE_UNWRITABLE', 'FOLDER_NAME_UNREADABLE', 'DOWNLOAD_NOT_SAVED'],
  no_machine_id: ['NO_MACHINE_ID_ON_LINUX'],
  server_too_old: ['UPDATES_NOT_SERVED'],
  updates_unavailable: ['VERSION_UNKNOWN', 'PLATFORM_UNKNOWN', 'NO_RELEASE_KEY'],
  update_refused: ['UPDATE_UNSIGNED', 'UPDATE_UNFIT', 'UPDATE_ALTERED'],
  version_not_covered: ['UPDATE_NOT_COVERED'],
  download_failed: ['DOWNLOAD_BROKEN', 'DOWNLOAD_REFUSED', 'DOWNLOAD_UNDER_WAY'],
  install_failed: ['INSTALLER_FAILED', 'INSTALL_NEEDS_ROOT', 'PACKAGE_REFUSED'],
} as const satisfies Record<string, Reason[]>;

type Shared = (typeof SHARED_CODES)[keyof typeof SHARED_CODES][number] | `IMPORT_${string}` | `CONFIG_${string}`;

/** The stable code to branch on. Later releases add codes. */
export type ErrorCode =
  | keyof typeof SHARED_CODES
  | 'import_refused'
  | 'configuration'
  | Lowercase<Exclude<Reason, Shared>>;

const NETWORK: Reason[] = ['UNREACHABLE', 'PROXY_REFUSED', 'INSECURE_CONNECTION', 'UNTRUSTED_ANSWER', 'RETIRED_KEY'];

/** Why something did not work, with words for the person at the keyboard. */
export interface Problem {
  readonly code: ErrorCode;
  readonly reason: Reason;
  /** The cause and the next step. Choose one with `localize`. */
  readonly messages: { en: string; zh: string };
  /** Whether the network kept the request from the server, so that the offline way may help. */
  readonly isNetworkFailure: boolean;
  /** How long the server asked to be left alone. */
  readonly retryAfterSeconds?: number;
}

/** What every call throws when it fails. It does not mean that the license is gone: ask for the status. */
export class LatchkeyError extends Error implements Problem {
  override readonly name = 'LatchkeyError';
  declare readonly code: ErrorCode;
  declare readonly reason: Reason;
  declare readonly messages: { en: string; zh: string };
  declare readonly isNetworkFailure: boolean;
  declare readonly retryAfterSeconds?: number;

  constructor(details: Problem) {
    super(details.messages.en);
    Object.assign(this, plainProblem(details));
  }
}

export function plainProblem({ code, reason, messages, isNetworkFailure, retryAfterSeconds }: Problem): Problem {
  return {
    code,
    reason,
    messages,
    isNetworkFailure,
    ...(retryAfterSeconds === undefined ? {} : { retryAfterSeconds }),
  };
}

export function problem(reason: Reason, ...args: Argument[]): Problem {
  const wordedIn = (language: string) => translator(messages, language)(reason, ...args);
  return {
    code: codeOf(reason),
    reason,
    messages: { en: wordedIn('en'), zh: wordedIn('zh') },
    isNetworkFailure: NETWORK.includes(reason),
  };
}

export function failure(reason: Reason, ...args: Argument[]): LatchkeyError {
  return new LatchkeyError(problem(reason, ...args));
}

function codeOf(reason: Reason): ErrorCode {
  if (reason.startsWith('IMPORT_')) return 'import_refused';
  if (reason.startsWith('CONFIG_')) return 'configuration';
  const shared = Object.entries<readonly Reason[]>(SHARED_CODES).find(([, reasons]) => reasons.includes(reason));
  return (shared?.[0] ?? reason.toLowerCase()) as ErrorCode;
}

export function failedWith(error: unknown, ...reasons: Reason[]): error is LatchkeyError {
  return error instanceof LatchkeyError && reasons.includes(error.reason);
}

/** Whether the server gave no answer of its own, so that it may or may not have acted. */
export function isOutage(error: unknown): boolean {
  return failedWith(error, 'SERVER_ERROR', ...NETWORK);
}

/** For a step that may fail without harm. A bug still surfaces. */
export function tolerate(error: unknown): undefined {
  if (!(error instanceof LatchkeyError)) throw error;
}
