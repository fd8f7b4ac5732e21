package dev.latchkey.client;

import java.util.Locale;

/** {@code latchkey.properties} is missing, unreadable or wrong. */
public final class ConfigurationException extends RuntimeException {
  private final Message message;
  private final Object[] arguments;

  ConfigurationException(Message message, Object... arguments) {
    super(message.in(Locale.ENGLISH, arguments));
    this.message = message;
    this.arguments = arguments;
  }

  /** The cause and the fix, in the locale's language if the client has it, else in English. */
  public String message(Locale locale) {
    return message.in(locale, arguments);
  }
}
