package dev.latchkey.server.ui.downloads;

import dev.latchkey.protocol.token.UpdateClaims;
import io.quarkus.qute.RawString;
import java.net.URI;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the download page shows.
 *
 * @param app the app's id
 * @param product the name of the visitor's license, if the page is for one
 * @param newest the newest version that they should install
 * @param picks its files for their system, the likeliest first
 * @param uncovered a still newer version, which needs a license or a renewal
 * @param others the other versions that they can have, newest first
 * @param morePath where still older ones are
 * @param channels links to the other channels
 * @param problem why their license does not count
 */
public record Downloads(
    String app,
    @Nullable String product,
    @Nullable Listed newest,
    List<Download> picks,
    UpdateClaims.@Nullable Uncovered uncovered,
    List<Listed> others,
    @Nullable String morePath,
    List<Channel> channels,
    @Nullable String problem) {

  /** A version. Its channel is null if that is the stable one. */
  public record Listed(
      String version,
      LocalDate date,
      @Nullable String channel,
      RawString notes,
      List<Download> files) {}

  /** A file, with its platform and size in words. */
  public record Download(String name, String platform, String size, String sha256, URI url) {}

  /** This page, with a channel's releases. */
  public record Channel(String name, String path) {}
}
