package dev.latchkey.server.platform.crypto;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.testing.Machine;
import java.util.Arrays;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.bouncycastle.math.ec.rfc8032.Ed25519;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;

@EnabledIf(
    value = "dev.latchkey.server.platform.crypto.NativeEd25519#isBuiltForThisMachine",
    disabledReason = "the native code is for Linux on x86-64")
class NativeEd25519Test {
  private final byte[] seed = bytes(new Random(0), 32);

  @Test
  void threadsGetTheSameSignaturesAsInJava() throws Exception {
    NativeEd25519 signer = NativeEd25519.load(seed, inJava(seed)).orElseThrow();
    assertThat(
            Machine.race(
                8,
                thread -> {
                  Random random = new Random(thread);
                  return random
                      .ints(50, 0, 5_000)
                      .mapToObj(length -> bytes(random, length))
                      .allMatch(
                          text -> Arrays.equals(signer.apply(text), inJava(seed).apply(text)));
                }))
        .containsOnly(true);
  }

  @Test
  void codeThatSignsDifferentlyIsNotUsed() {
    assertThat(NativeEd25519.load(seed, inJava(new byte[32]))).isEmpty();
  }

  private static UnaryOperator<byte[]> inJava(byte[] seed) {
    return message -> {
      byte[] signature = new byte[Ed25519.SIGNATURE_SIZE];
      Ed25519.sign(seed, 0, message, 0, message.length, signature, 0);
      return signature;
    };
  }

  private static byte[] bytes(Random random, int length) {
    byte[] bytes = new byte[length];
    random.nextBytes(bytes);
    return bytes;
  }
}
