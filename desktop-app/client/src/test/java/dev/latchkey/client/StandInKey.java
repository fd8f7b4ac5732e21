package dev.latchkey.client;

import dev.latchkey.protocol.token.Endorsement;
import dev.latchkey.protocol.token.KeyChain;
import dev.latchkey.protocol.token.ServerKey;
import dev.latchkey.protocol.token.TokenSigner;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.time.Instant;
import java.util.Arrays;

/** A signing key of the stand-in server, and its descent from the first. */
record StandInKey(KeyPair first, KeyPair own, KeyChain chain) {
  static StandInKey generate() {
    KeyPair pair = newPair();
    return new StandInKey(pair, pair, KeyChain.NONE);
  }

  StandInKey successor(Instant now) {
    KeyPair next = newPair();
    return new StandInKey(
        first,
        next,
        chain.extendedTo(new Endorsement(publicKeyOf(next), now), signerOf(first), signer()));
  }

  ServerKey publicKey() {
    return publicKeyOf(own);
  }

  TokenSigner signer() {
    return signerOf(own);
  }

  private TokenSigner signerOf(KeyPair pair) {
    return new TokenSigner(publicKeyOf(pair), chain, message -> sign(pair, message));
  }

  static ServerKey publicKeyOf(KeyPair pair) {
    return ServerKey.ofBytes(Arrays.copyOfRange(pair.getPublic().getEncoded(), 12, 44));
  }

  static KeyPair newPair() {
    try {
      return KeyPairGenerator.getInstance("Ed25519").generateKeyPair();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  static byte[] sign(KeyPair pair, byte[] message) {
    try {
      Signature signature = Signature.getInstance("Ed25519");
      signature.initSign(pair.getPrivate());
      signature.update(message);
      return signature.sign();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }
}
