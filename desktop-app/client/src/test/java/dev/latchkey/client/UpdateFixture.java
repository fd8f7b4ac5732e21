package dev.latchkey.client;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;

/** Version 1.0 of an app, for which the server has version 1.1. */
abstract class UpdateFixture extends ClientFixture {
  final StandInReleases releases = server.releases;

  @BeforeEach
  void buildApp() {
    computer.configure(releases.settings());
  }

  static UpdateCheck check(Latchkey app) {
    return assertSucceeds(app.updates().check(Locale.US));
  }

  Update update() {
    return check(computer.open()).update().orElseThrow();
  }

  List<Path> downloads() throws IOException {
    try (Stream<Path> files =
        Files.list(Files.createDirectories(computer.licenseFile().resolveSibling("updates")))) {
      return files.filter(file -> !file.endsWith("download.lock")).toList();
    }
  }
}
