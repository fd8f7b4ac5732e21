package dev.latchkey.server.goods.releases;

import dev.latchkey.protocol.release.Platform;
import dev.latchkey.server.platform.i18n.Texts;
import java.util.List;
import java.util.Locale;

/** Puts a file's platform and size into a buyer's words. */
public final class FileFormatter {
  private FileFormatter() {}

  public static String platform(Platform platform, Texts texts) {
    String own = "platform." + platform.text();
    return texts.has(own)
        ? texts.get(own)
        : texts.format(
            "platform.of",
            List.of(texts.of("platform.system", platform.system()), platform.processor()));
  }

  /** In the units that Windows shows. */
  public static String size(long bytes) {
    if (bytes >= 1 << 30) {
      return String.format(Locale.ROOT, "%.2f GB", bytes / (double) (1 << 30));
    }
    return bytes >= 1 << 20
        ? String.format(Locale.ROOT, "%.1f MB", bytes / (double) (1 << 20))
        : (bytes + 1_023) / 1_024 + " KB";
  }
}
