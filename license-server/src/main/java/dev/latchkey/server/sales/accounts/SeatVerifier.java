package dev.latchkey.server.sales.accounts;

import dev.latchkey.server.platform.values.Email;

/** Lets a session end with the seat that it was opened by. The licenses implement it. */
public interface SeatVerifier {
  /**
   * Whether the seat is still held, on a license that is in good standing and still this owner's.
   */
  boolean isHeld(SeatProof seat, Email owner);
}
