package dev.latchkey.server.platform.crypto;

/** What a secret or a keyed hash is for. One made for one purpose is useless for another. */
public enum Purpose {
  // The names go into stored ciphertexts and hashes: never rename one.
  KEY_CHECK,
  SIGNING_KEY,
  ACTIVATION_CODE,
  MAIL,
  SETTING,
  SESSION,
  CSRF,
  PORTAL,
  INVITATION,
  AUTHENTICATOR,
  API_KEY,
  TRIAL,
  DOCUMENT,
  JOB_CLAIM,
  ACCOUNT,
  ACCOUNT_SESSION,
  STORE_TOKEN,
  WEBHOOK_SECRET,
  ORDER_ACCESS,
  RECEIPT,
  REPEATED_SUBMIT,
  ORDER_FORM,
  CODE_REPLACEMENT,
  RENEWAL_LINK,
  OFFLINE_REQUEST,
  REMINDER_LINK,
  KNOWN_BROWSER,
  DOWNLOAD_PAGE,
  DOWNLOAD_LINK
}
