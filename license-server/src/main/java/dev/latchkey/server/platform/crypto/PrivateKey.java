package dev.latchkey.server.platform.crypto;

import dev.latchkey.protocol.internal.Bytes;
import dev.latchkey.protocol.token.KeyChain;
import dev.latchkey.protocol.token.ServerKey;
import dev.latchkey.protocol.token.TokenSigner;
import java.util.Optional;
import org.bouncycastle.math.ec.rfc8032.Ed25519;

/** An Ed25519 key in memory. */
final class PrivateKey {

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
    Optional<NativeEd25519> faster = NativeEd25519.load(seed, this::signInJava);
    return new TokenSigner(
        publicKey(), chain, faster.isPresent() ? faster.get() : this::signInJava);
  }

  private byte[] signInJava(byte[] message) {
    byte[] signature = new byte[Ed25519.SIGNATURE_SIZE];
    Ed25519.sign(seed, 0, point, 0, message, 0, message.length, signature, 0);
    return signature;
  }
}
