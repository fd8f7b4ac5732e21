package dev.latchkey.server.backoffice.imports;

import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.protocol.CodeReading;
import dev.latchkey.server.backoffice.imports.files.Column;
import dev.latchkey.server.backoffice.imports.files.Finding;
import dev.latchkey.server.backoffice.imports.files.FindingCause;
import dev.latchkey.server.backoffice.imports.files.ImportMapping;
import dev.latchkey.server.backoffice.imports.files.ImportedStatus;
import dev.latchkey.server.backoffice.imports.files.Row;
import dev.latchkey.server.goods.licenses.repository.ImportedLicense;
import dev.latchkey.server.goods.licenses.rules.LicenseStanding;
import dev.latchkey.server.platform.values.Email;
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
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes orders and licenses of rows. It needs no database. */
final class RowReader {
  private static final int MAX_NUMBER_LENGTH = 64;
  private static final Pattern CODE = Pattern.compile("[\\w-]+( [\\w-]+)*");
  private static final Pattern DASH = Pattern.compile("[\\p{Pd}\\u2212]");
  private static final Pattern BETWEEN_CODES = Pattern.compile("\\s*[,;|、\\r\\n][,;|、\\s]*");
  private static final Pattern WHOLE_CODE = Pattern.compile("\\w{12,}|(?=.{9})\\w+(-\\w+)+");

  /** The file's time zone may be up to a day ahead of the shop's. */
  private static final Duration LEEWAY = Duration.ofDays(1);

  private final ProductMatcher products;
  private final RightsReader rights;
  private final ImportMapping mapping;
  private final ZoneId zone;
  private final Instant now;

  RowReader(List<Product> products, ImportMapping mapping, ZoneId zone, Instant now) {
    this.products = new ProductMatcher(products, mapping);
    this.rights = new RightsReader(mapping, zone, now);
    this.mapping = mapping;
    this.zone = zone;
    this.now = now;
  }

  /** One for each of the row's codes, and none when the owner leaves its product out. */
  List<ImportedRow> read(Row row) {
    Product product = products.productOf(row).orElse(null);
    if (product == null) {
      return List.of();
    }
    boolean isOrder = row.exported() || (row.has(Column.ORDER_NO) && row.has(Column.AMOUNT));
    List<ActivationCode> codes = codes(row);
    if (codes.isEmpty() && !isOrder) {
      throw row.problem(Column.CODE, FindingCause.MISSING);
    }
    if (row.flag(Column.TEST)) {
      throw row.problem(Column.TEST, FindingCause.TEST_ROW);
    }
    row.requireNothingHidden();
    Email buyer = email(row, Column.EMAIL).orElse(null);
    ImportedStatus status = rights.status(row, !codes.isEmpty());
    Instant boughtAt =
        past(row, Column.PAID_AT).or(() -> past(row, Column.CREATED_AT)).orElse(null);
    ImportedOrder order = isOrder ? order(row, product, buyer, status, boughtAt) : null;
    if (status == ImportedStatus.UNPAID) {
      return List.of(new ImportedRow(row.place(), order, null, List.of()));
    }
    List<Finding> notes = new ArrayList<>();
    if (codes.isEmpty() && status.state() == LicenseStanding.State.ACTIVE) {
      notes.add(Finding.of(row.place(), FindingCause.PAID_WITHOUT_CODE));
      return List.of(new ImportedRow(row.place(), order, null, notes));
    }
    LicenseTerms terms = (LicenseTerms) product.goods();
    Email owner = email(row, Column.RECIPIENT).orElse(buyer);
    List<String> devices = RightsReader.devices(row);
    Integer seats = rights.seats(row, terms, codes.size(), notes);
    int allowed = seats == null ? terms.seats() : seats;
    if (devices.size() > allowed) {
      notes.add(Finding.of(row.place(), FindingCause.SEATS_RAISED, devices.size(), allowed));
      seats = devices.size();
    }
    // The date of a code on the shelf says when it was made, not when it was sold.
    boolean onShelf =
        status == ImportedStatus.UNUSED
            || (owner == null
                && Stream.of(Column.PAID_AT, Column.ORDER_NO, Column.STATUS, Column.LICENSE_STATUS)
                    .noneMatch(row::has));
    Instant begun = row.time(Column.ACTIVATED_AT, zone).orElse(onShelf ? null : boughtAt);
    ImportedLicense.Rights granted =
        new ImportedLicense.Rights(
            status.state(), rights.term(row, terms, status, begun), seats, devices);
    OrderNo no = order == null ? null : order.no();
    List<ImportedRow> read = new ArrayList<>();
    for (int i = 0; i < Math.max(1, codes.size()); i++) {
      ActivationCode code = codes.isEmpty() ? null : codes.get(i);
      ImportedLicense license =
          new ImportedLicense(code, owner, product, no, false, boughtAt, granted);
      read.add(new ImportedRow(row.place(), order, license, i == 0 ? notes : List.of()));
    }
    return read;
  }

  private static List<ActivationCode> codes(Row row) {
    return row.exact(Column.CODE).stream()
        .map(cell -> DASH.matcher(Normalizer.normalize(cell, Normalizer.Form.NFKC)).replaceAll("-"))
        .flatMap(BETWEEN_CODES::splitAsStream)
        .filter(text -> !text.isEmpty())
        .flatMap(text -> apart(row, text).stream())
        .map(text -> code(row, text))
        .toList();
  }

  /** A space stands between two codes, or between the groups of one. */
  private static List<String> apart(Row row, String text) {
    List<String> words = List.of(text.split("\\s+"));
    if (words.stream().allMatch(WHOLE_CODE.asMatchPredicate())) {
      return words;
    }
    if (words.size() > 1 && words.stream().anyMatch(word -> word.length() > 8)) {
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
    return new ImportedOrder(
        new OrderNo(no),
        product,
        row.money(mapping.currency()),
        buyer,
        method(row),
        past(row, Column.CREATED_AT).orElse(boughtAt),
        number(row, Column.TRADE_NO).orElse(null),
        status == ImportedStatus.UNPAID ? null : boughtAt,
        status == ImportedStatus.REFUNDED ? past(row, Column.REFUNDED_AT).orElse(boughtAt) : null);
  }

  private static Optional<String> number(Row row, Column column) {
    Optional<String> number = row.exact(column);
    if (number.isPresent()
        && (number.get().length() > MAX_NUMBER_LENGTH
            || !PlainText.isOneLine(number.get())
            || number.get().codePoints().noneMatch(Character::isLetterOrDigit))) {
      throw row.problem(column, FindingCause.BAD_ORDER_NO, MAX_NUMBER_LENGTH);
    }
    return number;
  }

  private static PaymentMethod method(Row row) {
    return new PaymentMethod(
        switch (row.text(Column.METHOD).orElse("").toLowerCase(Locale.ROOT)) {
          case "wxpay", "wechat", "微信", "微信支付" -> "wxpay";
          case "qqpay", "qq", "qq钱包" -> "qqpay";
          default -> "alipay";
        });
  }
}
