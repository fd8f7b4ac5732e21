package dev.latchkey.client.internal.device;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** Keeps the JDK and JNA from tripping over folders whose names the locale cannot spell. */
final class LocaleWorkarounds {
  private LocaleWorkarounds() {}

  /** Changes nothing unless a name is garbled. False if this JVM stays unable to log or connect. */
  static synchronized boolean apply() {
    if (isGarbled(System.getProperty("user.home")) && System.getProperty("jna.tmpdir") == null) {
      // JNA would make itself a home named "??????".
      System.setProperty("jna.tmpdir", System.getProperty("java.io.tmpdir"));
    }
    String current = System.getProperty("user.dir");
    if (!isGarbled(current)) {
      return true;
    }
    // The first logger loads FilePermission, which fails for good if it cannot parse user.dir.
    System.setProperty("user.dir", "/");
    try {
      var unused = System.getLogger(LocaleWorkarounds.class.getName());
      return true;
    } catch (LinkageError e) {
      return false;
    } finally {
      System.setProperty("user.dir", current);
    }
  }

  private static boolean isGarbled(String name) {
    try {
      var unused = Path.of(name);
      return false;
    } catch (InvalidPathException e) {
      return true;
    }
  }
}
