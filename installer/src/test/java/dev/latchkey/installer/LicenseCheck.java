package dev.latchkey.installer;

import dev.latchkey.client.Latchkey;
import dev.latchkey.client.LatchkeyConfig;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;

/** The least that a vendor's app does at its start. It exits with 0 only if it is licensed. */
final class LicenseCheck {
  private LicenseCheck() {}

  public static void main(String[] args) {
    try (Latchkey latchkey = Latchkey.open(LatchkeyConfig.bundledOr(Path.of(args[0])))) {
      if (!latchkey.hasFeature("pdf")) {
        throw new IllegalStateException("Not licensed");
      }
    }
  }

  /** This class and the client's jars. */
  static String classPath() throws IOException {
    return Path.of("target/test-classes").toAbsolutePath()
        + File.pathSeparator
        + ClientJars.classPath();
  }
}
