package dev.latchkey.server.goods.jobs.documents;

import dev.latchkey.server.platform.values.Encodings;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Decodes a text file that does not say its encoding. It refuses rather than guess wildly. */
final class TextDecoder {
  private static final Charset WESTERN = Charset.forName("windows-1252");

  /** GBK as Windows writes it, with a euro sign of one byte. */
  private static final Charset WINDOWS_CHINESE = Charset.forName("x-mswin-936");

  /** Dots, dashes and hard spaces in Windows-1252, of which people type whole rows. */
  private static final String FILLERS = "\u0085\u0095\u0096\u0097\u00A0\u00AF\u00B7";

  /** ISO 2022, as in Japanese mail, spells its characters in ASCII after this. */
  private static final Pattern SHIFT = Pattern.compile("\\e\\$[@AB()]");

  /** English that was saved on a Chinese PC has many. In Windows-1252 it would be "¨C". */
  private static final int GBK_EN_DASH = 0xA843;

  private static final int SAMPLE = 4_096;

  private TextDecoder() {}

  static String decode(byte[] bytes) {
    Charset marked = Encodings.markedIn(Arrays.copyOf(bytes, Math.min(bytes.length, SAMPLE)));
    Optional<String> unicode = as(marked, bytes);
    if (unicode.filter(text -> SHIFT.matcher(text).find()).isPresent()) {
      throw DocumentProblem.ENCODING.refusal();
    }
    if (unicode.isPresent() || !marked.equals(StandardCharsets.UTF_8)) {
      return unicode
          .filter(TextDecoder::isText)
          .or(() -> chineseUtf16(bytes))
          .orElseThrow(DocumentProblem.OTHER_FORMAT::refusal);
    }
    if (isMostlyUtf8(bytes)) {
      throw DocumentProblem.DAMAGED.refusal();
    }
    Pairs pairs = Pairs.in(bytes);
    return as(Encodings.CHINESE, bytes)
        .or(() -> as(WINDOWS_CHINESE, bytes))
        .filter(text -> pairs.lookChinese() && isText(text) && !Misreading.asChinese(bytes, text))
        .or(() -> chineseUtf16(bytes))
        .or(
            () ->
                as(WESTERN, bytes)
                    .filter(
                        text ->
                            pairs.lookWestern()
                                && isText(text)
                                && !Misreading.asWestern(bytes, text)))
        .orElseThrow(
            () ->
                (isText(new String(bytes, StandardCharsets.ISO_8859_1))
                        ? DocumentProblem.ENCODING
                        : DocumentProblem.OTHER_FORMAT)
                    .refusal());
  }

  /**
   * The bytes above ASCII, taken as GBK would take them.
   *
   * @param common pairs among its everyday characters
   * @param rare the others
   * @param outsideBig5 pairs that Big5 cannot have
   * @param inRuns pairs that follow two others at once
   */
  private record Pairs(int common, int rare, int outsideBig5, int inRuns) {
    static Pairs in(byte[] bytes) {
      int common = 0;
      int rare = 0;
      int outsideBig5 = 0;
      int inRuns = 0;
      int run = 0;
      int i = 0;
      while (i + 1 < bytes.length) {
        int lead = Byte.toUnsignedInt(bytes[i]);
        int trail = Byte.toUnsignedInt(bytes[i + 1]);
        if (lead == trail && FILLERS.indexOf(lead) >= 0) {
          i += 2;
          continue;
        }
        run = lead > 0x80 ? run + 1 : 0;
        if (run > 0) {
          // Two small accented letters, as in "ação" or "größe", make one of its unusual
          // characters.
          boolean everyday =
              (lead > 0xA0 && trail > 0xA0 && (lead < 0xDF || trail < 0xDF || run > 1))
                  || (lead << 8 | trail) == GBK_EN_DASH;
          common += everyday ? 1 : 0;
          rare += everyday ? 0 : 1;
          outsideBig5 += lead <= 0xA0 || (trail >= 0x80 && trail <= 0xA0) ? 1 : 0;
          inRuns += run > 2 ? 1 : 0;
        }
        i += run > 0 ? 2 : 1;
      }
      return new Pairs(common, rare, outsideBig5, inRuns);
    }

    /** Traditional characters are among the rare ones. */
    boolean lookChinese() {
      return common > 4 * rare || (!lookWestern() && outsideBig5 > 0 && 2 * common > rare);
    }

    /** Accents and quotation marks stand among plain letters. */
    boolean lookWestern() {
      return 4 * inRuns <= common + rare;
    }
  }

  /** With no mark and little ASCII, only one byte order gives everyday characters throughout. */
  private static Optional<String> chineseUtf16(byte[] bytes) {
    if (IntStream.range(0, bytes.length).noneMatch(i -> bytes[i] == 0)) {
      return Optional.empty();
    }
    return Stream.of(StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)
        .flatMap(order -> as(order, bytes).stream())
        .filter(
            text ->
                isText(text)
                    && text.chars().filter(TextDecoder::isEveryday).count() * 20
                        >= text.length() * 19L)
        .findFirst();
  }

  private static boolean isEveryday(int unit) {
    return unit < 0x100
        || (unit >= 0x2010 && unit <= 0x2026)
        || (unit >= 0x3000 && unit <= 0x301F)
        || (unit >= 0x4E00 && unit <= 0x9FFF)
        || (unit >= 0xFF00 && unit <= 0xFF5E);
  }

  /** Such a file was cut off or spliced, and any other reading of it would be nonsense. */
  private static boolean isMostlyUtf8(byte[] bytes) {
    String text = new String(bytes, StandardCharsets.UTF_8);
    long broken = text.chars().filter(unit -> unit == 0xFFFD).count();
    return text.chars().filter(unit -> unit > 0x7F).count() > 10 * broken;
  }

  /** A stray control character is dropped later; many mean that this is no text. */
  private static boolean isText(String text) {
    long controls = text.chars().filter(unit -> unit < '\t' || (unit > '\r' && unit < ' ')).count();
    return controls <= 1 + text.length() / 100;
  }

  private static Optional<String> as(Charset charset, byte[] bytes) {
    try {
      return Optional.of(charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
    } catch (CharacterCodingException e) {
      return Optional.empty();
    }
  }
}
