package dev.latchkey.server.goods.licenses.reminders;

import dev.latchkey.protocol.internal.Bytes;
import dev.latchkey.server.goods.licenses.rules.Coverage;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseStanding;
import dev.latchkey.server.goods.licenses.rules.PaidChange;
import dev.latchkey.server.goods.licenses.rules.Span;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.catalog.LicenseChange;
import dev.latchkey.server.services.mail.Mail;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.Period;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * One mail, which stands for all of an owner's licenses that end together.
 *
 * @param owner who gets it
 * @param ending what ends
 * @param lastDay when
 * @param daysBefore which of the reminders it is
 */
record Reminder(Email owner, Ending ending, LocalDate lastDay, int daysBefore) {
  private static final List<Integer> DAYS_BEFORE = List.of(30, 7, 1);

  /** A reminder that downtime has delayed for longer is left out. */
  private static final int MAX_DAYS_LATE = 2;

  private static final Pattern MAIL_ID =
      Pattern.compile("reminder-(term|updates)-(\\d{4}-\\d\\d-\\d\\d)-(\\d+)-\\w+");

  /** What can end, and the field that says when. */
  enum Ending {
    TERM("standing.validThrough"),
    UPDATES("standing.updatesThrough");

    final String field;

    Ending(String field) {
      this.field = field;
    }

    Span of(Coverage coverage) {
      return this == TERM ? coverage.term() : coverage.updates();
    }

    boolean isRenewedBy(LicenseChange change) {
      return (this == TERM ? change.term() : change.updates()) != null;
    }
  }

  /** The last days about which a reminder can be due. */
  static List<LocalDate> lastDaysDueOn(LocalDate today) {
    return IntStream.rangeClosed(0, DAYS_BEFORE.get(0))
        .filter(daysLeft -> stageAt(daysLeft).isPresent())
        .mapToObj(today::plusDays)
        .toList();
  }

  static Optional<Reminder> due(License license, Ending ending, LocalDate today, ZoneId zone) {
    LicenseStanding standing = license.standing();
    boolean term = ending == Ending.TERM;
    LocalDate lastDay = ending.of(license.coverage()).through();
    if (lastDay == null
        || standing.state() != LicenseStanding.State.ACTIVE
        || license.purchase().subscribed() != null
        || !license.owner().takesMail()) {
      return Optional.empty();
    }
    // Updates that last as long as the license are no loss of their own.
    if (!term && standing.validThrough() != null && !lastDay.isBefore(standing.validThrough())) {
      return Optional.empty();
    }

    LocalDate issued = LocalDate.ofInstant(license.purchase().issuedAt(), zone);
    LocalDate start = startOf(license, ending, lastDay);

    return stageAt(ChronoUnit.DAYS.between(today, lastDay))
        .filter(days -> !lastDay.minusDays(days).isBefore(issued))
        // Only in the second half: nobody wants "30 days left" on the day of buying a month.
        .filter(days -> !lastDay.minusDays(2L * days).isBefore(start))
        .map(days -> new Reminder(license.owner(), ending, lastDay, days));
  }

  /** Empty for any other mail. */
  static Optional<Reminder> of(Mail mail) {
    Matcher id = MAIL_ID.matcher(mail.id());
    return id.matches()
        ? Optional.of(
            new Reminder(
                mail.to(),
                Ending.valueOf(id.group(1).toUpperCase(Locale.ROOT)),
                LocalDate.parse(id.group(2)),
                Integer.parseInt(id.group(3))))
        : Optional.empty();
  }

  /** The same on every server, so that the mail is queued once. */
  String mailId() {
    byte[] address = Bytes.sha256(owner.value().getBytes(StandardCharsets.UTF_8));

    return String.join(
        "-",
        "reminder",
        EnumNames.name(ending),
        lastDay.toString(),
        Integer.toString(daysBefore),
        HexFormat.of().formatHex(address, 0, 16));
  }

  /** The day of the renewal that set the end, or else the product's period before the end. */
  private static LocalDate startOf(License license, Ending ending, LocalDate lastDay) {
    Period length = ending == Ending.TERM ? license.terms().term() : license.terms().updates();
    return license.changes().stream()
        .filter(change -> change.isInForce() && ending.isRenewedBy(change.change()))
        .filter(change -> lastDay.equals(ending.of(change.after()).through()))
        .map(PaidChange::day)
        .findFirst()
        .orElse(length == null ? LocalDate.MIN : lastDay.minus(length));
  }

  private static Optional<Integer> stageAt(long daysLeft) {
    return DAYS_BEFORE.stream()
        .filter(days -> daysLeft <= days && daysLeft >= Math.max(0, days - MAX_DAYS_LATE))
        .findFirst();
  }
}
