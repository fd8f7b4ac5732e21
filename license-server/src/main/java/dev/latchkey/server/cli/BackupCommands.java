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

/** {@code backup} and {@code restore}. They boot no server, which would write to the store. */
final class BackupCommands {
  private BackupCommands() {}

  static void backUp(Path file) {
    Launch.silenceLibraries();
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

  static void restore(Path file, boolean dryRun) {
    Launch.silenceLibraries();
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
