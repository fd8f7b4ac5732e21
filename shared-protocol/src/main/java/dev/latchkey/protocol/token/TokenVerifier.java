package dev.latchkey.protocol.token;

import dev.latchkey.protocol.LicenseRequest;
import dev.latchkey.protocol.internal.JsonObject;
import dev.latchkey.protocol.token.InvalidTokenException.Reason;
import java.time.DateTimeException;
import java.util.List;
import java.util.function.Function;

/**
 * Checks that a token was signed by the given key, or by one that it endorsed through a {@link
 * KeyChain}, for this app on this device. It does not look at the time: an expired license is still
 * genuine, and the app has to say when it ended.
 */
public final class TokenVerifier {
  /** Of which the longest chain takes less than 8,192. */
  public static final int MAX_TOKEN_LENGTH = 40_960;

  /** An answer about updates holds the notes of two releases. */
  public static final int MAX_UPDATE_TOKEN_LENGTH = 163_840;

  private final ServerKey key;
  private final String app;
  private final String deviceId;

  public TokenVerifier(ServerKey key, String app, String deviceId) {
    this.key = key;
    this.app = app;
    this.deviceId = deviceId;
  }

  /** For a token from the local file, which was tied to its request when it arrived. */
  public Verified<LicenseClaims> storedLicense(String token) throws InvalidTokenException {
    try {
      Jws jws = read(token, TokenType.LICENSE);
      List<Endorsement> path = KeyChain.in(jws.header()).jumpFrom(key);
      JsonObject json = open(jws, path, TokenType.LICENSE);
      return new Verified<>(token, json, LicenseClaims.fromJson(json), path);
    } catch (IllegalArgumentException | DateTimeException e) {
      throw new InvalidTokenException(Reason.MALFORMED);
    }
  }

  /** For a token that must answer the request which carried {@code nonce}. */
  public Verified<LicenseClaims> license(String token, String nonce) throws InvalidTokenException {
    Verified<LicenseClaims> license = fresh(token, TokenType.LICENSE, LicenseClaims::fromJson);
    require(nonce.equals(license.claims().nonce()), Reason.WRONG_REQUEST);
    return license;
  }

  /** For a refusal that must answer {@code request}, which must have carried a nonce. */
  public Verified<RefusalClaims> refusal(String token, LicenseRequest request)
      throws InvalidTokenException {
    Verified<RefusalClaims> refusal = fresh(token, TokenType.REFUSAL, RefusalClaims::fromJson);
    String nonce = request.nonce();
    require(
        nonce != null
            && nonce.equals(refusal.claims().nonce())
            && request.codeDigest().equals(refusal.claims().codeDigest()),
        Reason.WRONG_REQUEST);
    return refusal;
  }

  /** For an answer about updates, to the request which carried {@code nonce}. */
  public Verified<UpdateClaims> update(String token, String nonce) throws InvalidTokenException {
    Verified<UpdateClaims> update = fresh(token, TokenType.UPDATE, UpdateClaims::fromJson);
    require(nonce.equals(update.claims().nonce()), Reason.WRONG_REQUEST);
    return update;
  }

  // Not by the shortcut: the caller must learn which keys the signer really descends from.
  private <T> Verified<T> fresh(String token, TokenType type, Function<JsonObject, T> reader)
      throws InvalidTokenException {
    try {
      Jws jws = read(token, type);
      List<Endorsement> path = KeyChain.in(jws.header()).followFrom(key);
      JsonObject json = open(jws, path, type);
      return new Verified<>(token, json, reader.apply(json), path);
    } catch (IllegalArgumentException | DateTimeException e) {
      throw new InvalidTokenException(Reason.MALFORMED);
    }
  }

  private JsonObject open(Jws jws, List<Endorsement> path, TokenType type)
      throws InvalidTokenException {
    jws.require(KeyChain.endOf(key, path), type);
    JsonObject claims = jws.claims();
    require(app.equals(claims.text("aud")), Reason.WRONG_APP);
    require(
        type == TokenType.UPDATE || deviceId.equals(claims.text("device")), Reason.WRONG_DEVICE);
    return claims;
  }

  private static Jws read(String token, TokenType type) throws InvalidTokenException {
    int limit = type == TokenType.UPDATE ? MAX_UPDATE_TOKEN_LENGTH : MAX_TOKEN_LENGTH;
    require(token.length() <= limit, Reason.MALFORMED);
    return new Jws(token);
  }

  private static void require(boolean condition, Reason otherwise) throws InvalidTokenException {
    if (!condition) {
      throw new InvalidTokenException(otherwise);
    }
  }
}
