package dev.latchkey.server.services.mail;

/** A kind of thing that mails are about, and that can change while a mail waits in the queue. */
public interface MailTopics {
  /** Whether the mail should no longer be sent. False if its topic is of another kind. */
  boolean isOutdated(Mail mail);
}
