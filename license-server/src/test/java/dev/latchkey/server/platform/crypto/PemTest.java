package dev.latchkey.server.platform.crypto;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.testing.Mutations;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class PemTest {
  @Test
  void aDamagedKeyIsReadOrRefusedAndNothingElse() throws GeneralSecurityException {
    SecureRandom seeded = SecureRandom.getInstance("SHA1PRNG");
    seeded.setSeed(1);
    KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
    generator.initialize(512, seeded);
    KeyPair pair = generator.generateKeyPair();
    Mutations mutations = new Mutations(1);
    List<Function<String, ?>> readers = List.of(Pem::privateKey, Pem::publicKey, Pem::certificates);
    int read = 0;
    for (int i = 0; i < 200; i++) {
      for (byte[] der : List.of(pair.getPrivate().getEncoded(), pair.getPublic().getEncoded())) {
        String text = i % 2 == 0 ? pem(mutations.of(der)) : mutations.of(pem(der));
        for (Function<String, ?> reader : readers) {
          try {
            assertThat(reader.apply(text)).isNotNull();
            read++;
          } catch (IllegalArgumentException refused) {
            assertThat(refused).hasMessageNotContaining(text.substring(30, 50));
          }
        }
      }
    }

    assertThat(read).isPositive();
  }

  private static String pem(byte[] der) {
    return "-----BEGIN KEY-----\n"
        + Base64.getMimeEncoder().encodeToString(der)
        + "\n-----END KEY-----";
  }
}
