package dev.latchkey.embeddedstore.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;

/**
 * A commit that the store's file is known to have reached, noted beside it. After a crash, a file
 * that has lost its end looks like a whole, older one. The mark may lag, so it is never synced.
 */
record CommitMark(Path path) {
  private static final int MAX_BYTES = 64;

  static CommitMark of(Path storeFile) {
    return new CommitMark(storeFile.resolveSibling("store.commit"));
  }

  /** 0 if there is no readable mark. */
  long read() {
    try (InputStream in = Files.newInputStream(path)) {
      return CheckedText.unwrap(new String(in.readNBytes(MAX_BYTES), ISO_8859_1))
          .map(HexFormat::fromHexDigitsToLong)
          .orElse(0L);
    } catch (IOException e) {
      return 0;
    }
  }

  void write(long commit) {
    try {
      Files.writeString(path, CheckedText.wrap(HexFormat.of().toHexDigits(commit)), CREATE, WRITE);
    } catch (IOException ignored) {
      // The commit is on disk, and the earlier mark still holds.
    }
  }
}
