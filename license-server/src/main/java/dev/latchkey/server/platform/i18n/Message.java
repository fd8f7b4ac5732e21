package dev.latchkey.server.platform.i18n;

import java.util.List;

/** Words whose language is chosen later. As the argument of a message, they take its language. */
@FunctionalInterface
public interface Message {
  String in(Texts texts);

  static Message of(String key, Object... arguments) {
    List<Object> values = List.of(arguments);
    return texts -> texts.format(key, values);
  }

  /** One line for an operator, whose language is not certain: "English / 中文". */
  default String bilingual() {
    return String.join(" / ", Texts.forOperator().stream().map(this::in).toList());
  }
}
