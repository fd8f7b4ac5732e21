package dev.latchkey.server.backoffice.backup;

import com.mongodb.MongoException;
import dev.latchkey.server.platform.crypto.Vault;
import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.server.platform.settings.StartRefused;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.platform.store.DirectStore;
import dev.latchkey.server.platform.store.StoreSettings;
import dev.latchkey.server.platform.store.migrations.Migration;
import dev.latchkey.server.platform.store.migrations.Migrator;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;

/** Checks a backup from end to end, and only then loads it into an empty store. */
public final class RestoreService {
  private final Environment environment;
  private final StoreSettings settings;

  public RestoreService(Environment environment) {
    this.environment = environment;
    this.settings = StoreSettings.from(environment);
  }

  /** Refuses a file that this release and this master key cannot use. It leaves the store alone. */
  public BackupSummary check(Path file) {
    List<Integer> formats = new ArrayList<>();
    List<String> keyChecks = new ArrayList<>();
    BackupSummary summary =
        BackupReader.read(
            file,
            (collection, document) -> {
              if (MetaDocuments.isFormat(collection, document)) {
                formats.add(MetaDocuments.versionIn(document));
              } else if (MetaDocuments.isKeyCheck(collection, document)) {
                keyChecks.add(document.getString("hash").getValue());
              }
            });
    if (formats.isEmpty() || keyChecks.isEmpty()) {
      throw new StartRefused(
          file + " holds no shop: its format or key record is missing. Use another backup.",
          "该备份中没有商店数据（缺少格式或密钥记录），请改用另一份备份。");
    }
    formats.forEach(Database::requireUsable);
    keyChecks.forEach(hash -> Vault.requireKeyOfBackup(environment, hash));
    return summary;
  }

  public BackupSummary restore(Path file) {
    BackupSummary checked = check(file);
    try (DirectStore store = DirectStore.open(settings)) {
      DocumentLoader loader = DocumentLoader.claim(store).orElseThrow(this::notEmpty);
      if (!BackupReader.read(file, loader).equals(checked)) {
        throw new StartRefused(
            file + " changed during the restore. Run the restore again.", "恢复期间文件被改动，请重新运行恢复。");
      }
      loader.finish();
      // The backup is the copy of the old format, so none is put aside.
      new Migrator(store.database(), Migration.all(), !store.isEmbedded(), Clock.systemUTC())
          .run(format -> {});
      return checked;
    } catch (MongoException e) {
      throw new StartRefused(
          "The database cannot be written ("
              + e.getClass().getSimpleName()
              + "). Check that it runs, its free space, and the address and password, then run the restore again.",
          "无法写入数据库。请检查它是否在运行、剩余空间以及地址和密码，然后重新运行恢复。");
    }
  }

  private StartRefused notEmpty() {
    return new StartRefused(
        "The store is not empty ("
            + settings
            + "), and is left as it is. "
            + (settings.mongodb().isPresent()
                ? "Name a new database in MONGODB_URI"
                : "Stop the server and move "
                    + settings.embeddedFolder()
                    + " aside, or choose a new LATCHKEY_DATA")
            + ", and restore before the first start.",
        "目标数据库不是空的，未作改动。"
            + (settings.mongodb().isPresent()
                ? "请在 MONGODB_URI 中指定一个新数据库"
                : "请停止服务器并移走 store 文件夹，或换一个新的 LATCHKEY_DATA")
            + "，并在首次启动前恢复。");
  }
}
