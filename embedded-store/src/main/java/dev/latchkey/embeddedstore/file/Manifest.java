package dev.latchkey.embeddedstore.file;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.h2.mvstore.MVStore;

/**
 * How many documents each collection has, written with every commit. A checksum cannot tell of a
 * document that is gone. A release without checksums ignores the manifest, so its commits leave one
 * behind that names an earlier commit and no longer counts.
 */
final class Manifest {
  private static final String KEY = "latchkey.manifest";

  // No collection's name has a dollar sign.
  private static final String SEPARATOR = "$";

  private Manifest() {}

  static Optional<Map<String, Long>> of(MVStore store) {
    return CheckedText.unwrap(store.getMetaMap().getOrDefault(KEY, ""))
        .map(text -> text.split("\\" + SEPARATOR, -1))
        .filter(parts -> Long.parseLong(parts[0]) == store.getCurrentVersion())
        .map(Manifest::sizesIn);
  }

  private static Map<String, Long> sizesIn(String[] parts) {
    Map<String, Long> sizes = new HashMap<>();
    for (int i = 1; i < parts.length; i += 2) {
      sizes.put(parts[i], Long.parseLong(parts[i + 1]));
    }
    return sizes;
  }

  /** For the commit that comes next. */
  static void write(MVStore store, Map<String, Long> sizes) {
    StringBuilder text = new StringBuilder().append(store.getCurrentVersion() + 1);
    sizes.forEach(
        (name, size) -> text.append(SEPARATOR).append(name).append(SEPARATOR).append(size));
    store.getMetaMap().put(KEY, CheckedText.wrap(text.toString()));
  }
}
