package dev.latchkey.server.cli;

import dev.latchkey.server.backoffice.backup.BackupService;
import dev.latchkey.server.backoffice.backup.BackupSummary;
import dev.latchkey.server.backoffice.backup.RestoreService;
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
    say("Backed up " + documents + " documents to " + file + ".", "已备份 " + documents + " 个文档。");
    if (!taken.snapshot()) {
      say(
          "MongoDB gave no snapshot, so what happened during the backup may be in it only in part.",
          "MongoDB 未提供快照，备份期间发生的变动可能只包含一部分。");
    }
    say(
        "The master key is not in the backup, and a restore needs it: keep master.key or LATCHKEY_MASTER_KEY in another place.",
        "备份不含主密钥，而恢复时需要它：请另行妥善保存 master.key 或 LATCHKEY_MASTER_KEY。");
  }

  private static void restore(Path file, boolean dryRun) {
    RestoreService restorer = new RestoreService(Environment.ofProcess());
    BackupSummary summary = dryRun ? restorer.check(file) : restorer.restore(file);
    String english = summary.documents() + " documents of " + summary.createdAt();
    String chinese = summary.createdAt() + " 的 " + summary.documents() + " 个文档";
    if (dryRun) {
      say(
          "The backup is whole, with "
              + english
              + ", and the master key fits. Nothing was written.",
          "备份完好，含 " + chinese + "，主密钥相符。未写入任何数据。");
    } else {
      say(
          "Restored " + english + ". Start the server with `latchkey serve`.",
          "已恢复 " + chinese + "，请用 latchkey serve 启动服务器。");
    }
  }

  private static void say(String english, String chinese) {
    System.out.println(english + " / " + chinese);
  }
}
