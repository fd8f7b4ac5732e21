package dev.latchkey.server.platform.errors;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.i18n.Texts;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Ends a request with a stable code and a message that the caller can act on. */
public class Refusal extends RuntimeException {
  private static final String PLAIN = "plain.";

  private final ErrorCode code;
  private final String messageKey;
  private final transient List<Object> arguments;
  private final @Nullable String field;

  public Refusal(ErrorCode code, Object... arguments) {
    this(code, "error." + code.wireName(), List.of(arguments), null);
  }

  protected Refusal(Refusal original) {
    this(original.code, original.messageKey, original.arguments, original.field);
  }

  private Refusal(
      ErrorCode code, String messageKey, List<Object> arguments, @Nullable String field) {
    super(code.wireName(), null, false, false);
    this.code = code;
    this.messageKey = messageKey;
    this.arguments = arguments;
    this.field = field;
  }

  /** An invalid request, explained by the message {@code invalid.<reason>}. */
  public static Refusal invalid(String reason, Object... arguments) {
    return because(ErrorCode.INVALID_REQUEST, "invalid." + reason, arguments);
  }

  /** As {@link #invalid}, about one field, whose name is the message's first argument. */
  public static Refusal invalidField(String field, String reason, Object... more) {
    return invalid(reason, Stream.concat(Stream.of(field), Stream.of(more)).toArray()).at(field);
  }

  /** A refusal with a more exact message than its code's own. */
  public static Refusal because(ErrorCode code, String messageKey, Object... arguments) {
    return new Refusal(code, messageKey, List.of(arguments), null);
  }

  /** The same, about the field with this dotted name. A form shows it beside that field. */
  public Refusal at(String field) {
    return new Refusal(code, messageKey, arguments, field);
  }

  public ErrorCode code() {
    return code;
  }

  public Optional<String> field() {
    return Optional.ofNullable(field);
  }

  public boolean isExplainedBy(String key) {
    return messageKey.equals(key);
  }

  /** For the caller of the API, in the names of the request's fields. */
  public String explain(Texts texts) {
    return texts.format(messageKey, arguments);
  }

  /** For the reader of a page: the message {@code plain.<key>}, where the API's would not do. */
  public String explainPlainly(Texts texts) {
    return texts.has(PLAIN + messageKey)
        ? texts.format(PLAIN + messageKey, arguments)
        : explain(texts);
  }

  /** The body of the reply. A refusal with more to say adds members. */
  public Problem toProblem(Texts texts) {
    return Problem.of(
        code, explain(texts), field, texts.has(PLAIN + messageKey) ? explainPlainly(texts) : null);
  }
}
