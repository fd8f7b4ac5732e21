package dev.latchkey.server.cli;

import dev.latchkey.embeddedstore.file.Damage;
import dev.latchkey.server.backoffice.backup.BackupService;
import dev.latchkey.server.backoffice.backup.BackupSummary;
import dev.latchkey.server.backoffice.backup.FileCopies;
import dev.latchkey.server.backoffice.backup.ListedFile;
import dev.latchkey.server.backoffice.backup.RestoreService;
import dev.latchkey.server.platform.i18n.Message;
import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.server.platform.store.EmbeddedScan;
import dev.latchkey.server.platform.store.StoreSettings;
import dev.latchkey.server.services.files.FileStore;
import java.nio.file.Path;
import java.time.Clock;
import java.time.ZoneOffset;
import java.util.List;

/** {@code backup} and {@code restore}. They boot no server, which would write to the store. */
final class BackupCommands {
  private BackupCommands() {}

  /** Returns the exit status. */
  static int backUp(Path file, boolean withoutFiles) {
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
    boolean copied = backUpFiles(new FileCopies(file), taken.summary().files(), withoutFiles);
    say("operator.backup.keep_master_key");
    return taken.damage().isEmpty() && copied ? 0 : 1;
  }

  private static boolean backUpFiles(FileCopies copies, List<ListedFile> files, boolean leaveOut) {
    if (files.isEmpty()) {
      return true;
    }
    if (leaveOut) {
      say("operator.backup.files_left_out", files.size());
      return true;
    }
    try (FileStore store = FileStore.of(Environment.ofProcess())) {
      return report(
          copies.takeFrom(store, files),
          Message.of("operator.backup.files", files.size(), copies.folder()),
          Message.of("operator.backup.files_lacking", copies.folder()));
    }
  }

  private static boolean report(List<Message> failures, Message done, Message lacking) {
    failures.forEach(BackupCommands::warn);
    if (failures.isEmpty()) {
      System.out.println(done.bilingual());
    } else {
      warn(lacking);
    }
    return failures.isEmpty();
  }

  /** Returns the exit status. */
  static int restore(Path file, boolean dryRun, boolean acceptIncomplete) {
    Launch.silenceLibraries();
    // Opened first, so that a mistake in its settings shows before the database is written.
    try (FileStore store = FileStore.of(Environment.ofProcess())) {
      List<ListedFile> files = restoreDatabase(file, dryRun, acceptIncomplete).files();
      FileCopies copies = new FileCopies(file);
      List<Message> failures =
          dryRun ? copies.checkFor(store, files) : copies.restoreTo(store, files);
      return files.isEmpty()
              || report(
                  failures,
                  Message.of("operator.restore.files", files.size()),
                  Message.of("operator.restore.files_lacking", copies.folder()))
          ? 0
          : 1;
    }
  }

  private static BackupSummary restoreDatabase(
      Path file, boolean dryRun, boolean acceptIncomplete) {
    RestoreService restorer = new RestoreService(Environment.ofProcess(), acceptIncomplete);
    BackupSummary summary = dryRun ? restorer.check(file) : restorer.restore(file);
    String checked = summary.isComplete() ? "operator.restore.whole" : "operator.restore.usable";
    say(dryRun ? checked : "operator.restore.done", summary.documents(), summary.createdAt());
    if (!summary.isComplete()) {
      warn(Message.of("operator.restore.lacking"));
      list(summary.lacking());
    }
    return summary;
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
