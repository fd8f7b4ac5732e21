package dev.latchkey.server.goods.jobs.documents;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the heading of a text's references. */
final class ReferenceFinder {
  private static final int LONGEST_HEADING = 100;
  private static final int MOST_ENTRIES = 2_000;
  private static final int MOST_MENTIONS = 20_000;
  private static final List<String> NAME_STEMS =
      List.of("references", "bibliography", "workscited", "参考", "參考");
  private static final List<String> CONTENTS_STEMS = List.of("contents", "录", "錄", "目次");
  private static final String NAME = "(?:references|bibliography|workscited|参考文献|參考文獻)";
  private static final String TRIM = "[\\s\\p{P}=#*~<>|■●◆]";

  /** Once or in two languages, after its number, punctuation and spaces are gone. */
  private static final Pattern HEADING = Pattern.compile(NAME + "{1,2}");

  private static final Pattern CONTENTS = Pattern.compile("(?:(?:tableof)?contents|目录|目錄|目次){1,2}");
  private static final Pattern TRIMMED = Pattern.compile(TRIM);

  /** A letter needs its dot, or "Preferences" spaced out would pass. */
  private static final Pattern NUMBER =
      Pattern.compile(
          "^"
              + TRIM
              + "*(?:(?:chapter|section|part|appendix)\\s+\\w+|\\d{1,3}(?:\\.\\d{1,3})*|[ivx]{1,5}[\\s.)]|[a-z][.)]"
              + "|附录?\\s*[a-z\\d一二三四五]?|第?\\s*[\\d一二三四五六七八九十]{1,3}\\s*(?:章|节|部分)?)");

  private static final Pattern PAGE_NUMBER = Pattern.compile("(?:\\d{1,4}|\\b[ivx]{1,5})\\)?$");
  private static final Pattern SENTENCE_END = Pattern.compile("[\\p{L}\\p{Pe}\\p{Pf}\"][.。]$");

  private static final Pattern LIST_ITEM =
      Pattern.compile("(?:(\\d{1,3})[.)、]?|([-*•·●]) ).*[^-*•·●]");

  private int mentions;
  private int entries;
  private boolean inContents;
  private String firstEntry = "";

  private ReferenceFinder() {}

  /** Never at the very start, which would leave nothing. */
  static Optional<ExtractedText.Cut> in(String text, IntPredicate mayBeHeading) {
    ReferenceFinder search = new ReferenceFinder();
    boolean hasBody = false;
    String previous = "";
    String lastWritten = "";
    int start = 0;
    for (int number = 1; start < text.length(); number++) {
      int lineEnd = text.indexOf('\n', start);
      int end = lineEnd < 0 ? text.length() : lineEnd;
      String line = text.substring(start, end).strip();
      if (!line.isEmpty()
          && !search.isInContents(line)
          && hasBody
          && mayBeHeading.test(start)
          && search.isHeading(line)
          && !isNextInList(lastWritten, line)
          && !continues(previous, line, end + 1 < text.length() ? text.charAt(end + 1) : ' ')) {
        return Optional.of(new ExtractedText.Cut(start, number, line));
      }
      hasBody = hasBody || WordCounter.in(line) > 0;
      previous = line;
      lastWritten = line.isEmpty() ? lastWritten : line;
      start = end + 1;
    }
    return Optional.empty();
  }

  /**
   * Entries without page numbers look like headings. The list ends at prose, where its first entry
   * comes again, or after its entry for the references.
   */
  private boolean isInContents(String line) {
    if (!inContents) {
      inContents =
          entries == 0 && mentions(line, CONTENTS_STEMS) && CONTENTS.matcher(bare(line)).matches();
      return inContents;
    }
    entries++;
    String entry =
        line.length() > 3 * LONGEST_HEADING ? "" : bare(PAGE_NUMBER.matcher(line).replaceFirst(""));
    boolean prose =
        line.length() > 3 * LONGEST_HEADING
            || SENTENCE_END.matcher(line).find()
            || (WordCounter.in(line) > 25 && !PAGE_NUMBER.matcher(line).find());
    boolean over =
        prose || entries > MOST_ENTRIES || (!entry.isEmpty() && entry.equals(firstEntry));
    firstEntry = firstEntry.isEmpty() ? entry : firstEntry;
    inContents = !over && !HEADING.matcher(entry).matches();
    return !over;
  }

  private boolean isHeading(String line) {
    return mentions(line, NAME_STEMS) && HEADING.matcher(bare(line)).matches();
  }

  /** An outline, or contents with no title: "3. Results" and at once "4. References". */
  private static boolean isNextInList(String before, String line) {
    Matcher first = LIST_ITEM.matcher(before);
    Matcher second = LIST_ITEM.matcher(line);
    if (before.length() > LONGEST_HEADING
        || SENTENCE_END.matcher(before).find()
        || !first.matches()
        || !second.matches()) {
      return false;
    }
    return (first.group(1) != null && second.group(1) != null)
        ? Integer.parseInt(first.group(1)) + 1 == Integer.parseInt(second.group(1))
        : Objects.equals(first.group(2), second.group(2));
  }

  /** The end or the middle of a sentence, which a fixed line width left alone on its line. */
  private static boolean continues(String previous, String line, char next) {
    return previous.length() >= 40
        && previous.length() <= 120
        && (Character.isLetter(previous.charAt(previous.length() - 1)) || previous.endsWith(","))
        && Character.isLetter(line.charAt(0))
        && (line.matches(".*[.。,，;；]")
            || (Character.isLowerCase(line.charAt(0)) && Character.isLowerCase(next)));
  }

  /** A cheap test first, since a file may have millions of lines, and only so many may pass it. */
  private boolean mentions(String line, List<String> stems) {
    if (line.length() > LONGEST_HEADING || mentions >= MOST_MENTIONS) {
      return false;
    }
    StringBuilder letters = new StringBuilder();
    for (int i = 0; i < line.length(); i++) {
      char unit = line.charAt(i);
      boolean fullWidth = unit >= 'Ａ' && unit <= 'ｚ';
      if (Character.isLetter(unit)) {
        letters.append(Character.toLowerCase(fullWidth ? (char) (unit - 'Ａ' + 'A') : unit));
      }
    }
    for (String stem : stems) {
      if (letters.indexOf(stem) >= 0) {
        mentions++;
        return true;
      }
    }
    return false;
  }

  private static String bare(String line) {
    String plain = Normalizer.normalize(line, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    return TRIMMED.matcher(NUMBER.matcher(plain).replaceFirst("")).replaceAll("");
  }
}
