package dev.latchkey.server.disk;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** What a folder's file system can do. */
public final class Folders {
  private Folders() {}

  /** False on Windows. */
  public static boolean isPosix(Path path) {
    return path.getFileSystem().supportedFileAttributeViews().contains("posix");
  }

  /**
   * Makes a new or renamed file's name survive a power cut. Java cannot sync a folder on Windows,
   * where NTFS keeps names in the journal that syncing the file itself writes out.
   */
  public static void sync(Path folder) throws IOException {
    if (isPosix(folder)) {
      try (FileChannel entries = FileChannel.open(folder)) {
        entries.force(true);
      }
    }
  }
}
