package dev.latchkey.server.backoffice.backup;

import dev.latchkey.server.platform.i18n.Message;
import dev.latchkey.server.platform.values.PlainText;
import dev.latchkey.server.services.files.FileStore;
import dev.latchkey.server.services.files.FolderFileStore;
import dev.latchkey.server.services.files.HashingInput;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/**
 * The copies of release files and pictures, in a folder beside the backup. All backups in one place
 * share it: a file never changes, so each is copied once.
 */
public final class FileCopies {
  private final Path folder;
  private final FileStore copies;

  public FileCopies(Path backup) {
    folder = backup.toAbsolutePath().resolveSibling("latchkey-files");
    copies = new FolderFileStore(folder);
  }

  public Path folder() {
    return folder;
  }

  /** Each of these three returns what it could not do, in words. */
  public List<Message> takeFrom(FileStore shop, List<ListedFile> files) {
    try {
      copies.removeUnfinished(Instant.EPOCH);
    } catch (IOException e) {
      // The copying runs into the same trouble, and reports it.
    }
    return each(
        files,
        file -> {
          try {
            verify(file);
          } catch (IOException absentOrDamaged) {
            copy(file, shop, copies);
          }
        });
  }

  public List<Message> restoreTo(FileStore shop, List<ListedFile> files) {
    return each(
        files,
        file -> {
          if (lacks(shop, file)) {
            copy(file, copies, shop);
          }
        });
  }

  /** What {@link #restoreTo} would say. It writes nothing. */
  public List<Message> checkFor(FileStore shop, List<ListedFile> files) {
    return each(
        files,
        file -> {
          if (lacks(shop, file)) {
            verify(file);
          }
        });
  }

  private void verify(ListedFile file) throws IOException {
    try (InputStream content = checked(copies, file)) {
      content.transferTo(OutputStream.nullOutputStream());
    }
  }

  private static boolean lacks(FileStore shop, ListedFile file) throws IOException {
    return shop.sizeOf(file.id()).orElse(-1) != file.size();
  }

  private interface Step {
    void take(ListedFile file) throws IOException;
  }

  private static List<Message> each(List<ListedFile> files, Step step) {
    List<Message> failures = new ArrayList<>();
    for (ListedFile file : files) {
      try {
        step.take(file);
      } catch (NoSuchFileException e) {
        failures.add(Message.of("operator.files.missing", file.label()));
      } catch (Altered e) {
        failures.add(Message.of("operator.files.altered", file.label()));
      } catch (IOException e) {
        failures.add(
            Message.of("operator.files.failed", file.label(), PlainText.line(e.toString(), 300)));
      }
    }
    return failures;
  }

  private static void copy(ListedFile file, FileStore source, FileStore target) throws IOException {
    try (InputStream content = checked(source, file)) {
      target.write(file.id(), content);
    }
  }

  private static InputStream checked(FileStore source, ListedFile file) throws IOException {
    return new HashingInput(source.read(file.id()), "SHA-256") {
      @Override
      protected void atEnd() throws IOException {
        if (!hash().equals(file.sha256())) {
          throw new Altered();
        }
      }
    };
  }

  private static final class Altered extends IOException {}
}
