package dev.latchkey.server.backoffice.backup;

import com.mongodb.MongoException;
import dev.latchkey.server.platform.crypto.Vault;
import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.server.platform.settings.StartRefused;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.platform.store.DirectStore;
import dev.latchkey.server.platform.store.EmbeddedScan;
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
  private final boolean acceptIncomplete;

  public RestoreService(Environment environment) {
    this(environment, false);
  }

  public RestoreService(Environment environment, boolean acceptIncomplete) {
    this.acceptIncomplete = acceptIncomplete;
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
    if (!summary.isComplete() && !acceptIncomplete) {
      throw StartRefused.because(
          "operator.restore.incomplete", file, EmbeddedScan.inWords(summary.lacking().get(0)));
    }
    if (formats.isEmpty() || keyChecks.isEmpty()) {
      throw StartRefused.because("operator.restore.no_shop", file);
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
        throw StartRefused.because("operator.restore.file_changed", file);
      }
      loader.finish();
      // The backup is the copy of the old format, so none is put aside.
      new Migrator(store.database(), Migration.all(), !store.isEmbedded(), Clock.systemUTC())
          .run(format -> {});
      return checked;
    } catch (MongoException e) {
      throw StartRefused.because("operator.restore.not_writable", e.getClass().getSimpleName());
    }
  }

  private StartRefused notEmpty() {
    return settings.mongodb().isPresent()
        ? StartRefused.because("operator.restore.database_not_empty", settings)
        : StartRefused.because(
            "operator.restore.folder_not_empty", settings, settings.embeddedFolder());
  }
}
