package dev.latchkey.embeddedstore.file;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.NonWritableChannelException;
import java.util.function.Function;
import org.h2.mvstore.SingleFileStore;
import org.h2.store.fs.FakeFileChannel;
import org.h2.store.fs.FileBaseDefault;
import org.h2.store.fs.FilePath;
import org.h2.store.fs.FilePathWrapper;

/**
 * Lets a second MVStore read an open file through the first one's channel. Another channel would
 * drop the file's lock when it closes, and Windows would not let it read. Public for H2 alone.
 */
public final class OpenFileView extends FilePathWrapper {
  private static final String SCHEME = "latchkey-view";

  // H2 makes its paths by reflection, so there is no other way to hand one the file.
  private static final ThreadLocal<SingleFileStore> OPENING = new ThreadLocal<>();

  static {
    FilePath.register(new OpenFileView());
  }

  /** Runs {@code opener} with a file name that leads to {@code file}. */
  static <T> T of(SingleFileStore file, Function<String, T> opener) {
    OPENING.set(file);
    try {
      return opener.apply(SCHEME + ":" + file.getFileName());
    } finally {
      OPENING.remove();
    }
  }

  @Override
  public String getScheme() {
    return SCHEME;
  }

  @Override
  public FileChannel open(String mode) {
    SingleFileStore file = requireNonNull(OPENING.get());
    return new FileBaseDefault() {
      @Override
      public synchronized int read(ByteBuffer into, long at) {
        int length = into.remaining();
        into.put(file.readFully(null, at, length));
        return length;
      }

      @Override
      public long size() {
        return file.size();
      }

      @Override
      public FileLock tryLock(long at, long length, boolean shared) {
        return new FileLock(FakeFileChannel.INSTANCE, at, length, shared) {
          @Override
          public boolean isValid() {
            return true;
          }

          @Override
          public void release() {}
        };
      }

      @Override
      public synchronized int write(ByteBuffer from, long at) {
        throw new NonWritableChannelException();
      }

      @Override
      protected void implTruncate(long size) {
        throw new NonWritableChannelException();
      }
    };
  }
}
