package dev.latchkey.server.cli;

import dev.latchkey.server.backoffice.backup.BackupService;
import dev.latchkey.server.backoffice.backup.BackupSummary;
import dev.latchkey.server.backoffice.backup.RestoreService;
import dev.latchkey.server.platform.i18n.Message;
import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.server.platform.store.StoreSettings;
import java.nio.file.Path;
import java.time.Clock;
import java.time.ZoneOffset;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;

/** {@code backup} and {@code restore}. They boot no server, which would write to the store. */
final class BackupCommands {
  private static final String DRY_RUN = "--dry-run";

  private BackupCommands() {}

  /** False unless the words are one of these commands, rightly used. */
  static boolean run(List<String> words) {
    List<String> plain = words.stream().filter(word -> !word.equals(DRY_RUN)).toList();
    if (plain.size() != 2 || plain.get(1).startsWith("-") || plain.get(1).isBlank()) {
      return false;
    }
    boolean dryRun = words.contains(DRY_RUN);
    if (words.get(0).equals("backup") && !dryRun) {
      backUp(prepare(plain.get(1)));
    } else if (words.get(0).equals("restore")) {
      restore(prepare(plain.get(1)), dryRun);
    } else {
      return false;
    }
    return true;
  }

  private static Path prepare(String file) {
    // Without Quarkus nothing sets the levels, and the store's libraries log whole documents.
    Logger.getLogger("").setLevel(Level.OFF);
    return FileArgument.resolve(file);
  }

  private static void backUp(Path file) {
    BackupService.Taken taken =
        new BackupService(
                StoreSettings.from(Environment.ofProcess()), Clock.tickSeconds(ZoneOffset.UTC))
            .writeTo(file);
    long documents = taken.summary().documents();
    say("operator.backup.done", documents, file);
    if (!taken.snapshot()) {
      say("operator.backup.no_snapshot");
    }
    say("operator.backup.keep_master_key");
  }

  private static void restore(Path file, boolean dryRun) {
    RestoreService restorer = new RestoreService(Environment.ofProcess());
    BackupSummary summary = dryRun ? restorer.check(file) : restorer.restore(file);
    say(
        dryRun ? "operator.restore.whole" : "operator.restore.done",
        summary.documents(),
        summary.createdAt());
  }

  private static void say(String key, Object... arguments) {
    System.out.println(Message.of(key, arguments).bilingual());
  }
}
