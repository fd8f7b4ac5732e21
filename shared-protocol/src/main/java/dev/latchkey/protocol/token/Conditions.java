package dev.latchkey.protocol.token;

import dev.latchkey.protocol.release.Version;
import java.time.LocalDate;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What a license asks of the app, beyond its expiry.
 *
 * @param kind how the device holds it
 * @param graceThrough the last day on which it still works after its term; null without a grace
 *     period
 * @param updatesThrough it covers versions released up to this day; null for all versions
 * @param running the version that asked, if the server knows when it was released
 */
public record Conditions(
    Kind kind,
    @Nullable LocalDate graceThrough,
    @Nullable LocalDate updatesThrough,
    @Nullable Released running) {
  /** A plain seat. */
  public static final Conditions NONE = new Conditions(Kind.SEAT, null, null);

  public Conditions(
      Kind kind, @Nullable LocalDate graceThrough, @Nullable LocalDate updatesThrough) {
    this(kind, graceThrough, updatesThrough, null);
  }

  /**
   * A published version.
   *
   * @param version the version
   * @param date its release date
   */
  public record Released(Version version, LocalDate date) {}

  /** How a device holds a license. */
  public enum Kind {
    /** Until it is deactivated. An expiry before the term's end is the product's offline limit. */
    SEAT,
    /** For as long as it renews its lease, which ends at the token's expiry. */
    FLOATING,
    /** Without a code, until the token's expiry. */
    TRIAL;

    String wireName() {
      return name().toLowerCase(Locale.ROOT);
    }

    /** A kind of a later release counts as a seat: its expiry still holds. */
    static Kind fromWire(@Nullable String name) {
      for (Kind kind : values()) {
        if (kind.wireName().equals(name)) {
          return kind;
        }
      }
      return SEAT;
    }
  }

  public boolean coversRelease(LocalDate releaseDate) {
    return updatesThrough == null || !releaseDate.isAfter(updatesThrough);
  }
}
