package dev.latchkey.server.services.files;

import static java.util.Objects.requireNonNull;

import dev.latchkey.disk.Folders;
import dev.latchkey.disk.PrivateFiles;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** An owner-only file that gets its name only once it is whole and on disk. */
public final class AtomicFile implements AutoCloseable {
  private final Path target;
  private final Path draft;
  private final FileChannel channel;

  public AtomicFile(Path target) throws IOException {
    if (Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
      throw new FileAlreadyExistsException(target.toString());
    }
    this.target = target;
    draft = PrivateFiles.createTempFile(folder(), "latchkey-", ".partial");
    draft.toFile().deleteOnExit();
    channel = FileChannel.open(draft, StandardOpenOption.WRITE);
  }

  /** Drops whatever was written before. */
  public OutputStream fromTheStart() throws IOException {
    return Channels.newOutputStream(channel.truncate(0));
  }

  public void publish() throws IOException {
    channel.force(true);
    channel.close();
    Files.move(draft, target);
    Folders.syncName(target);
  }

  private Path folder() {
    return requireNonNull(target.toAbsolutePath().getParent());
  }

  @Override
  public void close() throws IOException {
    channel.close();
    Files.deleteIfExists(draft);
  }
}
