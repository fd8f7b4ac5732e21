package dev.latchkey.server.backoffice.backup;

import static java.util.Objects.requireNonNull;

import com.mongodb.MongoException;
import dev.latchkey.embeddedstore.file.Damage;
import dev.latchkey.server.platform.settings.StartRefused;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.platform.store.DirectStore;
import dev.latchkey.server.platform.store.EmbeddedScan;
import dev.latchkey.server.platform.store.StoreSettings;
import dev.latchkey.server.services.files.AtomicFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;

/** Takes a backup in the most exact way that the store offers. It only reads the store. */
public final class BackupService {
  private final StoreSettings settings;
  private final Clock clock;

  /** A backup, whether it shows the store at one instant, and what damage the store has. */
  public record Taken(BackupSummary summary, boolean snapshot, List<Damage> damage) {}

  public BackupService(StoreSettings settings, Clock clock) {
    this.settings = settings;
    this.clock = clock;
  }

  public Taken writeTo(Path file) {
    try (AtomicFile draft = new AtomicFile(file)) {
      Taken taken = settings.mongodb().isPresent() ? copyMongoDb(draft) : copyEmbedded(draft);
      draft.publish();
      return taken;
    } catch (FileAlreadyExistsException e) {
      throw StartRefused.because("operator.backup.file_exists", file);
    } catch (IOException e) {
      throw cannotWrite(file, e);
    } catch (UncheckedIOException e) {
      throw cannotWrite(file, requireNonNull(e.getCause()));
    } catch (MongoException e) {
      throw StartRefused.because("operator.backup.unreadable", e.getClass().getSimpleName());
    }
  }

  private Taken copyMongoDb(AtomicFile draft) throws IOException {
    try (DirectStore store = DirectStore.openShop(settings, this::noShop)) {
      BackupWriter writer = new BackupWriter(draft.fromTheStart(), clock.instant());
      if (SnapshotCopy.attempt(store, writer)) {
        return new Taken(writer.finish(), true, List.of());
      }
      writer = new BackupWriter(draft.fromTheStart(), clock.instant());
      new OrderedCopy(store, writer, clock).run();
      return new Taken(writer.finish(), false, List.of());
    }
  }

  /** It learns the format on the way, as a damaged store may answer no query. */
  private Taken copyEmbedded(AtomicFile draft) throws IOException {
    BackupWriter writer = new BackupWriter(draft.fromTheStart(), clock.instant());
    List<Integer> formats = new ArrayList<>();
    EmbeddedScan.Found found =
        EmbeddedScan.copy(
            settings,
            (collection, document) -> {
              if (MetaDocuments.isFormat(collection, document)) {
                formats.add(MetaDocuments.versionIn(document));
              }
              writer.add(collection, document);
            });
    if (formats.isEmpty() && found.damage().isEmpty()) {
      throw noShop();
    }
    formats.forEach(Database::requireUsable);
    for (Damage each : found.lacking()) {
      writer.markLacking(each);
    }
    return new Taken(writer.finish(), true, found.damage());
  }

  private StartRefused noShop() {
    return StartRefused.because("operator.backup.no_shop", settings);
  }

  private static StartRefused cannotWrite(Path file, IOException cause) {
    return StartRefused.because(
        "operator.backup.not_writable", file, cause.getClass().getSimpleName());
  }
}
