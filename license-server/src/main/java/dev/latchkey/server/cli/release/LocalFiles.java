package dev.latchkey.server.cli.release;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.latchkey.protocol.release.Artifact;
import dev.latchkey.server.platform.settings.StartRefused;
import dev.latchkey.server.services.files.HashingInput;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** Reads the files that the command line names. */
final class LocalFiles {
  private static final int MAX_TEXT_BYTES = 64 * 1_024;

  private LocalFiles() {}

  static Path path(String name) {
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw StartRefused.because("operator.file_name");
    }
  }

  static String text(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MAX_TEXT_BYTES + 1);
      if (bytes.length > MAX_TEXT_BYTES) {
        throw new IOException("Too large");
      }
      return decode(bytes);
    } catch (IOException e) {
      throw StartRefused.because("operator.release.unreadable_text", file, MAX_TEXT_BYTES / 1_024);
    }
  }

  /** UTF-8, or the UTF-16 that PowerShell writes. Anything else is refused, not guessed at. */
  private static String decode(byte[] bytes) throws IOException {
    boolean marked =
        bytes.length >= 2
            && ((bytes[0] == -1 && bytes[1] == -2) || (bytes[0] == -2 && bytes[1] == -1));
    String text =
        (marked ? StandardCharsets.UTF_16 : UTF_8)
            .newDecoder()
            .decode(ByteBuffer.wrap(bytes))
            .toString();
    if (text.indexOf(0) >= 0) {
      throw new IOException("Not text");
    }
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  static HashingInput hash(Path file) {
    try {
      if (!Files.isRegularFile(file)
          || Files.size(file) == 0
          || Files.size(file) > Artifact.MAX_SIZE) {
        throw new IOException("Not a release's file");
      }
      return HashingInput.sha256Of(Files.newInputStream(file));
    } catch (IOException e) {
      throw StartRefused.because("operator.release.unreadable_file", file);
    }
  }
}
