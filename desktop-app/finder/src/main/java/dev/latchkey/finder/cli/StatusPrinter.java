package dev.latchkey.finder.cli;

import dev.latchkey.client.License;
import dev.latchkey.client.LicenseStatus;
import java.util.Optional;

/**
 * Prints a status. Numbers go in as text: setting up a number format would show in the start time.
 */
final class StatusPrinter {
  private final Terminal terminal;

  StatusPrinter(Terminal terminal) {
    this.terminal = terminal;
  }

  void print(LicenseStatus status) {
    if (status.license().isPresent()) {
      print(status.license().get(), status);
    } else {
      terminal.print(Message.NOT_ACTIVATED);
    }
    if (status.problem().isPresent()) {
      terminal.out().println(status.problem().get().message(terminal.locale()));
    }
  }

  private void print(License license, LicenseStatus status) {
    String product = license.productName(terminal.locale());
    if (status.state() == LicenseStatus.State.TRIAL) {
      terminal.print(Message.TRIAL, product);
      terminal.print(Message.DAYS_LEFT, Integer.toString(status.trialDaysLeft()));
    } else if (status.isPro()) {
      terminal.print(Message.LICENSED, product);
    } else if (status.state() == LicenseStatus.State.EXPIRED) {
      terminal.print(Message.EXPIRED, product);
    } else {
      terminal.print(Message.LOCKED, product);
    }
    printIfAny(Message.CODE, license.maskedCode());
    terminal.print(Message.FEATURES, String.join(", ", license.features()));
    if (!license.isTrial()) {
      printTerms(license);
    }
  }

  private void printTerms(License license) {
    String seats = Integer.toString(license.seats());
    if (license.isFloating()) {
      terminal.print(Message.FLOATING_SEATS, seats);
    } else {
      terminal.print(Message.SEATS, seats);
    }
    if (license.validThrough().isEmpty()) {
      terminal.print(Message.PERPETUAL);
    }
    printIfAny(Message.VALID_THROUGH, license.validThrough());
    printIfAny(Message.UPDATES_THROUGH, license.updatesThrough());
  }

  private void printIfAny(Message line, Optional<?> value) {
    if (value.isPresent()) {
      terminal.print(line, value.get());
    }
  }
}
