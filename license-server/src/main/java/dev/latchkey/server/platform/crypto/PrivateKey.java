package dev.latchkey.server.platform.crypto;

import dev.latchkey.protocol.internal.Bytes;
import dev.latchkey.protocol.token.KeyChain;
import dev.latchkey.protocol.token.ServerKey;
import dev.latchkey.protocol.token.TokenSigner;
import dev.latchkey.server.platform.store.DaemonThreads;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;
import org.bouncycastle.math.ec.rfc8032.Ed25519;

/** An Ed25519 key in memory. */
final class PrivateKey {
  /** A server that signs little has no use for the native code, and none waits for it. */
  private static final int BUSY_AFTER = 200;

  private final AtomicLong signatures = new AtomicLong();
  private volatile UnaryOperator<byte[]> fastest = this::signInJava;
  private final byte[] seed;
  private final byte[] point = new byte[Ed25519.PUBLIC_KEY_SIZE];

  private PrivateKey(byte[] seed) {
    this.seed = seed;
    Ed25519.generatePublicKey(seed, 0, point, 0);
  }

  static PrivateKey generate() {
    return new PrivateKey(RandomTokens.bytes(Ed25519.SECRET_KEY_SIZE));
  }

  static PrivateKey open(Vault vault, Sealed sealed) {
    return new PrivateKey(Bytes.fromBase64Url(vault.open(Purpose.SIGNING_KEY, sealed)));
  }

  Sealed seal(Vault vault) {
    return vault.seal(Purpose.SIGNING_KEY, Bytes.toBase64Url(seed));
  }

  ServerKey publicKey() {
    return ServerKey.ofBytes(point);
  }

  TokenSigner signer(KeyChain chain) {
    return new TokenSigner(publicKey(), chain, this::sign);
  }

  private byte[] sign(byte[] message) {
    if (signatures.incrementAndGet() == BUSY_AFTER) {
      DaemonThreads.named("native-signing").newThread(this::changeToNative).start();
    }
    return fastest.apply(message);
  }

  private void changeToNative() {
    NativeEd25519.load(seed, this::signInJava).ifPresent(loaded -> fastest = loaded);
  }

  private byte[] signInJava(byte[] message) {
    byte[] signature = new byte[Ed25519.SIGNATURE_SIZE];
    Ed25519.sign(seed, 0, point, 0, message, 0, message.length, signature, 0);
    return signature;
  }
}
