package dev.latchkey.server.backoffice.imports;

import dev.latchkey.protocol.Device;
import dev.latchkey.server.backoffice.imports.files.Column;
import dev.latchkey.server.backoffice.imports.files.ExportLayout;
import dev.latchkey.server.backoffice.imports.files.Finding;
import dev.latchkey.server.backoffice.imports.files.FindingCause;
import dev.latchkey.server.backoffice.imports.files.ImportMapping;
import dev.latchkey.server.backoffice.imports.files.Row;
import dev.latchkey.server.backoffice.imports.words.Heading;
import dev.latchkey.server.backoffice.imports.words.ImportedStatus;
import dev.latchkey.server.goods.licenses.repository.ImportedLicense;
import dev.latchkey.server.goods.licenses.rules.LicenseStanding;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.platform.values.PlainText;
import dev.latchkey.server.sales.catalog.LicenseTerms;
import java.text.Normalizer;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Period;
import java.time.ZoneId;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads what limits a row's license: its status, its term and its seats. */
final class RightsReader {
  static final List<Column> STATUSES = List.of(Column.STATUS, Column.LICENSE_STATUS);

  private static final int MAX_SEATS = 1_000;
  private static final Pattern COUNT =
      Pattern.compile("(?i)\\d{1,3}(\\.0+| ?(/|of) ?(\\d{1,3}|∞)| ?(台|devices?|pcs?))?");
  private static final Map<Column, ImportedStatus> FLAGS =
      Map.of(
          Column.REFUNDED, ImportedStatus.REFUNDED,
          Column.REVOKED, ImportedStatus.REVOKED,
          Column.SUSPENDED, ImportedStatus.SUSPENDED);

  private final ImportMapping mapping;
  private final ZoneId zone;
  private final LocalDate today;
  private final Map<String, Boolean> withdrawnSheets = new HashMap<>();

  RightsReader(ImportMapping mapping, ZoneId zone, Instant now) {
    this.mapping = mapping;
    this.zone = zone;
    this.today = LocalDate.ofInstant(now, zone);
  }

  /** Of all that the row says, what limits the license most. */
  ImportedStatus status(Row row, boolean hasCode, List<Finding> notes) {
    Set<ImportedStatus> said = EnumSet.of(ImportedStatus.GOOD);
    for (Column column : STATUSES) {
      row.text(column).ifPresent(word -> said.add(status(row, column, word, hasCode)));
    }
    if (!row.has(Column.STATUS)
        && (row.exported() || (!hasCode && row.header().layout() != ExportLayout.GUMROAD))) {
      throw row.problem(Column.STATUS, FindingCause.MISSING);
    }
    FLAGS.keySet().stream().sorted().filter(row::flag).map(FLAGS::get).forEach(said::add);
    if ((row.has(Column.ENABLED) && !row.flag(Column.ENABLED))
        || (row.flag(Column.DISPUTED) && !row.flag(Column.DISPUTE_WON))) {
      said.add(ImportedStatus.REVOKED);
    }
    Money back = row.has(Column.REFUNDED_AMOUNT) ? money(row, Column.REFUNDED_AMOUNT) : null;
    if (back != null && back.minorUnits() > 0) {
      Money paid = money(row, Column.AMOUNT);
      // A refund can include a tax that the amount does not.
      if (back.currency().equals(paid.currency()) && back.minorUnits() >= paid.minorUnits()) {
        said.add(ImportedStatus.REFUNDED);
      } else if (said.contains(ImportedStatus.REFUNDED)) {
        throw row.problem(Column.REFUNDED_AMOUNT, FindingCause.REFUND_UNCLEAR, back.display());
      } else {
        notes.add(Finding.of(row.place(), FindingCause.PARTLY_REFUNDED, back.display()));
      }
    } else if (!row.exported() && row.time(Column.REFUNDED_AT, zone).isPresent()) {
      said.add(ImportedStatus.REFUNDED);
    }
    return said.stream().max(Enum::compareTo).orElseThrow();
  }

  /** The old back end's "paid" is about the order, and says nothing against a suspension. */
  static Set<Column> stated(Row row, ImportedStatus status) {
    Set<Column> stated = EnumSet.noneOf(Column.class);
    if (status.state() != LicenseStanding.State.ACTIVE
        || row.has(Column.SUSPENDED)
        || (!row.exported() && STATUSES.stream().anyMatch(row::has))) {
      stated.add(Column.STATUS);
    }
    if (row.has(Column.SEATS)) {
      stated.add(Column.SEATS);
    }
    return stated;
  }

  ImportedLicense.Term term(Row row, ImportedStatus status, @Nullable Instant begun) {
    Period length = row.period(Column.TERM).orElse(null);
    Column end = row.has(Column.EXPIRES) || length != null ? Column.EXPIRES : Column.TERM;
    boolean perpetual = row.saysForever(end);
    if (end == Column.TERM && !row.holdsDay(end) && row.text(end).orElse("").matches("\\d{1,7}")) {
      throw row.problem(end, FindingCause.BAD_TERM, row.required(end));
    }
    LocalDate lastDay = perpetual ? null : row.time(end, zone).map(this::dayOf).orElse(null);
    if (!perpetual && lastDay == null && length == null && row.has(Column.RECURRENCE)) {
      lastDay = paidThrough(row, begun);
    }
    if (!perpetual && lastDay == null && length != null && begun != null) {
      lastDay = dayOf(begun).plus(length);
    }
    if (status == ImportedStatus.EXPIRED && lastDay == null && !perpetual) {
      throw row.problem(Column.EXPIRES, FindingCause.MISSING);
    }
    if (status == ImportedStatus.EXPIRED && (lastDay == null || lastDay.isAfter(today))) {
      throw row.problem(Column.EXPIRES, FindingCause.NOT_EXPIRED);
    }
    return new ImportedLicense.Term(begun, lastDay, perpetual, length);
  }

  /** People sort codes into sheets such as "Active" and "Refunded", and keep no status column. */
  void requireFitsSheet(Row row, ImportedLicense.Rights granted) {
    String sheet = row.place().sheet();
    LocalDate lastDay = granted.term().lastDay();
    if (sheet != null
        && granted.state() == LicenseStanding.State.ACTIVE
        && (lastDay == null || !lastDay.isBefore(today))
        && !row.has(Column.LICENSE_STATUS)
        && !row.has(Column.STATUS)
        && withdrawnSheets.computeIfAbsent(
            sheet, name -> Heading.of(name).hintsAt(Heading.Hint.WITHDRAWAL))) {
      throw row.problem(Column.STATUS, FindingCause.SHEET_UNCLEAR);
    }
  }

  /** A subscription may have gone on after a period that is over, so that one settles nothing. */
  private LocalDate paidThrough(Row row, @Nullable Instant chargedAt) {
    return row.period(Column.RECURRENCE)
        .flatMap(period -> Optional.ofNullable(chargedAt).map(at -> dayOf(at).plus(period)))
        .filter(day -> !day.isBefore(today))
        .orElseThrow(() -> row.problem(Column.RECURRENCE, FindingCause.END_UNKNOWN));
  }

  int seats(Row row, LicenseTerms terms, int codes, int devices, List<Finding> notes) {
    int allowed = allowed(row, terms, codes, notes);
    if (devices > allowed) {
      notes.add(Finding.of(row.place(), FindingCause.SEATS_RAISED, devices, allowed));
    }
    return Math.max(devices, allowed);
  }

  private static int allowed(Row row, LicenseTerms terms, int codes, List<Finding> notes) {
    if (row.saysForever(Column.SEATS)
        || (row.header().layout() == ExportLayout.LEMON_SQUEEZY
            && row.header().reads(Column.SEATS)
            && !row.has(Column.SEATS))) {
      notes.add(Finding.of(row.place(), FindingCause.SEATS_UNLIMITED, MAX_SEATS));
      return MAX_SEATS;
    }
    if (row.has(Column.SEATS)) {
      return count(row, Column.SEATS);
    }
    int quantity = row.has(Column.QUANTITY) ? count(row, Column.QUANTITY) : 1;
    if (quantity == 1 || quantity == codes) {
      return row.exported() ? 1 : terms.seats();
    }
    // Gumroad gives one key for all the units of a purchase.
    if (row.header().layout() == ExportLayout.GUMROAD) {
      return Math.min(MAX_SEATS, quantity * terms.seats());
    }
    throw row.problem(Column.QUANTITY, FindingCause.QUANTITY_UNCLEAR, quantity);
  }

  static List<String> devices(Row row, int codes) {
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
    // Under "Devices", 5 or 2/5 is a count, and a count could be the limit.
    if (!row.exported()
        && ids.size() == 1
        && (COUNT.matcher(ids.get(0)).matches() || row.saysForever(Column.DEVICES))) {
      throw row.problem(Column.DEVICES, FindingCause.QUANTITY_UNCLEAR, ids.get(0));
    }
    if (codes > 1 && !ids.isEmpty()) {
      throw row.problem(Column.DEVICES, FindingCause.DEVICES_UNCLEAR);
    }
    return ids;
  }

  private ImportedStatus status(Row row, Column column, String word, boolean hasCode) {
    ImportedStatus status =
        mapping
            .status(word)
            .or(() -> row.header().layout().status(word))
            .orElseThrow(() -> row.problem(column, FindingCause.BAD_STATUS, word));
    if (status == ImportedStatus.UNPAID && hasCode) {
      throw row.problem(column, FindingCause.UNPAID_WITH_CODE, word);
    }
    // There, a key that is "active" and has no order is on the shelf.
    if (status == ImportedStatus.GOOD
        && row.header().layout() == ExportLayout.WOOCOMMERCE
        && word.equalsIgnoreCase("active")
        && !row.has(Column.ORDER_NO)) {
      return ImportedStatus.UNUSED;
    }
    return status == ImportedStatus.EXPIRED && !hasCode ? ImportedStatus.UNPAID : status;
  }

  private Money money(Row row, Column column) {
    return row.money(column, mapping.currency());
  }

  private LocalDate dayOf(Instant at) {
    return LocalDate.ofInstant(at, zone);
  }

  private static int count(Row row, Column column) {
    String text = row.required(column);
    String digits =
        Normalizer.normalize(text, Normalizer.Form.NFKC)
            .replaceFirst("(?i)([.,]00?| ?(台|(seat|user|device|pc)s?))$", "");
    int count = digits.matches("\\d{1,4}") ? Integer.parseInt(digits) : 0;
    if (count < 1 || count > MAX_SEATS) {
      throw row.problem(column, FindingCause.BAD_SEATS, text, MAX_SEATS);
    }
    return count;
  }
}
