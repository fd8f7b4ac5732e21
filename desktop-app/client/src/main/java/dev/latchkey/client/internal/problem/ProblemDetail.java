package dev.latchkey.client.internal.problem;

import dev.latchkey.client.internal.i18n.MessageBundle;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One failure. It is put into words only when someone asks.
 *
 * @param arguments those of its message; where {@link ProblemCode#quotesServer}, the server's own
 *     message if it gave one
 * @param retryAfter how long the server asked to be left alone
 */
public record ProblemDetail(
    ProblemCode code, List<Object> arguments, @Nullable Duration retryAfter) {
  public static ProblemDetail rateLimited(Duration wait) {
    long minutes = Math.max(1, wait.plusSeconds(59).toMinutes());
    return new ProblemDetail(ProblemCode.RATE_LIMITED, List.of(minutes), wait);
  }

  public String message(Locale locale) {
    return code.quotesServer() && !arguments.isEmpty()
        ? arguments.get(0).toString()
        : MessageBundle.CLIENT.format(locale, code, arguments.toArray());
  }

  @Override
  public String toString() {
    return code + ": " + message(Locale.ENGLISH);
  }
}
