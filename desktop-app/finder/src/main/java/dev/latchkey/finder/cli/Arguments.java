package dev.latchkey.finder.cli;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A parsed command line. */
record Arguments(Command command, @Nullable Path config) {
  sealed interface Command {}

  record OpenWindow(@Nullable Path folder) implements Command {}

  record Activate(String code) implements Command {}

  record Redeem(String code) implements Command {}

  /** With a null code, about the license that is held. */
  record ListDevices(@Nullable String code) implements Command {}

  record FreeSeat(String seatId, @Nullable String code) implements Command {}

  record OfflineRequest(String code, Path file) implements Command {}

  record OfflineImport(Path file) implements Command {}

  record OfflineDeactivate(Path file) implements Command {}

  /** How far {@code update} goes. */
  enum UpdateStep implements Command {
    CHECK,
    DOWNLOAD,
    INSTALL
  }

  enum Verb implements Command {
    STATUS,
    TRIAL,
    REFRESH,
    DEACTIVATE,
    HELP
  }

  /**
   * Empty if the words are not a command.
   *
   * @throws InvalidPathException if a path has characters that the system or the locale lacks
   */
  static Optional<Arguments> parse(List<String> args) {
    Path config = null;
    Path folder = null;
    List<String> words = new ArrayList<>();
    for (Iterator<String> rest = args.iterator(); rest.hasNext(); ) {
      String word = rest.next();
      if (word.equals("--help") || word.equals("-h")) {
        return Optional.of(new Arguments(Verb.HELP, null));
      } else if (word.equals("--config") && rest.hasNext()) {
        config = Path.of(rest.next());
      } else if (word.equals("--folder") && rest.hasNext()) {
        folder = Path.of(rest.next());
      } else if (word.startsWith("--")) {
        return Optional.empty();
      } else {
        words.add(word);
      }
    }
    Command command = words.isEmpty() ? new OpenWindow(folder) : verbIn(words);
    return command == null || (folder != null && !words.isEmpty())
        ? Optional.empty()
        : Optional.of(new Arguments(command, config));
  }

  private static @Nullable Command verbIn(List<String> words) {
    int count = words.size();
    return switch (words.get(0)) {
      case "status" -> count == 1 ? Verb.STATUS : null;
      case "trial" -> count == 1 ? Verb.TRIAL : null;
      case "refresh" -> count == 1 ? Verb.REFRESH : null;
      case "deactivate" -> count == 1 ? Verb.DEACTIVATE : null;
      case "activate" -> count > 1 ? new Activate(code(words, 1, count)) : null;
      case "redeem" -> count > 1 ? new Redeem(code(words, 1, count)) : null;
      case "devices" -> new ListDevices(count > 1 ? code(words, 1, count) : null);
      case "free" ->
          count > 1 ? new FreeSeat(words.get(1), count > 2 ? code(words, 2, count) : null) : null;
      case "offline-request" ->
          count > 2
              ? new OfflineRequest(code(words, 1, count - 1), Path.of(words.get(count - 1)))
              : null;
      case "offline-import" -> count == 2 ? new OfflineImport(Path.of(words.get(1))) : null;
      case "offline-deactivate" -> count == 2 ? new OfflineDeactivate(Path.of(words.get(1))) : null;
      case "update" ->
          count == 1 ? UpdateStep.INSTALL : count == 2 ? stepNamed(words.get(1)) : null;
      default -> null;
    };
  }

  private static @Nullable UpdateStep stepNamed(String word) {
    return switch (word) {
      case "check" -> UpdateStep.CHECK;
      case "download" -> UpdateStep.DOWNLOAD;
      default -> null;
    };
  }

  // The shell splits a code that was pasted with spaces in it.
  private static String code(List<String> words, int from, int to) {
    return String.join(" ", words.subList(from, to));
  }
}
