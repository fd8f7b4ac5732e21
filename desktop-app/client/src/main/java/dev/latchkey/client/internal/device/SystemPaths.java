package dev.latchkey.client.internal.device;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds the file that the system named, even if the locale cannot spell it. Under {@code LC_ALL=C},
 * Java garbles a Chinese name in a string, but a {@link Path} keeps its bytes. Such a path must
 * never pass through a string or a {@code File}.
 */
public final class SystemPaths {
  private SystemPaths() {}

  /** Empty if the name is garbled beyond finding. */
  public static Optional<Path> find(String name) {
    try {
      return Optional.of(Path.of(name));
    } catch (InvalidPathException garbled) {
      try {
        return name.startsWith("/") ? inEnvironment(name).or(() -> onDisk(name)) : Optional.empty();
      } catch (UncheckedIOException | IllegalArgumentException e) {
        return Optional.empty();
      }
    }
  }

  /** Linux keeps the bytes of each variable, and a URI can carry them into a path. */
  private static Optional<Path> inEnvironment(String name) {
    String variables;
    try {
      variables = Files.readString(Path.of("/proc/self/environ"), ISO_8859_1);
    } catch (IOException e) {
      return Optional.empty();
    }
    return theOnly(
        Stream.of(variables.split("\0"))
            .filter(entry -> entry.matches("(?s)(HOME|XDG_DATA_HOME|SSL_CERT_FILE)=/.*"))
            .map(entry -> pathOf(entry.substring(entry.indexOf('=') + 1)))
            .filter(
                path -> path.toString().equals(name.replaceAll("/+", "/").replaceAll("/$", ""))));
  }

  private static Path pathOf(String bytes) {
    HexFormat escaped = HexFormat.of().withPrefix("%");
    Path path = Path.of("/");
    for (String part : bytes.split("/", -1)) {
      if (!part.isEmpty()) {
        URI file = URI.create("file:///" + escaped.formatHex(part.getBytes(ISO_8859_1)));
        path = path.resolve(Path.of(file).getName(0));
      }
    }
    return path;
  }

  /** Names of one length are garbled alike, so the user's own is told by who may write to it. */
  private static Optional<Path> onDisk(String name) {
    Stream<Path> found = Stream.of(Path.of("/"));
    for (String part : name.split("/", -1)) {
      found = found.flatMap(folder -> entriesNamed(part, folder));
    }
    return theOnly(found.filter(Files::isWritable));
  }

  private static Stream<Path> entriesNamed(String part, Path folder) {
    try {
      return Stream.of(folder.resolve(part));
    } catch (InvalidPathException garbled) {
      try (Stream<Path> entries = Files.list(folder)) {
        return entries
            .filter(it -> String.valueOf(it.getFileName()).equals(part))
            .toList()
            .stream();
      } catch (IOException e) {
        return Stream.empty();
      }
    }
  }

  private static Optional<Path> theOnly(Stream<Path> paths) {
    List<Path> all = paths.distinct().toList();
    return all.size() == 1 ? Optional.of(all.get(0)) : Optional.empty();
  }
}
