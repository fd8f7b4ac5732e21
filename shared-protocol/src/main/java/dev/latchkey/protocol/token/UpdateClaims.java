package dev.latchkey.protocol.token;

import dev.latchkey.protocol.internal.JsonBuilder;
import dev.latchkey.protocol.internal.JsonObject;
import dev.latchkey.protocol.release.Artifact;
import dev.latchkey.protocol.release.Platform;
import dev.latchkey.protocol.release.Version;
import java.net.URI;
import java.time.Instant;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * The server's answer to a check for updates. It proves nothing about a file: only the vendor's
 * signature does. It names no device, so that a verifier which forgot to check the token's type
 * still cannot take it for a license.
 *
 * @param app the app's id
 * @param release the newest version that this caller should install, if there is one
 * @param uncovered a still newer one, which needs a license that the caller lacks
 * @param licenseProblem the wire name of an error code, if the caller's code did not count
 * @param page where a person downloads the app
 * @param issuedAt the server's time at signing
 * @param nonce the nonce of the request that this answers
 */
public record UpdateClaims(
    String app,
    @Nullable Offered release,
    @Nullable Uncovered uncovered,
    @Nullable String licenseProblem,
    URI page,
    Instant issuedAt,
    @Nullable String nonce) {

  /**
   * A version, with its file for the caller.
   *
   * @param version its version
   * @param date decides which licenses cover it
   * @param notes plain text, in the language that was asked for
   * @param name the file's name, which is no path and proves nothing
   * @param platform the file's own, which may be another than the caller's
   * @param url where the file is; the link to a licensed one is short-lived
   * @param size in bytes
   * @param sha256 in hexadecimal
   * @param signature the vendor's, if the file has one
   */
  public record Offered(
      Version version,
      LocalDate date,
      String notes,
      String name,
      Platform platform,
      URI url,
      long size,
      String sha256,
      @Nullable String signature) {

    public Artifact artifactOf(String app) {
      return new Artifact(app, version, platform, size, sha256);
    }

    JsonBuilder toJson() {
      return new JsonBuilder()
          .text("version", version.text())
          .text("date", date.toString())
          .text("notes", notes)
          .text("name", name)
          .text("platform", platform.text())
          .text("url", url.toString())
          .number("size", size)
          .text("sha256", sha256)
          .text("signature", signature);
    }

    static Offered fromJson(JsonObject json) {
      return new Offered(
          Version.parse(json.text("version")),
          LocalDate.parse(json.text("date")),
          json.text("notes"),
          json.text("name"),
          Platform.parse(json.text("platform")),
          URI.create(json.text("url")),
          json.number("size"),
          json.text("sha256"),
          json.optionalText("signature"));
    }
  }

  /**
   * A version that is only announced.
   *
   * @param version its version
   * @param date its release date
   * @param notes plain text, in the language that was asked for
   * @param renewal what would make the caller's license cover it, if that is on sale
   */
  public record Uncovered(
      Version version, LocalDate date, String notes, @Nullable Renewal renewal) {

    JsonBuilder toJson() {
      return new JsonBuilder()
          .text("version", version.text())
          .text("date", date.toString())
          .text("notes", notes)
          .object("renewal", renewal == null ? null : renewal.toJson());
    }

    static Uncovered fromJson(JsonObject json) {
      return new Uncovered(
          Version.parse(json.text("version")),
          LocalDate.parse(json.text("date")),
          json.text("notes"),
          json.has("renewal") ? Renewal.fromJson(json.object("renewal")) : null);
    }
  }

  /**
   * A paid change to the caller's license.
   *
   * @param productId what to order
   * @param name in the language that was asked for
   * @param price as in {@code ¥49.00}
   * @param url the shop's page for it, which does not hold the code
   */
  public record Renewal(String productId, String name, String price, URI url) {
    JsonBuilder toJson() {
      return new JsonBuilder()
          .text("productId", productId)
          .text("name", name)
          .text("price", price)
          .text("url", url.toString());
    }

    static Renewal fromJson(JsonObject json) {
      return new Renewal(
          json.text("productId"),
          json.text("name"),
          json.text("price"),
          URI.create(json.text("url")));
    }
  }

  JsonBuilder toJson() {
    return new JsonBuilder()
        .text("aud", app)
        .object("release", release == null ? null : release.toJson())
        .object("uncovered", uncovered == null ? null : uncovered.toJson())
        .text("licenseProblem", licenseProblem)
        .text("page", page.toString())
        .number("iat", issuedAt.getEpochSecond())
        .text("nonce", nonce);
  }

  static UpdateClaims fromJson(JsonObject json) {
    return new UpdateClaims(
        json.text("aud"),
        json.has("release") ? Offered.fromJson(json.object("release")) : null,
        json.has("uncovered") ? Uncovered.fromJson(json.object("uncovered")) : null,
        json.optionalText("licenseProblem"),
        URI.create(json.text("page")),
        Instant.ofEpochSecond(json.number("iat")),
        json.optionalText("nonce"));
  }
}
