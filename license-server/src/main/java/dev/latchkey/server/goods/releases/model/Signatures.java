package dev.latchkey.server.goods.releases.model;

import org.jspecify.annotations.Nullable;

/**
 * What the vendor signed a file with. The server only passes these on.
 *
 * @param latchkey for Latchkey's clients
 * @param sparkle for Sparkle, WinSparkle and NetSparkle
 * @param tauri for Tauri's updater
 */
public record Signatures(
    @Nullable String latchkey, @Nullable String sparkle, @Nullable String tauri) {
  public static final Signatures NONE = new Signatures(null, null, null);

  /** With the older ones where these have none. */
  public Signatures over(Signatures older) {
    return new Signatures(
        latchkey == null ? older.latchkey : latchkey,
        sparkle == null ? older.sparkle : sparkle,
        tauri == null ? older.tauri : tauri);
  }
}
