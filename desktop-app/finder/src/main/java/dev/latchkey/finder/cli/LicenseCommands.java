package dev.latchkey.finder.cli;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.client.Devices;
import dev.latchkey.client.Latchkey;
import dev.latchkey.client.LicenseStatus;
import dev.latchkey.client.OfflineTicket;
import dev.latchkey.client.Outcome;
import dev.latchkey.finder.cli.Arguments.Verb;
import dev.latchkey.protocol.SeatList;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Every verb but {@code status}, which has to start fast and so does not load this class. */
final class LicenseCommands {
  private final Terminal terminal;
  private final Latchkey latchkey;

  LicenseCommands(Terminal terminal, Latchkey latchkey) {
    this.terminal = terminal;
    this.latchkey = latchkey;
  }

  /** Whether it worked. */
  boolean run(Arguments.Command command) {
    Consumer<LicenseStatus> printStatus = new StatusPrinter(terminal)::print;
    if (command instanceof Arguments.Activate activate) {
      return report(latchkey.activate(activate.code()), printStatus);
    } else if (command instanceof Arguments.Redeem redeem) {
      return report(
          latchkey.shop().redeem(redeem.code(), terminal.locale()), terminal.out()::println);
    } else if (command instanceof Arguments.ListDevices list) {
      return report(devices(list.code()).list(), this::printSeats);
    } else if (command instanceof Arguments.FreeSeat free) {
      return report(devices(free.code()).free(free.seatId()), this::printSeats);
    } else if (command instanceof Arguments.OfflineRequest request) {
      return save(
          latchkey.offline().requestActivation(request.code()),
          request.file(),
          Message.REQUEST_SAVED);
    } else if (command instanceof Arguments.OfflineImport file) {
      return report(latchkey.offline().importLicense(file.file()), printStatus);
    } else if (command instanceof Arguments.OfflineDeactivate request) {
      return save(latchkey.offline().deactivate(), request.file(), Message.DEACTIVATION_SAVED);
    } else if (command instanceof Arguments.UpdateStep last) {
      return new UpdateCommand(terminal, latchkey).run(last);
    } else if (command == Verb.DEACTIVATE) {
      return report(latchkey.deactivate(), status -> terminal.print(Message.DEACTIVATED));
    }
    return report(command == Verb.TRIAL ? latchkey.startTrial() : latchkey.refresh(), printStatus);
  }

  private Devices devices(@Nullable String code) {
    return code == null ? latchkey.devices() : latchkey.devices(code);
  }

  private boolean save(Outcome<OfflineTicket> ticket, Path file, Message done) {
    return ticket instanceof Outcome.Success<OfflineTicket> made
        ? report(
            made.value().saveTo(file, terminal.locale()),
            saved -> terminal.print(done, saved, latchkey.config().offlinePage()))
        : report(ticket, none -> {});
  }

  // One line a computer, with tabs between its id, its name and the day it was last seen.
  private void printSeats(SeatList list) {
    terminal.print(Message.SEATS_IN_USE, list.devices().size(), list.seats());
    for (SeatList.Entry device : list.devices()) {
      terminal
          .out()
          .println(
              String.join(
                  "\t",
                  Terminal.printable(device.id()),
                  Terminal.printable(requireNonNullElse(device.name(), "-")),
                  day(device.lastSeenAt())
                      + (device.current() ? "\t" + terminal.message(Message.THIS_COMPUTER) : "")));
    }
    Instant next = list.nextReleaseAt();
    if (list.ownerFreesSeats()) {
      terminal.print(Message.OWNER_FREES);
    } else if (next == null) {
      terminal.print(Message.RELEASES_LEFT, list.releasesLeft());
    } else {
      terminal.print(Message.NEXT_RELEASE, day(next));
    }
  }

  private <T> boolean report(Outcome<T> outcome, Consumer<? super T> onSuccess) {
    if (outcome instanceof Outcome.Success<T> success) {
      onSuccess.accept(success.value());
      return true;
    }
    terminal.err().println(((Outcome.Failure<T>) outcome).problem().message(terminal.locale()));
    return false;
  }

  private static LocalDate day(Instant time) {
    return LocalDate.ofInstant(time, ZoneId.systemDefault());
  }
}
