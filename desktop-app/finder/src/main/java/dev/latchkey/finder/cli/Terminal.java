package dev.latchkey.finder.cli;

import java.io.PrintStream;
import java.util.Locale;

/**
 * Where the command line writes, and in which language.
 *
 * @param out for results
 * @param err for failures
 * @param locale English stands in for a language without messages
 */
public record Terminal(PrintStream out, PrintStream err, Locale locale) {
  String message(Message message) {
    return message.in(locale);
  }

  void print(Message message, Object... arguments) {
    out.println(message.in(locale, arguments));
  }

  /** For text from the server or from other computers, which must not steer this terminal. */
  static String printable(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }

  void warn(Message message) {
    err.println(message.in(locale));
  }
}
