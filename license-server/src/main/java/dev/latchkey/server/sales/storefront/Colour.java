package dev.latchkey.server.sales.storefront;

import dev.latchkey.server.platform.values.TextValue;
import java.text.Normalizer;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;

/** An sRGB colour, as in {@code #2563eb}. */
public record Colour(String value) implements TextValue {
  static final Colour BLACK = new Colour("#000000");
  static final Colour WHITE = new Colour("#ffffff");

  /** Reads three or six hexadecimal digits as people type them, with or without a number sign. */
  public static Optional<Colour> parse(String typed) {
    String digits =
        Normalizer.normalize(typed, Normalizer.Form.NFKC)
            .strip()
            .toLowerCase(Locale.ROOT)
            .replaceFirst("^#", "");
    String six = digits.length() == 3 ? digits.replaceAll("[0-9a-f]", "$0$0") : digits;
    return six.matches("[0-9a-f]{6}") ? Optional.of(new Colour("#" + six)) : Optional.empty();
  }

  public String digits() {
    return value.substring(1);
  }

  /** As WCAG 2 defines it: from 1 to 21. */
  double contrastWith(Colour other) {
    double ratio = (luminance() + 0.05) / (other.luminance() + 0.05);
    return Math.max(ratio, 1 / ratio);
  }

  Colour mixedWith(Colour other, int percent) {
    byte[] mixed = new byte[3];
    for (int i = 0; i < mixed.length; i++) {
      mixed[i] = (byte) ((channel(i) * (100 - percent) + other.channel(i) * percent + 50) / 100);
    }
    return new Colour("#" + HexFormat.of().formatHex(mixed));
  }

  /** The nearest shade or tint that stands out from the background by the given contrast. */
  Colour standingOut(Colour background, double contrast) {
    Colour end = background.contrastWith(BLACK) > background.contrastWith(WHITE) ? BLACK : WHITE;
    for (int percent = 0; percent < 100; percent++) {
      Colour mixed = mixedWith(end, percent);
      if (mixed.contrastWith(background) >= contrast) {
        return mixed;
      }
    }
    return end;
  }

  private double luminance() {
    return 0.2126 * linear(0) + 0.7152 * linear(1) + 0.0722 * linear(2);
  }

  private double linear(int index) {
    double level = channel(index) / 255.0;
    return level <= 0.04045 ? level / 12.92 : Math.pow((level + 0.055) / 1.055, 2.4);
  }

  private int channel(int index) {
    return HexFormat.fromHexDigits(value, 1 + 2 * index, 3 + 2 * index);
  }
}
