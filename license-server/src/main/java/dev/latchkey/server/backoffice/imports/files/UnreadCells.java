package dev.latchkey.server.backoffice.imports.files;

import dev.latchkey.server.backoffice.imports.words.Heading;
import dev.latchkey.server.backoffice.imports.words.Heading.Hint;
import dev.latchkey.server.backoffice.imports.words.ImportedStatus;
import dev.latchkey.server.backoffice.imports.words.TermParser;
import dev.latchkey.server.platform.values.Email;
import java.time.Period;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Judges the cells of a row that no known column reads. No list of headers is whole, so a cell can
 * give its column away too.
 */
public final class UnreadCells {
  private static final Pattern REMARK_ON_RIGHTS =
      Pattern.compile(
          "(?i)\\b(refunded|revoked|expire[ds]|suspended|charged? ?back|valid (until|through)"
              + "|disabled|deactivated|inactive|cancell?ed|terminated|lapsed|banned|blocked|voided"
              + "|blacklisted|disputed|do not (use|activate))\\b|\\b(until|till|ends) .*\\d"
              + "|^(refund|void|deleted|invalid|returned|ended|paused)\\b"
              + "|(?<![未不无])(退款|退货|作废|过期|失效|吊销|禁用|停用|封禁|封号|冻结|注销|拉黑)|到期|有效期");
  private static final Pattern NOT_SO = Pattern.compile("(?i)未.+|not .+|none");
  private static final Pattern OTHER_RIGHTS =
      Pattern.compile(
          "(?i)^\\(?(free )?(trial|demo|evaluation)( licen[sc]e| version)?\\)?$|^试用"
              + "|\\d[- ]?((seat|user|device|pc|computer|site)s?\\b|台|用户|席)");
  private static final Pattern COUNT = Pattern.compile("(\\d{1,3}|1000)([.,]00?)?");
  private static final Pattern TICK = Pattern.compile("(?iu)x|✓|✔|√|ja|nein|oui|non|s[ií]|да|нет");

  /**
   * Anything like a date, in any language. A bare number may be 20250131, a serial day or Unix
   * time.
   */
  private static final Pattern TIME =
      Pattern.compile(
          "^(20\\d\\d[01]\\d[0-3]\\d|[12]\\d{9}(\\d{3})?|[45]\\d{4})$"
              + "|^(\\p{L}+,? )?(20\\d\\d ?[-/.年] ?\\d\\d?(?!\\d)|\\d\\d?[-/.](20\\d\\d$|\\d\\d?[-/.]\\d\\d(?!\\d?\\.))"
              + "|\\d\\d?[-/. ]+(de )?\\p{L}{3,10}[-/., ]+(de )?\\d\\d|\\p{L}{3,10}\\.? \\d\\d?\\p{L}*,? 20\\d\\d)");

  private final Row row;
  private final @Nullable Period term;

  private UnreadCells(Row row, @Nullable Period term) {
    this.row = row;
    this.term = term;
  }

  /**
   * The columns that could limit this row's license, or name its money or its owner.
   *
   * @param term that of the row's product
   */
  public static List<Header.Field> thatMatter(Row row, @Nullable Period term) {
    UnreadCells cells = new UnreadCells(row, term);
    return row.header().fields().stream()
        .filter(field -> field.use() == Header.Use.UNKNOWN && cells.matters(field))
        .toList();
  }

  private boolean matters(Header.Field field) {
    Heading heading = field.heading();
    Cell cell = row.cellAt(field.position());
    String value = Row.plain(cell).orElse("?");
    if (Row.saysNothing(value) || value.equals("无")) {
      return false;
    }
    Optional<ImportedStatus> status = ImportedStatus.named(value);
    if (status.isPresent()) {
      return status.get() != ImportedStatus.GOOD || heading.hintsAt(Hint.WITHDRAWAL);
    }
    if (heading.hintsAt(Hint.WITHDRAWAL)) {
      return !Row.saysNo(value) && !NOT_SO.matcher(value).matches();
    }
    if (heading.hintsAt(Hint.END) || row.exported() || namesMoney(heading, value)) {
      return true;
    }
    boolean isTime =
        (cell instanceof Cell.Numeric number && number.asDate() != null)
            || TIME.matcher(value).lookingAt();
    if (heading.hintsAt(Hint.USAGE) || (isTime && heading.hintsAt(Hint.HISTORY))) {
      return false;
    }
    if (heading.hintsAt(Hint.LIMIT) || statesRights(value)) {
      return true;
    }
    if (!row.header().reads(Column.EMAIL)
        && value.contains("@")
        && Email.parse(value).isPresent()) {
      return true;
    }
    if (heading.hintsAt(Hint.CODE) && HeaderDetector.CODE.matcher(value).matches()) {
      return true;
    }
    // Spreadsheets and data frames number their rows in a first column that has no name.
    if (heading.hintsAt(Hint.ASIDE) || (field.position() == 0 && heading.words().isEmpty())) {
      return false;
    }
    if (COUNT.matcher(value).matches()) {
      return !heading.hintsAt(Hint.AMOUNT);
    }
    return isTime || Row.saysYes(value) || Row.saysNo(value) || TICK.matcher(value).matches();
  }

  private boolean statesRights(String value) {
    return isOtherTerm(value)
        || TermParser.mentionedIn(value).anyMatch(this::isOtherTerm)
        || REMARK_ON_RIGHTS.matcher(value).find()
        || OTHER_RIGHTS.matcher(value).find();
  }

  private boolean isOtherTerm(String text) {
    return TermParser.isForever(text)
        ? term != null
        : TermParser.read(text, Heading.NONE)
            .filter(length -> term == null || !length.normalized().equals(term.normalized()))
            .isPresent();
  }

  /** Money counts only in a row that can become an order. */
  private boolean namesMoney(Heading heading, String value) {
    if (!row.has(Column.ORDER_NO)) {
      return false;
    }
    boolean isNumber = value.chars().anyMatch(Character::isDigit);
    if (!row.header().reads(Column.AMOUNT)) {
      return isNumber
          && (heading.hintsAt(Hint.AMOUNT)
              || AmountParser.namesCurrency(heading)
              || AmountParser.hasSign(value));
    }
    // A price beside a different total: only the owner knows which was paid.
    if (isNumber && (heading.hintsAt(Hint.AMOUNT) || heading.hintsAt(Hint.PAID))) {
      return !row.header().isMapped(Column.AMOUNT)
          && !value.equals(row.textIfPlain(Column.AMOUNT).orElse(value))
          && (heading.hintsAt(Hint.PAID) || Column.named(heading).orElse(null) == Column.AMOUNT);
    }
    if (AmountParser.isHundredths(value)) {
      return true;
    }
    return !row.has(Column.CURRENCY)
        && (heading.hintsAt(Hint.CURRENCY)
            || (!heading.hintsAt(Hint.ASIDE) && AmountParser.isCurrency(value)));
  }
}
