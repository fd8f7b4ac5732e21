package dev.latchkey.protocol.token;

import dev.latchkey.protocol.internal.JsonObject;
import java.util.List;

/**
 * Claims whose signature, app and device were checked. Only {@link TokenVerifier} makes one.
 *
 * @param <T> the kind of claims
 */
public final class Verified<T> {
  private final String token;
  private final JsonObject json;
  private final T claims;
  private final List<Endorsement> endorsements;

  Verified(String token, JsonObject json, T claims, List<Endorsement> endorsements) {
    this.endorsements = endorsements;
    this.token = token;
    this.json = json;
    this.claims = claims;
  }

  public String token() {
    return token;
  }

  JsonObject json() {
    return json;
  }

  public T claims() {
    return claims;
  }

  /**
   * What was checked on the way from the verifier's key to the token's; empty if they are the same.
   * For a fresh answer that is every rotation in between.
   */
  public List<Endorsement> endorsements() {
    return endorsements;
  }
}
