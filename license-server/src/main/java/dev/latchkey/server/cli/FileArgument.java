package dev.latchkey.server.cli;

import dev.latchkey.server.platform.settings.StartRefused;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** A file that a command names. Java reads it in the system's encoding, which may lack Chinese. */
final class FileArgument {
  private FileArgument() {}

  static Path resolve(String name) {
    try {
      return Path.of(name).toAbsolutePath();
    } catch (InvalidPathException e) {
      throw StartRefused.because("operator.file_name");
    }
  }
}
