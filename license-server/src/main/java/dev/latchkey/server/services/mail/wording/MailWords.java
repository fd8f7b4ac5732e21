package dev.latchkey.server.services.mail.wording;

/** What the owner puts around a mail, as plain text. Either part may be empty. */
public record MailWords(String opening, String closing) {
  public static final int MAX_LENGTH = 1_000;
  public static final MailWords NONE = new MailWords("", "");

  MailWords or(MailWords fallback) {
    return new MailWords(
        opening.isEmpty() ? fallback.opening : opening,
        closing.isEmpty() ? fallback.closing : closing);
  }
}
