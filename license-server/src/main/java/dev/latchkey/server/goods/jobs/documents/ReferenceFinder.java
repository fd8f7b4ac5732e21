package dev.latchkey.server.goods.jobs.documents;

import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the heading of a text's references. */
final class ReferenceFinder {
  private static final int LONGEST_HEADING = 100;
  private static final int MOST_ENTRIES = 2_000;
  private static final int MOST_MENTIONS = 40_000;
  private static final int ENTRY_SAMPLE = 300;

  /** How a reference begins: with its number, or with an author's initials or year. */
  private static final Pattern CITATION =
      Pattern.compile(
          "\\s*+(?:[-*•] )?(?:[\\[［【]1[]］】]|(?:1[.)、] ?)?(?:https?://"
              + "|\\p{Lu}[\\p{L}'’-]+, \\p{Lu}\\p{L}*[.,].*\\b(?:1[5-9]|20)\\d\\d"
              + "|[^\\n]{2,60}[(（](?:1[5-9]|20)\\d\\d[a-z]?[)）][.。:：]|[^\\n]+\\[[JMDC]]))");

  private static final Pattern REMARK =
      Pattern.compile("(?<=.)[(（\\[][^()（）\\[\\]]*[)）\\]]\\P{L}*$");
  private static final Pattern COLON = Pattern.compile("[:：]");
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
      String line = search.withoutCitation(text.substring(start, end).strip());
      if (!line.isEmpty()
          && !search.isInContents(line)
          && hasBody
          && mayBeHeading.test(start)
          && search.isHeading(line, text, end)
          && !isNextInList(lastWritten, line)
          && !continues(previous, line, end + 1 < text.length() ? text.charAt(end + 1) : ' ')) {
        return Optional.of(new ExtractedText.Cut(start, number, line));
      }
      hasBody = hasBody || WordCounter.anyIn(line);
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
          entries == 0 && mentions(line) && HeadingWords.nameContents(HeadingWords.bare(line));
      return inContents;
    }
    entries++;
    String entry =
        line.length() > 3 * LONGEST_HEADING
            ? ""
            : HeadingWords.bare(PAGE_NUMBER.matcher(line).replaceFirst(""));
    boolean prose =
        line.length() > 3 * LONGEST_HEADING
            || SENTENCE_END.matcher(line).find()
            || (WordCounter.in(line) > 25 && !PAGE_NUMBER.matcher(line).find());
    boolean over =
        prose || entries > MOST_ENTRIES || (!entry.isEmpty() && entry.equals(firstEntry));
    firstEntry = firstEntry.isEmpty() ? entry : firstEntry;
    inContents = !over && !HeadingWords.nameReferences(entry);
    return !over;
  }

  private boolean isHeading(String line, String text, int end) {
    if (!mentions(line)) {
      return false;
    }
    String bare = HeadingWords.bare(line);
    return HeadingWords.nameReferences(bare)
        || ((HeadingWords.mayNameReferences(bare) || isHeadingWithRemark(line))
            && isCitation(text, end));
  }

  private static boolean isHeadingWithRemark(String line) {
    Matcher remark = REMARK.matcher(line);
    return remark.find() && HeadingWords.nameReferences(HeadingWords.bare(remark.replaceFirst("")));
  }

  /** The first reference may follow its heading on the same line. */
  private String withoutCitation(String line) {
    Matcher colon = COLON.matcher(line).region(0, Math.min(line.length(), LONGEST_HEADING));
    if (!colon.find()) {
      return line;
    }
    String start = line.substring(0, colon.end());
    return mentions(start)
            && HeadingWords.nameReferences(HeadingWords.bare(start))
            && isCitation(line, colon.end())
        ? start
        : line;
  }

  private static boolean isCitation(String text, int from) {
    return CITATION
        .matcher(text)
        .region(from, Math.min(text.length(), from + ENTRY_SAMPLE))
        .lookingAt();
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
  private boolean mentions(String line) {
    boolean found =
        line.length() <= LONGEST_HEADING
            && mentions < MOST_MENTIONS
            && HeadingWords.mayOccurIn(line);
    mentions += found ? 1 : 0;
    return found;
  }
}
