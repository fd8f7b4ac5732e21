package dev.latchkey.server.platform.crypto;

import dev.latchkey.protocol.token.Endorsement;
import dev.latchkey.protocol.token.KeyChain;
import dev.latchkey.protocol.token.ServerKey;
import java.util.List;

/**
 * The public half of every signing key so far.
 *
 * @param first the one that apps are built with
 * @param rotations those after it, oldest first
 */
public record KeyHistory(ServerKey first, List<Endorsement> rotations) {
  public ServerKey current() {
    return rotations.isEmpty() ? first : rotations.get(rotations.size() - 1).key();
  }

  public int rotationsLeft() {
    return KeyChain.MAX_LINKS - rotations.size();
  }
}
