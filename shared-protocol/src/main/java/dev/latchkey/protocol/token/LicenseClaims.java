package dev.latchkey.protocol.token;

import dev.latchkey.protocol.Hardware;
import dev.latchkey.protocol.LocalizedText;
import dev.latchkey.protocol.Translations;
import dev.latchkey.protocol.internal.JsonBuilder;
import dev.latchkey.protocol.internal.JsonObject;
import dev.latchkey.protocol.release.Version;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The contents of a license token. Trust them only inside a {@link Verified}.
 *
 * @param app the app's id
 * @param deviceId the device that holds the seat
 * @param hardware that device's hardware, as last reported
 * @param entitlement what was bought
 * @param validity when the token holds
 * @param conditions what else the app has to observe
 * @param nonce the nonce of the request that this answers
 */
public record LicenseClaims(
    String app,
    String deviceId,
    Hardware hardware,
    Entitlement entitlement,
    Validity validity,
    Conditions conditions,
    @Nullable String nonce) {

  /** The product's name in every language of the token. {@link Entitlement} has two of them. */
  public static Translations productNamesIn(Verified<LicenseClaims> license) {
    return Translations.fromJson(license.json().object("productName"));
  }

  JsonBuilder toJson() {
    return toJson(Translations.of(entitlement.productName()));
  }

  JsonBuilder toJson(Translations productNames) {
    Instant expiresAt = validity.expiresAt();
    Conditions.Released running = conditions.running();
    return new JsonBuilder()
        .text("aud", app)
        .text("sub", entitlement.licenseId())
        .text("product", entitlement.productId())
        .object("productName", productNames.toJson())
        .texts("features", entitlement.features())
        .number("seats", (long) entitlement.seats())
        .text("device", deviceId)
        .texts("components", hardware.texts())
        .number("iat", validity.issuedAt().getEpochSecond())
        .number("refreshAt", validity.refreshAt().getEpochSecond())
        .number("exp", expiresAt == null ? null : expiresAt.getEpochSecond())
        .text("validThrough", Objects.toString(validity.validThrough(), null))
        .text("kind", conditions.kind().wireName())
        .text("graceThrough", Objects.toString(conditions.graceThrough(), null))
        .text("updatesThrough", Objects.toString(conditions.updatesThrough(), null))
        .text("version", running == null ? null : running.version().text())
        .text("releaseDate", running == null ? null : running.date().toString())
        .text("nonce", nonce);
  }

  static LicenseClaims fromJson(JsonObject json) {
    return new LicenseClaims(
        json.text("aud"),
        json.text("device"),
        Hardware.parse(json.texts("components")),
        new Entitlement(
            json.text("sub"),
            json.text("product"),
            LocalizedText.fromJson(json.object("productName")),
            json.texts("features"),
            (int) json.number("seats")),
        new Validity(
            Instant.ofEpochSecond(json.number("iat")),
            Instant.ofEpochSecond(json.number("refreshAt")),
            json.has("exp") ? Instant.ofEpochSecond(json.number("exp")) : null,
            day(json, "validThrough")),
        new Conditions(
            Conditions.Kind.fromWire(json.optionalText("kind")),
            day(json, "graceThrough"),
            day(json, "updatesThrough"),
            running(json)),
        json.optionalText("nonce"));
  }

  private static Conditions.@Nullable Released running(JsonObject json) {
    LocalDate date = day(json, "releaseDate");
    return date == null ? null : new Conditions.Released(Version.parse(json.text("version")), date);
  }

  // Not LocalDate.parse: setting up its formatter would show in an app's start time.
  private static @Nullable LocalDate day(JsonObject json, String name) {
    String text = json.optionalText(name);
    if (text == null) {
      return null;
    }
    return text.length() == 10 && text.charAt(4) == '-' && text.charAt(7) == '-'
        ? LocalDate.of(
            Integer.parseInt(text, 0, 4, 10),
            Integer.parseInt(text, 5, 7, 10),
            Integer.parseInt(text, 8, 10, 10))
        : LocalDate.parse(text);
  }
}
