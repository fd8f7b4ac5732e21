package dev.latchkey.server.platform.errors;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.i18n.Texts;
import java.util.List;

/** Ends a request with a stable code and a message that the caller can act on. */
public class Refusal extends RuntimeException {
  private final ErrorCode code;
  private final String messageKey;
  private final transient List<Object> arguments;

  public Refusal(ErrorCode code, Object... arguments) {
    this(code, "error." + code.wireName(), List.of(arguments));
  }

  protected Refusal(Refusal original) {
    this(original.code, original.messageKey, original.arguments);
  }

  private Refusal(ErrorCode code, String messageKey, List<Object> arguments) {
    super(code.wireName(), null, false, false);
    this.code = code;
    this.messageKey = messageKey;
    this.arguments = arguments;
  }

  /** An invalid request, explained by the message {@code invalid.<reason>}. */
  public static Refusal invalid(String reason, Object... arguments) {
    return new Refusal(ErrorCode.INVALID_REQUEST, "invalid." + reason, List.of(arguments));
  }

  /** A refusal with a more exact message than its code's own. */
  public static Refusal because(ErrorCode code, String messageKey, Object... arguments) {
    return new Refusal(code, messageKey, List.of(arguments));
  }

  public ErrorCode code() {
    return code;
  }

  public boolean isExplainedBy(String key) {
    return messageKey.equals(key);
  }

  public String explain(Texts texts) {
    return texts.format(messageKey, arguments);
  }

  /** The body of the reply. A refusal with more to say adds members. */
  public Problem toProblem(Texts texts) {
    return Problem.of(code, explain(texts));
  }
}
