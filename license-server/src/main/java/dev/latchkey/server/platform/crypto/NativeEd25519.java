package dev.latchkey.server.platform.crypto;

import com.amazon.corretto.crypto.provider.AmazonCorrettoCryptoProvider;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.Provider;
import java.security.Signature;
import java.security.spec.EdECPrivateKeySpec;
import java.security.spec.NamedParameterSpec;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jboss.logging.Logger;

/** Ed25519 in AWS-LC's native code, which takes less than a third of the time that Java does. */
final class NativeEd25519 implements UnaryOperator<byte[]> {
  private static final Logger LOG = Logger.getLogger(NativeEd25519.class);
  private static final String ALGORITHM = "Ed25519";

  private final ThreadLocal<Signature> signature;

  private NativeEd25519(Provider provider, PrivateKey key) {
    signature = ThreadLocal.withInitial(() -> prepare(provider, key));
  }

  static boolean isBuiltForThisMachine() {
    return "Linux".equals(System.getProperty("os.name"))
        && "amd64".equals(System.getProperty("os.arch"));
  }

  /**
   * Takes a few tenths of a second. Empty unless the code loads and signs as {@code reference}
   * does: Ed25519 has one right signature for a message.
   */
  static Optional<NativeEd25519> load(byte[] seed, UnaryOperator<byte[]> reference) {
    if (!isBuiltForThisMachine()) {
      return Optional.empty();
    }
    try {
      AmazonCorrettoCryptoProvider.INSTANCE.assertHealthy();
      PrivateKey key =
          KeyFactory.getInstance(ALGORITHM)
              .generatePrivate(new EdECPrivateKeySpec(NamedParameterSpec.ED25519, seed));
      byte[] sample = new byte[1];
      return Optional.of(new NativeEd25519(AmazonCorrettoCryptoProvider.INSTANCE, key))
          .filter(signer -> Arrays.equals(signer.apply(sample), reference.apply(sample)));
    } catch (GeneralSecurityException | RuntimeException | LinkageError e) {
      LOG.infof("Signing in Java, since the native code did not load: %s", e.getClass().getName());
      return Optional.empty();
    }
  }

  @Override
  public byte[] apply(byte[] message) {
    try {
      Signature own = signature.get();
      own.update(message);
      return own.sign();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Signature prepare(Provider provider, PrivateKey key) {
    try {
      Signature signature = Signature.getInstance(ALGORITHM, provider);
      signature.initSign(key);
      return signature;
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }
}
