package dev.latchkey.server.backoffice.backup;

import static java.util.Objects.requireNonNull;

import com.mongodb.MongoException;
import dev.latchkey.server.platform.settings.StartRefused;
import dev.latchkey.server.platform.store.DirectStore;
import dev.latchkey.server.platform.store.StoreSettings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import java.time.Clock;

/** Takes a backup in the most exact way that the store offers. It only reads the store. */
public final class BackupService {
  private final StoreSettings settings;
  private final Clock clock;

  /** A backup, and whether it shows the store at one instant. */
  public record Taken(BackupSummary summary, boolean snapshot) {}

  public BackupService(StoreSettings settings, Clock clock) {
    this.settings = settings;
    this.clock = clock;
  }

  public Taken writeTo(Path file) {
    try (AtomicFile draft = new AtomicFile(file);
        DirectStore store = DirectStore.openShop(settings, this::noShop)) {
      Taken taken = copy(store, draft);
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

  private Taken copy(DirectStore store, AtomicFile draft) throws IOException {
    BackupWriter writer = new BackupWriter(draft.fromTheStart(), clock.instant());
    if (SnapshotCopy.attempt(store, writer)) {
      return new Taken(writer.finish(), true);
    }
    writer = new BackupWriter(draft.fromTheStart(), clock.instant());
    new OrderedCopy(store, writer, clock).run();
    return new Taken(writer.finish(), false);
  }

  private StartRefused noShop() {
    return StartRefused.because("operator.backup.no_shop", settings);
  }

  private static StartRefused cannotWrite(Path file, IOException cause) {
    return StartRefused.because(
        "operator.backup.not_writable", file, cause.getClass().getSimpleName());
  }
}
