package dev.latchkey.server.platform.crypto;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.PKCS8EncodedKeySpec;
import java.security.spec.X509EncodedKeySpec;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.DERNull;
import org.bouncycastle.asn1.DEROctetString;
import org.bouncycastle.asn1.DERSequence;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;

/**
 * Reads keys and certificates from settings: PEM, with any line breaks or none, or bare base64.
 * Each method throws {@link IllegalArgumentException} for anything else.
 */
public final class Pem {
  private static final AlgorithmIdentifier RSA =
      new AlgorithmIdentifier(PKCSObjectIdentifiers.rsaEncryption, DERNull.INSTANCE);

  private Pem() {}

  /** An RSA key in PKCS#8, or in PKCS#1, which is the same without its wrapper. */
  public static PrivateKey privateKey(String text) {
    byte[] der = blocks(text).get(0);
    try {
      KeyFactory keys = KeyFactory.getInstance("RSA");
      try {
        return keys.generatePrivate(new PKCS8EncodedKeySpec(der));
      } catch (InvalidKeySpecException e) {
        ASN1Encodable[] wrapped = {new ASN1Integer(0), RSA, new DEROctetString(der)};
        return keys.generatePrivate(new PKCS8EncodedKeySpec(new DERSequence(wrapped).getEncoded()));
      }
    } catch (GeneralSecurityException | IOException e) {
      throw new IllegalArgumentException("Not a private key");
    }
  }

  /** An RSA key in X.509 or PKCS#1. */
  public static PublicKey publicKey(String text) {
    byte[] der = blocks(text).get(0);
    try {
      KeyFactory keys = KeyFactory.getInstance("RSA");
      try {
        return keys.generatePublic(new X509EncodedKeySpec(der));
      } catch (InvalidKeySpecException e) {
        return keys.generatePublic(
            new X509EncodedKeySpec(new SubjectPublicKeyInfo(RSA, der).getEncoded()));
      }
    } catch (GeneralSecurityException | IOException e) {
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

  /** The bytes of each block. Throws {@link IllegalArgumentException} if there is none. */
  public static List<byte[]> blocks(String text) {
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
