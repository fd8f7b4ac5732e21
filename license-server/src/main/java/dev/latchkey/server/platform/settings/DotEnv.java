package dev.latchkey.server.platform.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a {@code .env} file. Values are literal: passwords hold $, # and backslashes. */
final class DotEnv {
  private static final int MAX_BYTES = 65_536;
  private static final Pattern ASSIGNMENT =
      Pattern.compile("(?:export\\s+)?([A-Za-z_][\\w.-]*)\\s*=(.*)");
  private static final Pattern QUOTED = Pattern.compile("([\"'])(.*?)\\1(?:\\h*#.*)?");

  /** Would put a quote into a key. A quoted name before an address is no such case. */
  private static final Pattern BADLY_QUOTED = Pattern.compile("[“”‘’].*|([\"'])(?:(?!\\1).)*+");

  private DotEnv() {}

  static Map<String, String> read(Path file) {
    if (!Files.isRegularFile(file)) {
      return Map.of();
    }
    Map<String, String> values = new HashMap<>();
    List<String> lines = decode(file).lines().map(DotEnv::trim).toList();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      Matcher assignment = ASSIGNMENT.matcher(line);
      if (assignment.matches() && !BADLY_QUOTED.matcher(trim(assignment.group(2))).matches()) {
        values.put(assignment.group(1), value(assignment.group(2)));
      } else if (!line.isEmpty() && !line.startsWith("#")) {
        throw StartRefused.because("operator.dotenv.bad_line", i + 1);
      }
    }
    return values;
  }

  private static String value(String raw) {
    Matcher quoted = QUOTED.matcher(trim(raw));
    return quoted.matches() ? quoted.group(2) : trim(raw.replaceFirst("\\h#.*", ""));
  }

  private static String trim(String text) {
    return text.replaceAll("^[\\h\\uFEFF]+|\\h+$", "");
  }

  private static String decode(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw StartRefused.because("operator.dotenv.too_large");
      }
      boolean marked16 = bytes.length > 1 && (bytes[0] & bytes[1] & 0xFE) == 0xFE;
      Charset charset = marked16 ? StandardCharsets.UTF_16 : UTF_8;
      return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      throw StartRefused.because("operator.dotenv.not_utf8");
    } catch (IOException e) {
      throw StartRefused.because("operator.dotenv.unreadable");
    }
  }
}
