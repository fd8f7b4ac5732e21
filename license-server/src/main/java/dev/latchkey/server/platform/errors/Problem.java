package dev.latchkey.server.platform.errors;

import dev.latchkey.protocol.ErrorCode;
import jakarta.ws.rs.core.Response;
import org.jspecify.annotations.Nullable;

/**
 * RFC 9457 problem details.
 *
 * @param title the name of the status
 * @param status the HTTP status
 * @param code stable, for programs
 * @param detail in the caller's language, for people
 * @param field the dotted name of the field at fault
 * @param hint the detail in the words of a form, where they differ
 * @param token a signed refusal, on decisions about a license
 * @param seats the license's seats, when they are all taken
 * @param key the code that the server found in the request, on decisions about a license
 */
public record Problem(
    String title,
    int status,
    String code,
    String detail,
    @Nullable String field,
    @Nullable String hint,
    @Nullable String token,
    @Nullable Integer seats,
    @Nullable String key) {
  public static final String MEDIA_TYPE = "application/problem+json;charset=UTF-8";

  static Problem of(ErrorCode code, String detail, @Nullable String field, @Nullable String hint) {
    return new Problem(
        Response.Status.fromStatusCode(code.status()).getReasonPhrase(),
        code.status(),
        code.wireName(),
        detail,
        field,
        hint,
        null,
        null,
        null);
  }

  public Problem withLicenseFacts(
      @Nullable String signedRefusal, @Nullable Integer seatCount, @Nullable String foundCode) {
    return new Problem(
        title, status, code, detail, field, hint, signedRefusal, seatCount, foundCode);
  }
}
