package dev.latchkey.server.goods.releases.model;

import dev.latchkey.protocol.release.Platform;
import dev.latchkey.server.platform.store.StoredAs;
import dev.latchkey.server.services.files.FileId;
import java.util.Locale;
import java.util.Optional;

/**
 * One file of a release.
 *
 * @param name what it is saved as, which is unique in its release
 * @param platform what it runs on
 * @param size in bytes
 * @param sha256 in hexadecimal
 * @param location where its bytes are
 * @param signatures the vendor's
 */
public record ReleaseFile(
    String name,
    Platform platform,
    long size,
    String sha256,
    Location location,
    Signatures signatures) {

  /** Where a file's bytes are. */
  public sealed interface Location {}

  /** In the file store. electron-updater wants the second hash, which is in hexadecimal. */
  @StoredAs("stored")
  public record Stored(FileId file, String sha512) implements Location {}

  /** On a host that the vendor looks after. */
  @StoredAs("outside")
  public record Outside(String url) implements Location {}

  /** The ending of a name, in small letters and without its dot. */
  public static String formatOf(String name) {
    int dot = name.lastIndexOf('.');
    return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
  }

  public String format() {
    return formatOf(name);
  }

  public Optional<FileId> storedAs() {
    return location instanceof Stored stored ? Optional.of(stored.file()) : Optional.empty();
  }

  /** A release has one file of each name, and one of each format for a platform. */
  public boolean collidesWith(String otherName, Platform otherPlatform) {
    return name.equals(otherName)
        || (platform.equals(otherPlatform) && format().equals(formatOf(otherName)));
  }

  /** Wherever the two are kept, and whoever signed them. */
  public boolean isSameAs(ReleaseFile other) {
    return name.equals(other.name)
        && platform.equals(other.platform)
        && size == other.size
        && sha256.equals(other.sha256);
  }

  public ReleaseFile signedWith(Signatures added) {
    return new ReleaseFile(name, platform, size, sha256, location, added.over(signatures));
  }
}
