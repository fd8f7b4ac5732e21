package dev.latchkey.server.platform.crypto;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.mongodb.client.MongoCollection;
import dev.latchkey.protocol.internal.Bytes;
import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.server.platform.settings.StartRefused;
import dev.latchkey.server.platform.store.Database;
import jakarta.inject.Singleton;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Optional;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.bson.codecs.pojo.annotations.BsonId;

/** Encrypts secrets for storage, and makes keyed hashes to look them up by. */
@Singleton
public final class Vault {
  private static final String CHECK_ID = "masterKey";
  private static final int NONCE_LENGTH = 12;

  private final SecretKeySpec encryptionKey;
  private final ThreadLocal<Mac> hashers;
  private final SecureRandom random = new SecureRandom();

  /** Lets a server notice that it was given another database's master key. */
  public record KeyCheck(@BsonId String id, String hash) {}

  Vault(Environment environment, Database database) {
    MongoCollection<KeyCheck> checks = database.meta(KeyCheck.class);
    Optional<MasterKey> found = MasterKey.find(environment);
    if (found.isEmpty() && Database.byId(checks, CHECK_ID).isPresent()) {
      throw notThisDatabasesKey(environment);
    }
    MasterKey master = found.orElseGet(() -> MasterKey.generate(environment));
    encryptionKey = new SecretKeySpec(master.derive("latchkey encryption"), "AES");
    SecretKeySpec hashKey = hashKeyOf(master);
    hashers = ThreadLocal.withInitial(() -> hasher(hashKey));
    KeyCheck mine = new KeyCheck(CHECK_ID, hash(Purpose.KEY_CHECK, ""));
    if (!Database.insertOrGet(checks, CHECK_ID, () -> mine).equals(mine)) {
      throw notThisDatabasesKey(environment);
    }
  }

  /** Refuses unless the master key is the one behind a backup's {@link KeyCheck}. Makes no key. */
  public static void requireKeyOfBackup(Environment environment, String checkHash) {
    Optional<MasterKey> master = MasterKey.find(environment);
    if (master.isPresent()
        && hash(hasher(hashKeyOf(master.get())), Purpose.KEY_CHECK, "").equals(checkHash)) {
      return;
    }
    throw StartRefused.because(
        master.isEmpty()
            ? "operator.master_key.none_for_backup"
            : "operator.master_key.not_of_backup",
        MasterKey.fileIn(environment));
  }

  public Sealed seal(Purpose purpose, String secret) {
    byte[] nonce = new byte[NONCE_LENGTH];
    random.nextBytes(nonce);
    try {
      byte[] encrypted =
          cipher(Cipher.ENCRYPT_MODE, purpose, nonce).doFinal(secret.getBytes(UTF_8));
      return new Sealed(
          Bytes.toBase64Url(
              ByteBuffer.allocate(NONCE_LENGTH + encrypted.length)
                  .put(nonce)
                  .put(encrypted)
                  .array()));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  public String open(Purpose purpose, Sealed sealed) {
    byte[] bytes = Bytes.fromBase64Url(sealed.value());
    try {
      Cipher cipher = cipher(Cipher.DECRYPT_MODE, purpose, Arrays.copyOf(bytes, NONCE_LENGTH));
      return new String(cipher.doFinal(bytes, NONCE_LENGTH, bytes.length - NONCE_LENGTH), UTF_8);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("A stored " + purpose + " is damaged", e);
    }
  }

  /** HMAC-SHA-256, as base64url. */
  public String hash(Purpose purpose, String text) {
    return hash(hashers.get(), purpose, text);
  }

  private static SecretKeySpec hashKeyOf(MasterKey master) {
    return new SecretKeySpec(master.derive("latchkey hashing"), "HmacSHA256");
  }

  private static String hash(Mac hasher, Purpose purpose, String text) {
    return Bytes.toBase64Url(hasher.doFinal((purpose.name() + ":" + text).getBytes(UTF_8)));
  }

  private static Mac hasher(SecretKeySpec hashKey) {
    try {
      Mac mac = Mac.getInstance("HmacSHA256");
      mac.init(hashKey);
      return mac;
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  private Cipher cipher(int mode, Purpose purpose, byte[] nonce) throws GeneralSecurityException {
    Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
    cipher.init(mode, encryptionKey, new GCMParameterSpec(128, nonce));
    cipher.updateAAD(purpose.name().getBytes(UTF_8));
    return cipher;
  }

  private static StartRefused notThisDatabasesKey(Environment environment) {
    return StartRefused.because(
        "operator.master_key.not_of_database", MasterKey.fileIn(environment));
  }
}
