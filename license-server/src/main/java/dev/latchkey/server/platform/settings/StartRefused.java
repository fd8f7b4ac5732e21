package dev.latchkey.server.platform.settings;

import dev.latchkey.server.platform.i18n.Message;
import org.jspecify.annotations.Nullable;

/** Stops a command. The message is the one line that the operator sees: cause and next step. */
public final class StartRefused extends RuntimeException {
  private final transient Message reason;

  public StartRefused(Message reason, @Nullable Throwable cause) {
    super(reason.bilingual().replaceAll("\\p{Cntrl}+", " "), cause);
    this.reason = reason;
  }

  /** By convention the key starts with {@code operator.}. */
  public static StartRefused because(String key, Object... arguments) {
    return new StartRefused(Message.of(key, arguments), null);
  }

  public Message reason() {
    return reason;
  }
}
