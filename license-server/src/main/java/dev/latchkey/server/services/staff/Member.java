package dev.latchkey.server.services.staff;

import dev.latchkey.server.platform.crypto.Sealed;
import dev.latchkey.server.platform.values.Email;
import org.bson.codecs.pojo.annotations.BsonId;
import org.jspecify.annotations.Nullable;

/**
 * A member of staff.
 *
 * @param email who they are, and what they sign in with
 * @param role what they may do
 * @param disabled whether they are locked out
 * @param password its hash; null until they have followed their link
 * @param authenticator the TOTP secret in use
 * @param offeredAuthenticator one that they have not confirmed yet
 * @param lastStep the TOTP time step last used, so that no code works twice
 * @param epoch sessions and links of an earlier epoch are over
 */
public record Member(
    @BsonId Email email,
    Role role,
    boolean disabled,
    @Nullable PasswordHash password,
    @Nullable Sealed authenticator,
    @Nullable Sealed offeredAuthenticator,
    long lastStep,
    int epoch) {

  /** Whom a browser is known as. Whatever ends the member's sessions makes it unknown again. */
  String browserIdentity() {
    return "staff " + epoch + " " + email.value();
  }
}
