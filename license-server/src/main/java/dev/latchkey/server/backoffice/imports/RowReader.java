package dev.latchkey.server.backoffice.imports;

import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.protocol.CodeReading;
import dev.latchkey.server.backoffice.imports.files.Column;
import dev.latchkey.server.backoffice.imports.files.Finding;
import dev.latchkey.server.backoffice.imports.files.FindingCause;
import dev.latchkey.server.backoffice.imports.files.ImportMapping;
import dev.latchkey.server.backoffice.imports.files.Row;
import dev.latchkey.server.backoffice.imports.words.ImportedStatus;
import dev.latchkey.server.goods.licenses.repository.ImportedLicense;
import dev.latchkey.server.goods.licenses.rules.LicenseStanding;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.platform.values.PlainText;
import dev.latchkey.server.sales.catalog.LicenseTerms;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.orders.model.ImportedOrder;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.payments.PaymentMethod;
import java.text.Normalizer;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes orders and licenses of rows. It needs no database, and takes them in order. */
final class RowReader {
  private static final int MAX_NUMBER_LENGTH = 64;
  private static final Pattern CODE = Pattern.compile("[\\w-]+( [\\w-]+)*");
  private static final Pattern DASH = Pattern.compile("[\\p{Pd}\\u2212]");
  private static final Pattern BETWEEN_CODES = Pattern.compile("\\s*[,;|、\\r\\n][,;|、\\s]*");
  private static final Pattern SPACE = Pattern.compile("\\s+(/\\s+)?");
  private static final Pattern WHOLE_CODE = Pattern.compile("\\w{12,}|(?=.{7})\\w+(-\\w+)+");
  private static final Pattern AROUND_ADDRESS = Pattern.compile("^mailto:|^[^@<]*<(.*)>$");
  private static final int SHORTEST_CODE = 6;

  /** The file's time zone may be up to a day ahead of the shop's. */
  private static final Duration LEEWAY = Duration.ofDays(1);

  private final ProductMatcher products;
  private final RightsReader rights;
  private final ImportMapping mapping;
  private final ZoneId zone;
  private final Instant now;

  /** The latest row with an amount, and its order unless that was left out. */
  private @Nullable String openNumber;

  private @Nullable ImportedOrder openOrder;
  private boolean openIsWithheld;

  RowReader(ProductMatcher products, ImportMapping mapping, ZoneId zone, Instant now) {
    this.products = products;
    this.rights = new RightsReader(mapping, zone, now);
    this.mapping = mapping;
    this.zone = zone;
    this.now = now;
  }

  /** One for each of the row's codes, and none when the owner leaves its product out. */
  List<ImportedRow> read(Row row, int rowsOfOrder) {
    boolean isOrder = row.exported() || (row.has(Column.ORDER_NO) && row.has(Column.AMOUNT));
    String number = row.textIfPlain(Column.ORDER_NO).orElse(null);
    // Shops often print an order's amount and status on the first of its lines alone.
    boolean continues = !isOrder && number != null && number.equals(openNumber);
    if (isOrder) {
      openNumber = number;
      openOrder = null;
    }
    Product product = products.productOf(row).orElse(null);
    if (product == null) {
      return List.of();
    }
    List<ActivationCode> codes = codes(row);
    if (codes.isEmpty() && !isOrder) {
      throw row.problem(Column.CODE, FindingCause.MISSING);
    }
    if (row.flag(Column.TEST)) {
      throw row.problem(Column.TEST, FindingCause.TEST_ROW);
    }
    for (Column unpaid : List.of(Column.TRIAL, Column.PRE_ORDER)) {
      if (row.flag(unpaid) && !row.has(Column.EXPIRES)) {
        throw row.problem(unpaid, FindingCause.TRIAL_ROW);
      }
    }
    ImportedOrder earlier = continues ? openOrder : null;
    if (continues && (earlier == null || earlier.paidAt() == null)) {
      throw Finding.of(row.place(), FindingCause.ORDER_LEFT_OUT).raise();
    }
    List<Finding> notes = new ArrayList<>();
    Email buyer = email(row, Column.EMAIL).orElse(earlier == null ? null : earlier.email());
    ImportedStatus status = rights.status(row, !codes.isEmpty(), notes);
    if (earlier != null && earlier.refundedAt() != null) {
      status = ImportedStatus.REFUNDED;
    }
    // The first line's status could be that of its own code, or of the whole order.
    if (earlier != null
        && openIsWithheld
        && !RightsReader.stated(row, status).contains(Column.STATUS)) {
      throw row.problem(Column.STATUS, FindingCause.MISSING);
    }
    Instant boughtAt =
        past(row, Column.PAID_AT)
            .or(() -> past(row, Column.CREATED_AT))
            .orElse(earlier == null ? null : earlier.paidAt());
    ImportedOrder order = isOrder ? order(row, product, buyer, status, boughtAt) : earlier;
    List<ImportedRow> read = new ArrayList<>();
    if (status == ImportedStatus.UNPAID) {
      read.add(new ImportedRow(row.place(), order, null, Set.of(), List.of()));
    } else if (codes.isEmpty() && status.state() == LicenseStanding.State.ACTIVE) {
      notes.add(Finding.of(row.place(), FindingCause.PAID_WITHOUT_CODE));
      read.add(new ImportedRow(row.place(), order, null, Set.of(), notes));
    } else {
      Email owner = email(row, Column.RECIPIENT).orElse(buyer);
      Instant begun =
          past(row, Column.ACTIVATED_AT).orElse(isOnShelf(row, status, owner) ? null : boughtAt);
      LicenseTerms terms = (LicenseTerms) product.goods();
      List<String> devices = RightsReader.devices(row, codes.size());
      ImportedLicense.Rights granted =
          new ImportedLicense.Rights(
              status.state(),
              rights.term(row, status, begun),
              rights.seats(row, terms, Math.max(codes.size(), rowsOfOrder), devices.size(), notes),
              devices);
      rights.requireFitsSheet(row, granted);
      OrderNo no = order == null ? null : order.no();
      for (int i = 0; i < Math.max(1, codes.size()); i++) {
        ActivationCode code = codes.isEmpty() ? null : codes.get(i);
        ImportedLicense license =
            new ImportedLicense(code, owner, product, no, false, boughtAt, granted);
        read.add(
            new ImportedRow(
                row.place(),
                order,
                license,
                RightsReader.stated(row, status),
                i == 0 ? notes : List.of()));
      }
    }
    if (isOrder) {
      openOrder = order;
      openIsWithheld = status.state() != LicenseStanding.State.ACTIVE;
    }
    return read;
  }

  /** The date of a code on the shelf says when it was made, not when it was sold. */
  private static boolean isOnShelf(Row row, ImportedStatus status, @Nullable Email owner) {
    return status == ImportedStatus.UNUSED
        || ((owner == null || row.header().reads(Column.ACTIVATED_AT))
            && Stream.of(Column.PAID_AT, Column.ORDER_NO, Column.STATUS, Column.LICENSE_STATUS)
                .noneMatch(row::has));
  }

  private static List<ActivationCode> codes(Row row) {
    List<String> texts =
        row.exact(Column.CODE).stream()
            .map(
                cell ->
                    DASH.matcher(Normalizer.normalize(cell, Normalizer.Form.NFKC)).replaceAll("-"))
            .flatMap(BETWEEN_CODES::splitAsStream)
            .filter(text -> !text.isEmpty())
            .flatMap(text -> apart(row, text).stream())
            .toList();
    // A remark beside a code, such as "replaced", must not become a code that anyone can guess.
    if (texts.stream().map(String::length).distinct().count() > 1
        && texts.stream().anyMatch(text -> text.chars().noneMatch(Character::isDigit))) {
      throw row.problem(Column.CODE, FindingCause.BAD_CODE);
    }
    return texts.stream().map(text -> code(row, text)).toList();
  }

  /** A space stands between two codes, or between the groups of one. */
  private static List<String> apart(Row row, String text) {
    List<String> words = List.of(SPACE.split(text));
    if (words.stream().allMatch(WHOLE_CODE.asMatchPredicate())) {
      return words;
    }
    if (words.size() > 1
        && (words.stream().anyMatch(word -> word.contains("-") && word.length() >= SHORTEST_CODE)
            || words.stream().filter(word -> word.length() >= SHORTEST_CODE).count() > 1)) {
      throw row.problem(Column.CODE, FindingCause.BAD_CODE);
    }
    return List.of(text);
  }

  /** Only a code that its owner could type in and have found. */
  private static ActivationCode code(Row row, String text) {
    ActivationCode code = ActivationCode.of(text);
    if (CODE.matcher(text).matches()
        && ActivationCode.read(text) instanceof CodeReading.Found found
        && found.code().equals(code)) {
      return code;
    }
    throw row.problem(Column.CODE, FindingCause.BAD_CODE);
  }

  private static Optional<Email> email(Row row, Column column) {
    return row.text(column)
        .map(text -> AROUND_ADDRESS.matcher(text).replaceFirst("$1"))
        .map(
            text ->
                Email.parse(text).orElseThrow(() -> row.problem(column, FindingCause.BAD_EMAIL)));
  }

  private Optional<Instant> past(Row row, Column column) {
    Optional<Instant> time = row.time(column, zone);
    if (time.filter(now.plus(LEEWAY)::isBefore).isPresent()) {
      throw row.problem(column, FindingCause.IN_FUTURE, time.get().atZone(zone).toLocalDate());
    }
    return time;
  }

  private ImportedOrder order(
      Row row,
      Product product,
      @Nullable Email buyer,
      ImportedStatus status,
      @Nullable Instant boughtAt) {
    String no =
        number(row, Column.ORDER_NO)
            .orElseThrow(() -> row.problem(Column.ORDER_NO, FindingCause.MISSING));
    if (buyer == null) {
      throw row.problem(Column.EMAIL, FindingCause.MISSING);
    }
    if (boughtAt == null) {
      throw row.problem(Column.PAID_AT, FindingCause.MISSING);
    }
    Money price = row.money(Column.AMOUNT, mapping.currency());
    return new ImportedOrder(
        new OrderNo(no),
        product,
        price,
        buyer,
        epayMethod(row, price),
        past(row, Column.CREATED_AT).orElse(boughtAt),
        number(row, Column.TRADE_NO).orElse(null),
        status == ImportedStatus.UNPAID ? null : boughtAt,
        status == ImportedStatus.REFUNDED ? past(row, Column.REFUNDED_AT).orElse(boughtAt) : null);
  }

  private static Optional<String> number(Row row, Column column) {
    // In the form in which the console searches for it.
    Optional<String> number =
        row.exact(column).map(text -> Normalizer.normalize(text, Normalizer.Form.NFKC));
    if (number.isPresent()
        && (number.get().length() > MAX_NUMBER_LENGTH
            || !PlainText.isOneLine(number.get())
            || number.get().codePoints().noneMatch(Character::isLetterOrDigit))) {
      throw row.problem(column, FindingCause.BAD_ORDER_NO, MAX_NUMBER_LENGTH);
    }
    return number;
  }

  /** 易支付 takes only yuan, and is what the old back end used whatever it calls the method. */
  private static @Nullable PaymentMethod epayMethod(Row row, Money price) {
    String said = row.text(Column.METHOD).orElse("").toLowerCase(Locale.ROOT);
    if (!price.currency().equals(CurrencyCode.CNY)) {
      return null;
    }
    if (Stream.of("wx", "wechat", "微信").anyMatch(said::startsWith)) {
      return new PaymentMethod("wxpay");
    }
    if (said.startsWith("qq")) {
      return new PaymentMethod("qqpay");
    }
    return said.isEmpty()
            || row.exported()
            || Stream.of("alipay", "支付宝", "epay", "易支付").anyMatch(said::startsWith)
        ? new PaymentMethod("alipay")
        : null;
  }
}
