package dev.latchkey.server.backoffice.imports;

import static java.util.Objects.requireNonNull;

import dev.latchkey.server.backoffice.imports.files.Column;
import dev.latchkey.server.backoffice.imports.files.FilePosition;
import dev.latchkey.server.backoffice.imports.files.Finding;
import dev.latchkey.server.backoffice.imports.files.FindingCause;
import dev.latchkey.server.goods.licenses.issuing.LicenseChangeService;
import dev.latchkey.server.goods.licenses.repository.ImportedLicense;
import dev.latchkey.server.goods.licenses.rules.ChangeHistory;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseStanding;
import dev.latchkey.server.goods.licenses.rules.LicenseStanding.State;
import dev.latchkey.server.goods.licenses.rules.PaidChange;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.platform.values.Email;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Period;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Holds a stored license against its row, and makes it follow the row when the owner asks. */
@Singleton
final class LicenseCorrector {
  private final LicenseChangeService changes;
  private final Vendor vendor;
  private final Clock clock;

  LicenseCorrector(LicenseChangeService changes, Vendor vendor, Clock clock) {
    this.vendor = vendor;
    this.changes = changes;
    this.clock = clock;
  }

  private record Difference(Column column, Object here, Object inFile, Runnable apply) {}

  /** Only what the row states counts: a blank cell undoes nothing that staff have changed. */
  List<Finding> reconcile(ImportedRow read, License present, ImportOptions options) {
    // The file knows nothing of what was bought here since.
    License stored = ChangeHistory.withoutAny(present);
    boolean changed = present.changes().stream().anyMatch(PaidChange::isInForce);
    FilePosition place = read.place();
    ImportedLicense row = requireNonNull(read.license());
    if (stored.isRevoked()) {
      return row.rights().state() == State.REVOKED
          ? List.of()
          : List.of(Finding.of(place, FindingCause.STAYS_REVOKED));
    }
    List<Finding> findings = new ArrayList<>();
    if (row.owner() != null && stored.owner().takesMail() && !stored.owner().equals(row.owner())) {
      findings.add(Finding.of(place, FindingCause.OTHER_OWNER));
    }
    Period length = row.rights().term().length();
    if (length != null
        && row.rights().term().lastDay() == null
        && !length.equals(stored.terms().term())) {
      findings.add(Finding.in(place, Column.TERM, FindingCause.TERM_DIFFERS));
    }
    int inUse = stored.at(clock.instant()).seats().size();
    for (Difference each : differences(row, read.stated(), stored)) {
      FindingCause cause = options.update() ? FindingCause.CORRECTED : FindingCause.DIFFERS;
      if (changed && (each.column() == Column.SEATS || each.column() == Column.EXPIRES)) {
        cause = FindingCause.PAID_CHANGES;
      } else if (each.inFile() instanceof Integer seats && seats < inUse) {
        cause = FindingCause.SEATS_IN_USE;
      } else if (options.update() && !options.dryRun()) {
        try {
          each.apply().run();
        } catch (Refusal e) {
          cause = FindingCause.CHANGED_MEANWHILE;
        }
      }
      findings.add(Finding.in(place, each.column(), cause, each.here(), each.inFile()));
    }
    return findings;
  }

  private List<Difference> differences(ImportedLicense row, Set<Column> stated, License stored) {
    LicenseStanding here = stored.standing();
    State state = row.rights().state();
    String was = EnumNames.name(here.state());
    if (state == State.REVOKED) {
      return List.of(
          new Difference(
              Column.STATUS, was, EnumNames.name(state), () -> changes.revoke(stored.id())));
    }
    List<Difference> found = new ArrayList<>();
    if (stated.contains(Column.STATUS) && state != here.state()) {
      found.add(
          new Difference(
              Column.STATUS,
              was,
              EnumNames.name(state),
              () -> changes.suspend(stored.id(), state == State.SUSPENDED)));
    }
    ImportedLicense.Term term = row.rights().term();
    LocalDate lastDay = lastDayOf(row, stored);
    boolean endless =
        here.validThrough() == null && (here.termSet() || stored.terms().term() == null);
    if (term.perpetual() ? !endless : lastDay != null && !lastDay.equals(here.validThrough())) {
      found.add(
          new Difference(
              Column.EXPIRES,
              Objects.toString(here.validThrough(), endless ? "∞" : "—"),
              Objects.toString(lastDay, "∞"),
              () ->
                  changes.adjust(
                      stored.id(), now -> now.adjusted(null, lastDay, term.perpetual(), null))));
    }
    int seats = row.rights().seats();
    if (stated.contains(Column.SEATS) && seats != here.seats()) {
      found.add(
          new Difference(
              Column.SEATS,
              here.seats(),
              seats,
              () -> changes.adjust(stored.id(), now -> now.adjusted(seats, null, false, null))));
    }
    Email owner = row.owner();
    if (owner != null && owner.takesMail() && !stored.owner().takesMail()) {
      found.add(
          new Difference(
              Column.EMAIL, "—", owner.value(), () -> changes.changeOwner(stored.id(), owner)));
    }
    return found;
  }

  /** A corrected purchase date moves the end of the product's term with it. */
  private @Nullable LocalDate lastDayOf(ImportedLicense row, License stored) {
    ImportedLicense.Term term = row.rights().term();
    Period length = stored.terms().term();
    Instant begun = term.begunAt();
    boolean moved =
        row.issuedAt() != null
            && !vendor.dayOf(row.issuedAt()).equals(vendor.dayOf(stored.purchase().issuedAt()));
    return moved && begun != null && length != null && term.lastDay() == null && !term.perpetual()
        ? vendor.dayOf(begun).plus(length)
        : term.lastDay();
  }
}
