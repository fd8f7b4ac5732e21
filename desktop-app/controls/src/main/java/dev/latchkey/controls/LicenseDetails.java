package dev.latchkey.controls;

import atlantafx.base.theme.Styles;
import dev.latchkey.client.License;
import dev.latchkey.client.LicenseStatus;
import dev.latchkey.protocol.token.Validity;
import java.time.Instant;
import java.time.LocalDate;
import javafx.scene.control.Label;
import javafx.scene.layout.GridPane;

/** The table of what a license allows. */
final class LicenseDetails extends GridPane {
  private final ControlFactory controls;

  LicenseDetails(ControlFactory controls) {
    this.controls = controls;
    getStyleClass().add("facts");
  }

  void show(License license, LicenseStatus status) {
    getChildren().clear();
    if (license.isTrial()) {

      addDetail(Message.TIME_LEFT, controls.message(Message.DAYS, status.trialDaysLeft()));
      license
          .worksOfflineUntil()
          .ifPresent(end -> addDetail(Message.TRIAL_END, controls.date(end)));
      return;
    }
    license.maskedCode().ifPresent(code -> addDetail(Message.CODE, code.replace('*', '•')));
    addDetail(
        Message.TERM,
        license.validThrough().map(this::through).orElse(controls.message(Message.PERPETUAL)));
    license.updatesThrough().ifPresent(day -> addDetail(Message.UPDATES, through(day)));
    Message fixedSeats = license.seats() == 1 ? Message.ONE_SEAT : Message.SEVERAL_SEATS;
    addDetail(
        Message.SEATS,
        controls.message(
            license.isFloating() ? Message.FLOATING_SEATS : fixedSeats, license.seats()));
    addDetail(Message.CONFIRMED, controls.date(license.confirmedAt()));
    license
        .worksOfflineUntil()
        .filter(end -> !license.isFloating() && isBeforeEndOfTerm(end, license))
        .ifPresent(end -> addDetail(Message.CHECK_IN_BY, controls.date(end)));
  }

  private static boolean isBeforeEndOfTerm(Instant time, License license) {
    return license.validThrough().map(day -> time.isBefore(Validity.endOf(day))).orElse(true);
  }

  private String through(LocalDate day) {
    return controls.message(Message.THROUGH, controls.date(day));
  }

  private void addDetail(Message name, String value) {
    Label fact = new Label(value);
    Label label = controls.labelFor(fact, name);
    label.getStyleClass().add(Styles.TEXT_MUTED);
    addRow(getRowCount(), label, fact);
  }
}
