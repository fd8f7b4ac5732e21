package dev.latchkey.server.cli;

import dev.latchkey.embeddedstore.file.Damage;
import dev.latchkey.server.backoffice.backup.BackupService;
import dev.latchkey.server.backoffice.backup.BackupSummary;
import dev.latchkey.server.backoffice.backup.RestoreService;
import dev.latchkey.server.platform.i18n.Message;
import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.server.platform.store.EmbeddedScan;
import dev.latchkey.server.platform.store.StoreSettings;
import java.nio.file.Path;
import java.time.Clock;
import java.time.ZoneOffset;
import java.util.List;

/** {@code backup} and {@code restore}. They boot no server, which would write to the store. */
final class BackupCommands {
  private BackupCommands() {}

  /** Returns the exit status. */
  static int backUp(Path file) {
    Launch.silenceLibraries();
    BackupService.Taken taken =
        new BackupService(
                StoreSettings.from(Environment.ofProcess()), Clock.tickSeconds(ZoneOffset.UTC))
            .writeTo(file);
    long documents = taken.summary().documents();
    list(taken.damage());
    if (!taken.summary().isComplete()) {
      warn(Message.of("operator.backup.incomplete", documents, file));
    } else if (!taken.damage().isEmpty()) {
      warn(Message.of("operator.backup.whole_despite_damage", documents, file));
    } else {
      say("operator.backup.done", documents, file);
    }
    if (!taken.snapshot()) {
      say("operator.backup.no_snapshot");
    }
    say("operator.backup.keep_master_key");
    return taken.damage().isEmpty() ? 0 : 1;
  }

  static void restore(Path file, boolean dryRun, boolean acceptIncomplete) {
    Launch.silenceLibraries();
    RestoreService restorer = new RestoreService(Environment.ofProcess(), acceptIncomplete);
    BackupSummary summary = dryRun ? restorer.check(file) : restorer.restore(file);
    String checked = summary.isComplete() ? "operator.restore.whole" : "operator.restore.usable";
    say(dryRun ? checked : "operator.restore.done", summary.documents(), summary.createdAt());
    if (!summary.isComplete()) {
      warn(Message.of("operator.restore.lacking"));
      list(summary.lacking());
    }
  }

  private static void list(List<Damage> damage) {
    damage.forEach(each -> warn(EmbeddedScan.inWords(each)));
  }

  private static void warn(Message message) {
    System.err.println(message.bilingual());
  }

  private static void say(String key, Object... arguments) {
    System.out.println(Message.of(key, arguments).bilingual());
  }
}
