package dev.latchkey.server.backoffice.backup;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.regex.Pattern;

/** What the writer and the reader agree on. docs/reference/backup-format.md describes the file. */
final class FileFormat {
  static final String NAME = "latchkey-backup";
  static final int VERSION = 1;

  /** Twice MongoDB's largest document. */
  static final int MAX_LINE_BYTES = 32 << 20;

  static final Pattern COLLECTION = Pattern.compile("(?!system\\.)[^$\\p{Cntrl}]{1,120}");

  private FileFormat() {}

  static MessageDigest newDigest() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
