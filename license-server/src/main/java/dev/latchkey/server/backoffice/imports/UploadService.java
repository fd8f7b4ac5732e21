package dev.latchkey.server.backoffice.imports;

import com.mongodb.MongoException;
import dev.latchkey.disk.PrivateFiles;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.server.platform.store.DaemonThreads;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.jboss.logging.Logger;

/** Imports uploaded files in the background, one at a time. They hold codes, so none is kept. */
@Singleton
public final class UploadService {
  private static final Logger LOG = Logger.getLogger(UploadService.class);

  private final ImportService imports;
  private final Path folder;
  private final Semaphore turn = new Semaphore(1);

  UploadService(ImportService imports, Environment environment) {
    this.imports = imports;
    this.folder = environment.dataFolder().resolve("imports");
  }

  /** Deletes what a server that died during an import left behind. */
  public void discardLeftovers() throws IOException {
    if (Files.isDirectory(folder) && turn.tryAcquire()) {
      try (Stream<Path> files = Files.list(folder)) {
        files.forEach(UploadService::delete);
      } finally {
        turn.release();
      }
    }
  }

  ImportRun start(InputStream body, String fileName, ImportOptions options) throws IOException {
    if (!turn.tryAcquire()) {
      throw Refusal.invalid("import_busy");
    }
    Path file = folder.resolve(UUID.randomUUID().toString());
    boolean handedOver = false;
    try {
      PrivateFiles.createFolders(folder);
      receive(body, file);
      ImportRun run = imports.begin(fileName, options.dryRun());
      DaemonThreads.named("import").newThread(() -> complete(run, file, options)).start();
      handedOver = true;
      return run;
    } finally {
      if (!handedOver) {
        release(file);
      }
    }
  }

  private void complete(ImportRun run, Path file, ImportOptions options) {
    try {
      ImportReport report;
      try {
        report = imports.read(run, file, options, progress -> {});
      } finally {
        // Before the report, so that whoever sees it finished can start the next.
        release(file);
      }
      imports.finish(run, report);
    } catch (MongoException e) {
      LOG.errorf("Import %s lost the database: %s", run.id(), e.getClass().getSimpleName());
    }
  }

  private static void receive(InputStream body, Path file) throws IOException {
    if (Files.copy(body, file) == 0) {
      throw Refusal.invalid("import_empty");
    }
  }

  private void release(Path file) {
    delete(file);
    turn.release();
  }

  private static void delete(Path file) {
    try {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      LOG.errorf("%s holds activation codes and could not be deleted: delete it by hand", file);
    }
  }
}
