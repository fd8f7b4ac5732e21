package dev.latchkey.server.backoffice.imports;

import dev.latchkey.server.backoffice.imports.files.Column;
import dev.latchkey.server.backoffice.imports.files.FilePosition;
import dev.latchkey.server.backoffice.imports.files.Finding;
import dev.latchkey.server.backoffice.imports.files.FindingCause;
import dev.latchkey.server.goods.licenses.issuing.LicenseChangeService;
import dev.latchkey.server.goods.licenses.repository.ImportedLicense;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseStanding;
import dev.latchkey.server.goods.licenses.rules.LicenseStanding.State;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.values.Email;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Holds a stored license against its row, and makes it follow the row when the owner asks. */
@Singleton
final class LicenseCorrector {
  private final LicenseChangeService changes;
  private final Clock clock;

  LicenseCorrector(LicenseChangeService changes, Clock clock) {
    this.changes = changes;
    this.clock = clock;
  }

  private record Difference(Column column, Object here, Object inFile, Runnable apply) {}

  /** Only what the row states counts: a blank cell undoes nothing that staff have changed. */
  List<Finding> reconcile(
      FilePosition place, ImportedLicense row, License stored, ImportOptions options) {
    if (stored.isRevoked()) {
      return row.rights().state() == State.REVOKED
          ? List.of()
          : List.of(Finding.of(place, FindingCause.STAYS_REVOKED));
    }
    List<Finding> findings = new ArrayList<>();
    if (row.owner() != null && stored.owner().takesMail() && !stored.owner().equals(row.owner())) {
      findings.add(Finding.of(place, FindingCause.OTHER_OWNER));
    }
    int inUse = stored.at(clock.instant()).seats().size();
    for (Difference each : differences(row, stored)) {
      FindingCause cause = options.update() ? FindingCause.CORRECTED : FindingCause.DIFFERS;
      if (each.inFile() instanceof Integer seats && seats < inUse) {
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

  private List<Difference> differences(ImportedLicense row, License stored) {
    LicenseStanding here = stored.standing();
    State state = row.rights().state();
    String was = EnumNames.name(here.state());
    if (state == State.REVOKED) {
      return List.of(
          new Difference(
              Column.STATUS, was, EnumNames.name(state), () -> changes.revoke(stored.id())));
    }
    List<Difference> found = new ArrayList<>();
    if (state != here.state()) {
      found.add(
          new Difference(
              Column.STATUS,
              was,
              EnumNames.name(state),
              () -> changes.suspend(stored.id(), state == State.SUSPENDED)));
    }
    ImportedLicense.Term term = row.rights().term();
    boolean endless =
        here.validThrough() == null && (here.termSet() || stored.terms().term() == null);
    if (term.perpetual()
        ? !endless
        : term.lastDay() != null && !Objects.equals(term.lastDay(), here.validThrough())) {
      found.add(
          new Difference(
              Column.EXPIRES,
              Objects.toString(here.validThrough(), endless ? "∞" : "—"),
              Objects.toString(term.lastDay(), "∞"),
              () ->
                  changes.adjust(
                      stored.id(),
                      now -> now.adjusted(null, term.lastDay(), term.perpetual(), null))));
    }
    Integer seats = row.rights().seats();
    if (seats != null && seats != here.seats()) {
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
}
