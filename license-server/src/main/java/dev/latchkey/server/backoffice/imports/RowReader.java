package dev.latchkey.server.backoffice.imports;

import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.protocol.CodeReading;
import dev.latchkey.protocol.Device;
import dev.latchkey.server.backoffice.imports.files.Column;
import dev.latchkey.server.backoffice.imports.files.Finding;
import dev.latchkey.server.backoffice.imports.files.FindingCause;
import dev.latchkey.server.backoffice.imports.files.Row;
import dev.latchkey.server.goods.licenses.repository.ImportedLicense;
import dev.latchkey.server.goods.licenses.rules.LicenseStanding;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.platform.values.PlainText;
import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.catalog.LicenseTerms;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.orders.model.ImportedOrder;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.payments.PaymentMethod;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes orders and licenses of rows. It needs no database. */
final class RowReader {
  private static final int MAX_SEATS = 1_000;
  private static final int MAX_NUMBER_LENGTH = 64;
  private static final Pattern NUMBER = Pattern.compile("[\\w.-]{1," + MAX_NUMBER_LENGTH + "}");
  private static final Pattern CODE = Pattern.compile("[\\w-]+( [\\w-]+)*");
  private static final Pattern DASH = Pattern.compile("[\\p{Pd}\\u2212]");
  private static final Pattern YUAN = Pattern.compile("[¥元\\s]|CNY|RMB");
  private static final Pattern GROUPED = Pattern.compile("\\d{1,3}(,\\d{3})+\\.\\d+");
  private static final Pattern DECIMAL_COMMA = Pattern.compile("\\d+(\\.\\d{3})*,\\d\\d?");
  private static final Pattern EXPONENT = Pattern.compile("\\d\\.\\d+[eE][+-]?\\d\\d?");
  private static final Pattern THOUSANDS = Pattern.compile("[1-9]\\d{0,2}\\.\\d{3}");

  private final List<Product> products;
  private final ZoneId zone;

  RowReader(List<Product> products, ZoneId zone) {
    this.products = products.stream().filter(product -> product.is(Goods.Kind.LICENSE)).toList();
    this.zone = zone;
  }

  ImportedRow read(Row row) {
    boolean isOrder = row.exported() || (row.has(Column.ORDER_NO) && row.has(Column.AMOUNT));
    ActivationCode code = code(row);
    if (code == null && !isOrder) {
      throw row.problem(Column.CODE, FindingCause.MISSING);
    }
    Email email =
        Email.parse(row.required(Column.EMAIL))
            .orElseThrow(() -> row.problem(Column.EMAIL, FindingCause.BAD_EMAIL));
    Product product = product(row);
    ImportedStatus status = status(row, code != null);
    Instant boughtAt =
        row.time(Column.PAID_AT, zone).or(() -> row.time(Column.CREATED_AT, zone)).orElse(null);
    ImportedOrder order = isOrder ? order(row, product, email, status, boughtAt) : null;
    if (status == ImportedStatus.UNPAID) {
      return new ImportedRow(row.place(), order, null, List.of());
    }
    if (code == null && status.state() == LicenseStanding.State.ACTIVE) {
      return new ImportedRow(
          row.place(),
          order,
          null,
          List.of(Finding.of(row.place(), FindingCause.PAID_WITHOUT_CODE)));
    }
    List<String> devices = devices(row);
    int seats = seats(row, product);
    ImportedLicense license =
        new ImportedLicense(
            code,
            email,
            product,
            order == null ? null : order.no(),
            boughtAt,
            lastDay(row),
            status.state(),
            Math.max(seats, devices.size()),
            devices);
    return new ImportedRow(
        row.place(),
        order,
        license,
        devices.size() > seats
            ? List.of(Finding.of(row.place(), FindingCause.SEATS_RAISED, devices.size(), seats))
            : List.of());
  }

  /** Only a code that its owner could type in and have found. */
  private static @Nullable ActivationCode code(Row row) {
    String cell = row.exact(Column.CODE).orElse(null);
    if (cell == null) {
      return null;
    }
    String text = DASH.matcher(Normalizer.normalize(cell, Normalizer.Form.NFKC)).replaceAll("-");
    ActivationCode code = ActivationCode.of(text);
    if (CODE.matcher(text).matches()
        && ActivationCode.read(text) instanceof CodeReading.Found found
        && found.code().equals(code)) {
      return code;
    }
    throw row.problem(Column.CODE, FindingCause.BAD_CODE);
  }

  private Product product(Row row) {
    String name =
        row.text(Column.PRODUCT)
            .or(() -> row.text(Column.PRODUCT_NAME))
            .orElseThrow(() -> row.problem(Column.PRODUCT, FindingCause.MISSING));
    List<Product> found =
        products.stream().filter(product -> product.id().value().equals(name)).toList();
    if (found.isEmpty() && !row.exported()) {
      found = products.stream().filter(product -> goesBy(product, name)).toList();
    }
    if (found.size() == 1) {
      return found.get(0);
    }
    throw row.problem(
        Column.PRODUCT,
        found.isEmpty() ? FindingCause.PRODUCT_UNKNOWN : FindingCause.PRODUCT_AMBIGUOUS,
        name);
  }

  private static boolean goesBy(Product product, String name) {
    return Stream.concat(
            Stream.of(product.id().value()), product.name().byLanguage().values().stream())
        .anyMatch(own -> folded(own).equalsIgnoreCase(folded(name)));
  }

  private static String folded(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFKC).replace(" ", "");
  }

  private static ImportedStatus status(Row row, boolean hasCode) {
    if (!row.has(Column.STATUS) && hasCode && !row.exported()) {
      return ImportedStatus.GOOD;
    }
    String word = row.required(Column.STATUS);
    ImportedStatus status =
        ImportedStatus.named(word)
            .orElseThrow(() -> row.problem(Column.STATUS, FindingCause.BAD_STATUS, word));
    if (status == ImportedStatus.EXPIRED && !hasCode) {
      return ImportedStatus.UNPAID;
    }
    if (status == ImportedStatus.EXPIRED && !row.has(Column.EXPIRES)) {
      throw row.problem(Column.EXPIRES, FindingCause.MISSING);
    }
    if (status == ImportedStatus.UNPAID && hasCode) {
      throw row.problem(Column.STATUS, FindingCause.UNPAID_WITH_CODE, word);
    }
    return status;
  }

  private ImportedOrder order(
      Row row, Product product, Email email, ImportedStatus status, @Nullable Instant boughtAt) {
    String no =
        number(row, Column.ORDER_NO)
            .orElseThrow(() -> row.problem(Column.ORDER_NO, FindingCause.MISSING));
    if (boughtAt == null) {
      throw row.problem(Column.PAID_AT, FindingCause.MISSING);
    }
    return new ImportedOrder(
        new OrderNo(no),
        product,
        price(row),
        email,
        method(row),
        row.time(Column.CREATED_AT, zone).orElse(boughtAt),
        number(row, Column.TRADE_NO).orElse(null),
        status == ImportedStatus.UNPAID ? null : boughtAt,
        status == ImportedStatus.REFUNDED
            ? row.time(Column.REFUNDED_AT, zone).orElse(boughtAt)
            : null);
  }

  private static Optional<String> number(Row row, Column column) {
    Optional<String> number = row.exact(column);
    if (number.isPresent() && !NUMBER.matcher(number.get()).matches()) {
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

  private static Money price(Row row) {
    String spelled = row.required(Column.AMOUNT);
    String unit = row.text(Column.CURRENCY).orElse("CNY").toUpperCase(Locale.ROOT);
    String text = YUAN.matcher(Normalizer.normalize(spelled, Normalizer.Form.NFKC)).replaceAll("");
    // 1.000 is one or a thousand.
    boolean unclear = THOUSANDS.matcher(text).matches();
    if (GROUPED.matcher(text).matches()) {
      text = text.replace(",", "");
    } else if (DECIMAL_COMMA.matcher(text).matches()) {
      text = text.replace(".", "").replace(',', '.');
    } else if (EXPONENT.matcher(text).matches() && new BigDecimal(text).scale() >= 2) {
      // With fewer digits, a spreadsheet may have rounded it.
      text = new BigDecimal(text).toPlainString();
    }
    CurrencyCode currency =
        CurrencyCode.parse(Set.of("RMB", "人民币").contains(unit) ? "CNY" : unit)
            .orElseThrow(() -> row.problem(Column.CURRENCY, FindingCause.BAD_AMOUNT, unit));
    return Money.parse(text, currency)
        .filter(money -> !unclear)
        .orElseThrow(() -> row.problem(Column.AMOUNT, FindingCause.BAD_AMOUNT, spelled));
  }

  private @Nullable LocalDate lastDay(Row row) {
    return row.time(Column.EXPIRES, zone).map(at -> LocalDate.ofInstant(at, zone)).orElse(null);
  }

  private static int seats(Row row, Product product) {
    String text = row.text(Column.SEATS).orElse(null);
    if (text == null) {
      return row.exported() ? 1 : ((LicenseTerms) product.goods()).seats();
    }
    String digits = Normalizer.normalize(text, Normalizer.Form.NFKC).replaceFirst("[.,]00?$", "");
    int seats = digits.matches("\\d{1,4}") ? Integer.parseInt(digits) : 0;
    if (seats < 1 || seats > MAX_SEATS) {
      throw row.problem(Column.SEATS, FindingCause.BAD_SEATS, text, MAX_SEATS);
    }
    return seats;
  }

  private static List<String> devices(Row row) {
    List<String> ids =
        Stream.concat(row.list(Column.DEVICES).stream(), row.list(Column.DEVICE).stream())
            .filter(id -> !id.isBlank())
            .distinct()
            .toList();
    if (ids.size() > MAX_SEATS
        || ids.stream()
            .anyMatch(id -> id.length() > Device.MAX_ID_LENGTH || !PlainText.isOneLine(id))) {
      throw row.problem(Column.DEVICES, FindingCause.BAD_DEVICES, MAX_SEATS, Device.MAX_ID_LENGTH);
    }
    return ids;
  }
}
