package dev.latchkey.server.cli.release;

import dev.latchkey.protocol.internal.Bytes;
import dev.latchkey.protocol.internal.Ed25519;
import dev.latchkey.protocol.release.Artifact;
import dev.latchkey.protocol.release.ReleaseKeys;
import dev.latchkey.server.platform.crypto.Pem;
import dev.latchkey.server.platform.values.Secret;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;

/** The vendor's private release keys: Ed25519, in the PEM that OpenSSL reads and writes. */
public record ReleaseSigner(List<PrivateKey> keys) {
  private static final String ED25519 = "Ed25519";

  /** A new key: {@code pem} is the secret, and {@code publicKey} goes into the app. */
  public record Generated(Secret pem, String publicKey) {}

  public static Generated generate() {
    try {
      KeyPair pair = KeyPairGenerator.getInstance(ED25519).generateKeyPair();
      byte[] x509 = pair.getPublic().getEncoded();
      return new Generated(
          new Secret(
              "-----BEGIN PRIVATE KEY-----\n"
                  + Base64.getEncoder().encodeToString(pair.getPrivate().getEncoded())
                  + "\n-----END PRIVATE KEY-----\n"),
          Bytes.toBase64Url(
              Arrays.copyOfRange(x509, x509.length - Ed25519.KEY_LENGTH, x509.length)));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Throws {@link IllegalArgumentException} unless the text is one to four keys. */
  public static ReleaseSigner parse(String pem) {
    List<PrivateKey> keys = new ArrayList<>();
    try {
      for (byte[] der : Pem.blocks(pem)) {
        keys.add(KeyFactory.getInstance(ED25519).generatePrivate(new PKCS8EncodedKeySpec(der)));
      }
    } catch (GeneralSecurityException e) {
      throw new IllegalArgumentException("Not an Ed25519 private key");
    }
    if (keys.size() > ReleaseKeys.MAX_COUNT) {
      throw new IllegalArgumentException("Too many keys");
    }
    return new ReleaseSigner(keys);
  }

  /** With each key, in the form that {@link ReleaseKeys} reads. */
  public String sign(Artifact artifact) {
    List<String> signatures = new ArrayList<>();
    try {
      for (PrivateKey key : keys) {
        Signature signer = Signature.getInstance(ED25519);
        signer.initSign(key);
        signer.update(artifact.signedBytes());
        signatures.add(Bytes.toBase64Url(signer.sign()));
      }
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
    return String.join(",", signatures);
  }

  @Override
  public String toString() {
    return "****";
  }
}
