package dev.latchkey.client.internal.update;

import dev.latchkey.client.internal.net.ResumableDownload;
import dev.latchkey.client.internal.net.Transport;
import dev.latchkey.client.internal.problem.ProblemCode;
import dev.latchkey.client.internal.problem.ProblemException;
import dev.latchkey.client.internal.store.EncryptedStore;
import dev.latchkey.protocol.token.UpdateClaims;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Holds one update. A file gets its name only once its size and hash are the signed ones. */
public final class DownloadFolder {
  private static final String LOCK = "download.lock";
  private static final Pattern ENDING = Pattern.compile("(\\.tar)?\\.[a-z0-9]{1,10}$");

  /** Closing a second channel to the lock's file would drop this process's lock. */
  private static final Set<Path> IN_USE = ConcurrentHashMap.newKeySet();

  private final String app;
  private final EncryptedStore store;
  private final Path folder;
  private final Transport transport;

  public DownloadFolder(String app, EncryptedStore store, Transport transport) {
    this.app = app;
    this.store = store;
    this.folder = store.folder().resolve("updates");
    this.transport = transport;
  }

  Path fetch(UpdateClaims.Offered offered, LongPredicate proceed) throws ProblemException {
    Path whole = folder.resolve(nameOf(offered));
    Path part = folder.resolve(offered.sha256() + ".part");
    store.requireWritable();
    exclusively(
        () -> {
          deleteAllBut(Set.of(whole, part));
          if (!matches(whole, offered)) {
            Files.deleteIfExists(whole);
            ResumableDownload.run(transport, offered.url(), part, offered.size(), proceed);
            if (!matches(part, offered)) {
              Files.delete(part);
              throw new ProblemException(ProblemCode.UPDATE_ALTERED, offered.version());
            }
            EncryptedStore.move(part, whole);
          }
        });
    return whole;
  }

  /** As far as it can: an installer may still have its file open. */
  void clear() {
    try {
      if (Files.isDirectory(folder)) {
        exclusively(() -> deleteAllBut(Set.of()));
      }
    } catch (ProblemException e) {
      // The next check tries again.
    }
  }

  /** The server's name for it is not signed, so only its ending is used. */
  private String nameOf(UpdateClaims.Offered offered) {
    Matcher ending = ENDING.matcher(offered.name().toLowerCase(Locale.ROOT));
    return app + "-" + offered.version().canonical() + (ending.find() ? ending.group() : ".bin");
  }

  private void exclusively(EncryptedStore.Work work) throws ProblemException {
    if (!IN_USE.add(folder)) {
      throw new ProblemException(ProblemCode.DOWNLOAD_UNDER_WAY);
    }
    try (FileChannel lock =
        FileChannel.open(
            Files.createDirectories(folder).resolve(LOCK),
            StandardOpenOption.CREATE,
            StandardOpenOption.WRITE)) {
      if (lock.tryLock() == null) {
        throw new ProblemException(ProblemCode.DOWNLOAD_UNDER_WAY);
      }
      work.run();
    } catch (IOException e) {
      throw new ProblemException(ProblemCode.DOWNLOAD_NOT_SAVED, folder);
    } finally {
      IN_USE.remove(folder);
    }
  }

  private void deleteAllBut(Set<Path> kept) throws IOException {
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
      for (Path file : files) {
        // The user may have unpacked an archive here.
        if (!kept.contains(file) && !file.endsWith(LOCK) && Files.isRegularFile(file)) {
          Files.deleteIfExists(file);
        }
      }
    }
  }

  private static boolean matches(Path file, UpdateClaims.Offered offered) throws IOException {
    if (!Files.isRegularFile(file) || Files.size(file) != offered.size()) {
      return false;
    }
    try (DigestInputStream content =
        new DigestInputStream(Files.newInputStream(file), MessageDigest.getInstance("SHA-256"))) {
      content.transferTo(OutputStream.nullOutputStream());
      return HexFormat.of().formatHex(content.getMessageDigest().digest()).equals(offered.sha256());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
