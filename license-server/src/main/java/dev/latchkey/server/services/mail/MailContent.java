package dev.latchkey.server.services.mail;

/** A mail's content. It may hold activation codes, so it prints as its subject only. */
public record MailContent(String subject, String text, String html) {
  @Override
  public String toString() {
    return subject;
  }
}
