package dev.latchkey.server.services.mail.wording;

/**
 * The kinds of mail that buyers get, in the order in which the console lists them. Their names are
 * stored and are part of the API.
 */
public enum MailType {
  LICENSE,
  GIFT,
  GIFT_SENT,
  CHANGE,
  CREDITS,
  PLAN,
  JOB_PAID,
  JOB_DONE,
  OFFER,
  TRANSFER,
  INVOICE,
  REFUND,
  PROBLEM,
  LICENSE_REMINDER,
  PLAN_REMINDER,
  PLAN_PROBLEM,
  SIGN_IN,
  RECOVERY,
  REPLACEMENT
}
