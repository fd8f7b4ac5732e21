package dev.latchkey.protocol.internal;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.NoSuchAlgorithmException;
import java.security.Signature;
import java.security.spec.X509EncodedKeySpec;
import java.util.HexFormat;

/** Checks signatures against a bare public key, with the Java runtime's own Ed25519. */
public final class Ed25519 {
  public static final int KEY_LENGTH = 32;

  private static final String X509_HEADER = "302a300506032b6570032100";

  private Ed25519() {}

  public static boolean verifies(byte[] key, byte[] message, byte[] signature) {
    byte[] header = HexFormat.of().parseHex(X509_HEADER);
    byte[] encoded = ByteBuffer.allocate(header.length + KEY_LENGTH).put(header).put(key).array();
    try {
      Signature verifier = Signature.getInstance("Ed25519");
      verifier.initVerify(
          KeyFactory.getInstance("Ed25519").generatePublic(new X509EncodedKeySpec(encoded)));
      verifier.update(message);
      return verifier.verify(signature);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(
          "This Java runtime has no Ed25519: link it with the jdk.crypto.ec module", e);
    } catch (GeneralSecurityException e) {
      return false;
    }
  }
}
