package dev.latchkey.server.services.staff;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.latchkey.protocol.internal.Bytes;
import dev.latchkey.server.platform.crypto.RandomTokens;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.values.Secret;
import java.text.Normalizer;
import java.util.concurrent.Semaphore;
import org.bouncycastle.crypto.generators.Argon2BytesGenerator;
import org.bouncycastle.crypto.params.Argon2Parameters;
import org.jspecify.annotations.Nullable;

/** Argon2id, with its costs, so that later releases can raise them. */
public record PasswordHash(int memoryKb, int passes, String salt, String hash) {
  static final int MAX_LENGTH = 200;
  private static final int MIN_LENGTH = 10;

  /** Each hash takes 19 MB, and anyone can ask for one by trying to sign in. */
  private static final Semaphore AT_ONCE = new Semaphore(2);

  /** Costs as much to check as a real one, so that timing does not show who has an account. */
  static final PasswordHash NOBODYS =
      new PasswordHash(19_456, 2, Bytes.toBase64Url(new byte[16]), "");

  static PasswordHash of(String field, @Nullable String password) {
    if (password == null || password.length() < MIN_LENGTH || password.length() > MAX_LENGTH) {
      throw Refusal.invalid("password", MIN_LENGTH, MAX_LENGTH).at(field);
    }
    PasswordHash costs =
        new PasswordHash(
            NOBODYS.memoryKb, NOBODYS.passes, Bytes.toBase64Url(RandomTokens.bytes(16)), "");
    return new PasswordHash(costs.memoryKb, costs.passes, costs.salt, costs.compute(password));
  }

  boolean matches(String password) {
    return password.length() <= MAX_LENGTH && new Secret(hash).matches(compute(password));
  }

  private String compute(String password) {
    byte[] out = new byte[32];
    AT_ONCE.acquireUninterruptibly();
    try {
      Argon2BytesGenerator argon2 = new Argon2BytesGenerator();
      argon2.init(
          new Argon2Parameters.Builder(Argon2Parameters.ARGON2_id)
              .withMemoryAsKB(memoryKb)
              .withIterations(passes)
              .withParallelism(1)
              .withSalt(Bytes.fromBase64Url(salt))
              .build());
      argon2.generateBytes(
          Normalizer.normalize(password, Normalizer.Form.NFKC).getBytes(UTF_8), out);
    } finally {
      AT_ONCE.release();
    }
    return Bytes.toBase64Url(out);
  }
}
