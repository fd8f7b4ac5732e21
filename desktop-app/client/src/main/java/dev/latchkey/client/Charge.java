package dev.latchkey.client;

import dev.latchkey.client.internal.credits.ChargeResult;
import java.util.OptionalLong;

/**
 * What an action cost. It will gain components: read it, but do not construct it.
 *
 * @param credits what was taken, or will be once it is reported
 * @param available what can still be spent; empty if the server has not been reached
 */
public record Charge(long credits, OptionalLong available) {
  static Charge of(ChargeResult result) {
    return new Charge(result.credits(), result.available());
  }

  /** Whether the server has yet to hear of it. */
  public boolean isLate() {
    return available.isEmpty();
  }
}
