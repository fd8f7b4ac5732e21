package dev.latchkey.finder.cli;

import dev.latchkey.client.Latchkey;
import dev.latchkey.client.Outcome;
import dev.latchkey.client.Update;
import dev.latchkey.client.UpdateCheck;
import dev.latchkey.protocol.release.Version;
import dev.latchkey.protocol.token.UpdateClaims;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Optional;

/**
 * The verb {@code update}. It takes no notice of "later" and "skip", which are about the window.
 */
final class UpdateCommand {
  private static final int TENTHS = 10;

  private final Terminal terminal;
  private final Latchkey latchkey;
  private long tenthsShown;

  UpdateCommand(Terminal terminal, Latchkey latchkey) {
    this.terminal = terminal;
    this.latchkey = latchkey;
  }

  /** False if it failed, or if there is a newer version that it may not get. */
  boolean run(Arguments.UpdateStep last) {
    UpdateCheck check = valueOf(latchkey.updates().check(terminal.locale())).orElse(null);
    if (check == null) {
      return false;
    }
    check.update().ifPresent(update -> announce(update.version(), update.date(), update.notes()));
    boolean done =
        last == Arguments.UpdateStep.CHECK
            || check
                .update()
                .map(update -> get(update, check, last))
                .orElse(check.uncovered().isEmpty());
    check.uncovered().ifPresent(newer -> announceUncovered(newer, check));
    if (check.version().isEmpty()) {
      terminal.print(Message.UP_TO_DATE, latchkey.config().version().orElseThrow());
    }
    return done;
  }

  private boolean get(Update update, UpdateCheck check, Arguments.UpdateStep last) {
    if (!update.isInstallable()) {
      terminal.print(Message.UPDATE_BY_HAND, check.downloadPage());
      return false;
    }
    Optional<Path> file =
        valueOf(update.download(bytes -> showProgress(bytes * TENTHS / update.size())));
    file.ifPresent(saved -> terminal.print(Message.UPDATE_VERIFIED, saved));
    if (file.isEmpty() || last == Arguments.UpdateStep.DOWNLOAD) {
      return file.isPresent();
    }
    Optional<Update.Installation> result = valueOf(update.install());
    result.ifPresent(
        it ->
            terminal.print(
                switch (it) {
                  case INSTALLED -> Message.UPDATE_INSTALLED;
                  case STARTED -> Message.UPDATE_STARTED;
                  default -> Message.UPDATE_LEFT_TO_USER;
                },
                update.version()));
    return result.isPresent();
  }

  private boolean showProgress(long tenths) {
    if (tenths > tenthsShown) {
      tenthsShown = tenths;
      terminal.err().println(tenths * TENTHS + "%");
    }
    return true;
  }

  private void announceUncovered(UpdateClaims.Uncovered newer, UpdateCheck check) {
    announce(newer.version(), newer.date(), newer.notes());
    UpdateClaims.Renewal renewal = newer.renewal();
    if (renewal == null) {
      terminal.print(Message.UPDATE_UNCOVERED, newer.version(), check.downloadPage());
    } else {
      terminal.print(
          Message.UPDATE_RENEWAL,
          newer.version(),
          Terminal.printable(renewal.name()),
          Terminal.printable(renewal.price()),
          renewal.url());
    }
  }

  private void announce(Version version, LocalDate date, String notes) {
    terminal.print(Message.UPDATE_AVAILABLE, version, date);
    notes.lines().forEach(line -> terminal.out().println("  " + Terminal.printable(line)));
  }

  private <T> Optional<T> valueOf(Outcome<T> outcome) {
    if (outcome instanceof Outcome.Success<T> success) {
      return Optional.of(success.value());
    }
    terminal.err().println(((Outcome.Failure<T>) outcome).problem().message(terminal.locale()));
    return Optional.empty();
  }
}
