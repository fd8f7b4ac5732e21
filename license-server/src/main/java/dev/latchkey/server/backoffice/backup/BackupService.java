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
      throw new StartRefused(
          file + " exists, and is left as it is. Give the backup a new file name.",
          "该文件已存在，未作改动。请换一个新的文件名。");
    } catch (IOException e) {
      throw cannotWrite(file, e);
    } catch (UncheckedIOException e) {
      throw cannotWrite(file, requireNonNull(e.getCause()));
    } catch (MongoException e) {
      throw new StartRefused(
          "The database cannot be read ("
              + e.getClass().getSimpleName()
              + "), so there is no backup. Check that it runs, and the address and password, and try again.",
          "无法读取数据库，未生成备份。请检查它是否在运行，以及地址和密码，然后重试。");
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
    return new StartRefused(
        "There is no shop to back up ("
            + settings
            + "). Run this in the server's working folder, with its LATCHKEY_DATA and MONGODB_URI.",
        "此处没有商店数据。请在服务器的工作目录中，使用与它相同的 LATCHKEY_DATA 和 MONGODB_URI 运行。");
  }

  private static StartRefused cannotWrite(Path file, IOException cause) {
    return new StartRefused(
        file
            + " cannot be written ("
            + cause.getClass().getSimpleName()
            + "), so there is no backup. Choose a folder that exists, is writable and has free space.",
        "无法写入该文件，未生成备份。请选择已存在、可写且空间充足的文件夹。");
  }
}
