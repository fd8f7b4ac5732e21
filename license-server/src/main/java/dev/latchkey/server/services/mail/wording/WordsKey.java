package dev.latchkey.server.services.mail.wording;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.EnumNames;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a pair of words is for: one kind of mail, or with a null type all of them. */
public record WordsKey(@Nullable MailType type) {
  public static final WordsKey ALL = new WordsKey(null);

  public static List<WordsKey> every() {
    return Stream.concat(Stream.of(ALL), Stream.of(MailType.values()).map(WordsKey::new)).toList();
  }

  public static WordsKey named(String name) {
    return every().stream()
        .filter(key -> key.name().equals(name))
        .findFirst()
        .orElseThrow(() -> new Refusal(ErrorCode.NOT_FOUND));
  }

  public String name() {
    return type == null ? "all" : EnumNames.name(type);
  }
}
