package dev.latchkey.server.platform.crypto;

import java.io.ByteArrayInputStream;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.security.spec.X509EncodedKeySpec;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;

/**
 * Reads keys and certificates from settings: PEM, with any line breaks or none, or bare base64.
 * Each method throws {@link IllegalArgumentException} for anything else.
 */
public final class Pem {
  private Pem() {}

  /** An RSA key in PKCS#8. */
  public static PrivateKey privateKey(String text) {
    try {
      return KeyFactory.getInstance("RSA")
          .generatePrivate(new PKCS8EncodedKeySpec(blocks(text).get(0)));
    } catch (GeneralSecurityException e) {
      throw new IllegalArgumentException("Not a private key");
    }
  }

  /** An RSA key in X.509. */
  public static PublicKey publicKey(String text) {
    try {
      return KeyFactory.getInstance("RSA")
          .generatePublic(new X509EncodedKeySpec(blocks(text).get(0)));
    } catch (GeneralSecurityException e) {
      throw new IllegalArgumentException("Not a public key");
    }
  }

  /**
   * At least one. Those that Java cannot read are left out, such as the SM2 one in Alipay's bundle.
   */
  public static List<X509Certificate> certificates(String text) {
    List<X509Certificate> found = blocks(text).stream().flatMap(Pem::certificate).toList();
    if (found.isEmpty()) {
      throw new IllegalArgumentException("Not a certificate");
    }
    return found;
  }

  private static Stream<X509Certificate> certificate(byte[] der) {
    try {
      return Stream.of(
          (X509Certificate)
              CertificateFactory.getInstance("X.509")
                  .generateCertificate(new ByteArrayInputStream(der)));
    } catch (CertificateException e) {
      return Stream.empty();
    }
  }

  private static List<byte[]> blocks(String text) {
    List<byte[]> blocks =
        Stream.of(text.replace("\\n", "").split("-----(BEGIN|END)[A-Z0-9 ]*-----"))
            .map(block -> block.replaceAll("[\\s\\uFEFF]", ""))
            .filter(block -> !block.isEmpty())
            .map(Base64.getDecoder()::decode)
            .toList();
    if (blocks.isEmpty()) {
      throw new IllegalArgumentException("Empty");
    }
    return blocks;
  }
}
