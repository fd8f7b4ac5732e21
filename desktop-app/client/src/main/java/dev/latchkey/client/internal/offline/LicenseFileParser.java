package dev.latchkey.client.internal.offline;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.latchkey.client.internal.problem.ProblemCode;
import dev.latchkey.client.internal.problem.ProblemException;
import dev.latchkey.protocol.OfflineRequest;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Finds the token in a license file, whatever editors and mail programs did to it on the way. */
final class LicenseFileParser {
  static final int MAX_BYTES = 256 * 1024;
  // Every token's header starts with {"alg".
  private static final String TOKEN_START = "eyJhbGci";
  private static final int SIGNATURE_LENGTH = 86;

  private LicenseFileParser() {}

  static String tokenIn(Path file) throws ProblemException {
    // A token is ASCII. Dropping all else undoes UTF-16, byte-order marks, wrapping and quoting.
    String text = new String(bytesOf(file), ISO_8859_1).replaceAll("[^\\w.-]", "");
    int start = text.indexOf(TOKEN_START);
    String[] parts = text.substring(Math.max(0, start)).split("\\.", 3);
    if (start < 0 || parts.length < 3 || parts[2].length() < SIGNATURE_LENGTH) {
      throw new ProblemException(
          OfflineRequest.find(text).isPresent()
              ? ProblemCode.IMPORT_IS_REQUEST
              : ProblemCode.IMPORT_NOT_A_LICENSE);
    }
    return parts[0] + "." + parts[1] + "." + parts[2].substring(0, SIGNATURE_LENGTH);
  }

  private static byte[] bytesOf(Path file) throws ProblemException {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw new ProblemException(ProblemCode.IMPORT_TOO_LARGE);
      }
      return bytes;
    } catch (IOException e) {
      throw new ProblemException(ProblemCode.FILE_UNREADABLE, file);
    }
  }
}
