package dev.latchkey.client.internal.account;

import dev.latchkey.client.internal.problem.ProblemCode;
import dev.latchkey.client.internal.problem.ProblemException;
import dev.latchkey.protocol.internal.JsonBuilder;
import dev.latchkey.protocol.internal.JsonObject;

/**
 * A way into an account. Only the server says when it has ended, so the clock may be wrong.
 *
 * @param token spends the account's credits, so it stays out of logs
 * @param holder the address that signed in, or the license's id; empty for a device
 */
public record Session(Method method, String accountId, String token, String holder) {
  /** How it was opened. */
  public enum Method {
    CODE("account-code.bin"),
    LICENSE("account-license.bin"),
    DEVICE("account-device.bin");

    final String file;

    Method(String file) {
      this.file = file;
    }
  }

  // The reply is unsigned, and the token goes into a header.
  static Session fromJson(Method method, JsonObject json, String holder) throws ProblemException {
    String accountId = json.text("accountId");
    String token = json.text("token");
    if (!accountId.matches("[!-~]{1,200}") || !token.matches("[!-~&&[^\"\\\\]]{1,512}")) {
      throw new ProblemException(ProblemCode.UNTRUSTED_ANSWER);
    }
    return new Session(method, accountId, token, holder);
  }

  JsonBuilder toJson() {
    return new JsonBuilder()
        .text("accountId", accountId)
        .text("token", token)
        .text("holder", holder);
  }

  @Override
  public String toString() {
    return method + " session of " + accountId;
  }
}
