package dev.latchkey.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Random;

/** Damages a good input in small ways, the same ones for the same seed. */
public final class Mutations {
  private static final List<String> PIECES =
      List.of(
          "\"",
          "'",
          "\n",
          "\r",
          "\0",
          " ",
          ",",
          "=",
          "#",
          "\\",
          "-",
          ".",
          ":",
          "/",
          "<",
          "{",
          "[",
          "0",
          "-1",
          "99999999999999999999",
          "1e999999999",
          "\uFEFF",
          "\u2028",
          "中",
          "𠮷",
          "ก");

  private final Random random;

  public Mutations(long seed) {
    random = new Random(seed);
  }

  public byte[] of(byte[] good) {
    StringBuilder bytes = new StringBuilder(new String(good, ISO_8859_1));
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int start = random.nextInt(bytes.length() + 1);
      int end = Math.min(bytes.length(), start + random.nextInt(8));
      String piece =
          new String(PIECES.get(random.nextInt(PIECES.size())).getBytes(UTF_8), ISO_8859_1);
      switch (random.nextInt(5)) {
        case 0 -> bytes.delete(start, end);
        case 1 -> bytes.insert(random.nextInt(bytes.length() + 1), bytes.substring(start, end));
        case 2 -> bytes.replace(start, start + 1, Character.toString(random.nextInt(256)));
        case 3 -> bytes.replace(start, end, piece);
        default -> bytes.insert(start, piece);
      }
    }
    return bytes.toString().getBytes(ISO_8859_1);
  }

  public String of(String good) {
    return new String(of(good.getBytes(UTF_8)), UTF_8);
  }

  /** Mostly leaves the XML well formed, so that the damage gets past the parser. */
  public String ofXml(String good) {
    String[] pieces = good.split("(?<=[>'])|(?=[<'])", -1);
    int one = random.nextInt(pieces.length);
    pieces[one] =
        switch (random.nextInt(3)) {
          case 0 -> "";
          case 1 -> pieces[random.nextInt(pieces.length)];
          default -> of(pieces[one]);
        };
    return String.join("", pieces);
  }
}
