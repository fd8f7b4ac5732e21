package dev.latchkey.server.platform.values;

import java.text.Normalizer;
import java.util.Optional;

/** A phone number in E.164 form, as in {@code +8613800138000}. */
public record Phone(String value) implements TextValue {
  private static final int MAX_TYPED_LENGTH = 40;

  /** A mainland Chinese mobile number may leave out its country code. */
  public static Optional<Phone> parse(String typed) {
    if (typed.length() > MAX_TYPED_LENGTH) {
      return Optional.empty();
    }
    String text =
        Normalizer.normalize(typed, Normalizer.Form.NFKC)
            .replaceAll("[\\s\\p{Cf}\\p{Pd}().]", "")
            .replaceFirst("^00", "+")
            .replaceFirst("^(?:86)?(1[3-9]\\d{9})$", "+86$1");
    return text.matches("\\+[1-9]\\d{6,14}") ? Optional.of(new Phone(text)) : Optional.empty();
  }
}
