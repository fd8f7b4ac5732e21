package dev.latchkey.protocol.token;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.protocol.LicenseRequest;
import dev.latchkey.protocol.internal.Bytes;
import dev.latchkey.protocol.internal.JsonBuilder;
import dev.latchkey.protocol.internal.JsonObject;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The contents of a signed refusal: the only thing that makes a client give up its license.
 *
 * @param app the app's id
 * @param deviceId the device that asked
 * @param code the wire name of an {@link ErrorCode}, perhaps one of a later release
 * @param codeDigest {@link LicenseRequest#codeDigest} of the request that this answers
 * @param issuedAt the server's time at signing
 * @param nonce the nonce of that request
 * @param keyDigest like {@code codeDigest}, but of the request's {@code key} as it was sent
 */
public record RefusalClaims(
    String app,
    String deviceId,
    String code,
    String codeDigest,
    Instant issuedAt,
    @Nullable String nonce,
    @Nullable String keyDigest) {

  public RefusalClaims(
      String app,
      String deviceId,
      String code,
      String codeDigest,
      Instant issuedAt,
      @Nullable String nonce) {
    this(app, deviceId, code, codeDigest, issuedAt, nonce, null);
  }

  /** For a client that sent a paste, and cannot tell which code the server found in it. */
  public RefusalClaims about(String sentKey) {
    String digest =
        Bytes.toBase64Url(
            Bytes.sha256((requireNonNullElse(nonce, "") + "." + sentKey).getBytes(UTF_8)));
    return new RefusalClaims(app, deviceId, code, codeDigest, issuedAt, nonce, digest);
  }

  public static RefusalClaims answering(LicenseRequest request, ErrorCode code, Instant now) {
    return new RefusalClaims(
        request.app(),
        request.device().id(),
        code.wireName(),
        request.codeDigest(),
        now,
        request.nonce());
  }

  JsonBuilder toJson() {
    return new JsonBuilder()
        .text("aud", app)
        .text("device", deviceId)
        .text("code", code)
        .text("codeDigest", codeDigest)
        .text("keyDigest", keyDigest)
        .number("iat", issuedAt.getEpochSecond())
        // Born expired: a JWT library that was not told to check the type still unlocks nothing.
        .number("exp", 1L)
        .text("nonce", nonce);
  }

  static RefusalClaims fromJson(JsonObject json) {
    return new RefusalClaims(
        json.text("aud"),
        json.text("device"),
        json.text("code"),
        json.text("codeDigest"),
        Instant.ofEpochSecond(json.number("iat")),
        json.optionalText("nonce"),
        json.optionalText("keyDigest"));
  }
}
