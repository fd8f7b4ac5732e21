package dev.latchkey.server.services.files;

import dev.latchkey.server.platform.settings.Environment;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Path;
import java.time.Instant;
import java.util.OptionalLong;

/** Keeps files by id. Its {@code toString} tells an operator where they are. */
public interface FileStore extends AutoCloseable {
  /** The store that the settings name. Opening it touches nothing. */
  static FileStore of(Environment environment) {
    return S3Settings.from(environment)
        .<FileStore>map(S3FileStore::new)
        .orElseGet(() -> new FolderFileStore(environment.dataFolder().resolve("files")));
  }

  /** Where a download comes from. */
  sealed interface Source {}

  /** This server sends it. */
  record Local(Path file) implements Source {}

  /** The client fetches it from another host. */
  record Remote(URI url) implements Source {}

  /** All or nothing, also when {@code content} throws. The file is durable when this returns. */
  void write(FileId id, InputStream content) throws IOException;

  InputStream read(FileId id) throws IOException;

  /** Empty if there is no such file. */
  OptionalLong sizeOf(FileId id) throws IOException;

  /**
   * For one request, made at once.
   *
   * @param disposition the {@code Content-Disposition} that another host is to answer with
   * @param headOnly for a HEAD request
   */
  Source locate(FileId id, String disposition, boolean headOnly);

  void delete(FileId id) throws IOException;

  /** Removes what was left by servers that died while they wrote. */
  void removeUnfinished(Instant now) throws IOException;

  @Override
  void close();
}
