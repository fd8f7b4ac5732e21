package dev.latchkey.installer;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** What the client library adds to an app. */
final class ClientJars {
  static final long MAX_BYTES = 8_000_000;
  private static final Path TARGET = Path.of("../desktop-app/client/target");

  private ClientJars() {}

  static String classPath() throws IOException {
    Path client = TARGET.resolve("client-" + System.getProperty("latchkey.version") + ".jar");
    return client.toAbsolutePath()
        + File.pathSeparator
        + Files.readString(TARGET.resolve("dependencies.classpath"));
  }

  static long bytes() throws IOException {
    long total = 0;
    for (String jar : classPath().split(File.pathSeparator, -1)) {
      total += Files.size(Path.of(jar));
    }
    return total;
  }
}
