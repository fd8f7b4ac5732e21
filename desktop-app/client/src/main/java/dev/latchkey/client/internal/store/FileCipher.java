package dev.latchkey.client.internal.store;

import dev.latchkey.client.internal.device.AppSalt;
import dev.latchkey.client.internal.problem.ProblemCode;
import dev.latchkey.client.internal.problem.ProblemException;
import dev.latchkey.protocol.internal.JsonBuilder;
import dev.latchkey.protocol.internal.JsonObject;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Arrays;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/**
 * The format of every file: a version byte, a random 12-byte nonce, then JSON under AES-256-GCM
 * with the version as associated data. The encryption keeps the code from casual readers; what
 * makes a license trustworthy is the token's signature, which is checked on every read.
 */
final class FileCipher {
  private static final byte VERSION = 1;
  private static final int NONCE_BYTES = 12;
  private static final int HEADER_BYTES = 1 + NONCE_BYTES;
  private static final int TAG_BYTES = 16;

  private final AppSalt salt;
  private final String deviceId;

  FileCipher(AppSalt salt, String deviceId) {
    this.salt = salt;
    this.deviceId = deviceId;
  }

  byte[] encrypt(JsonBuilder json) {
    byte[] nonce = new byte[NONCE_BYTES];
    Nonces.RANDOM.nextBytes(nonce);
    try {
      byte[] encrypted = cipher(Cipher.ENCRYPT_MODE, nonce).doFinal(json.toBytes());
      return ByteBuffer.allocate(HEADER_BYTES + encrypted.length)
          .put(VERSION)
          .put(nonce)
          .put(encrypted)
          .array();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Every Java runtime has AES-GCM", e);
    }
  }

  JsonObject decrypt(byte[] file) throws ProblemException {
    if (file.length < HEADER_BYTES + TAG_BYTES) {
      throw new ProblemException(ProblemCode.FILE_DAMAGED);
    }
    if (file[0] != VERSION) {
      throw new ProblemException(
          file[0] > VERSION ? ProblemCode.FILE_NEWER : ProblemCode.FILE_DAMAGED);
    }
    try {
      Cipher cipher = cipher(Cipher.DECRYPT_MODE, Arrays.copyOfRange(file, 1, HEADER_BYTES));
      return JsonObject.parse(cipher.doFinal(file, HEADER_BYTES, file.length - HEADER_BYTES));
    } catch (GeneralSecurityException | IllegalArgumentException e) {
      throw new ProblemException(ProblemCode.FILE_DAMAGED);
    }
  }

  private Cipher cipher(int mode, byte[] nonce) throws GeneralSecurityException {
    Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
    cipher.init(
        mode,
        new SecretKeySpec(salt.derive("license-file", deviceId), "AES"),
        new GCMParameterSpec(TAG_BYTES * Byte.SIZE, nonce));
    cipher.updateAAD(new byte[] {VERSION});
    return cipher;
  }

  /** Set up on the first write, which most starts never make. */
  private static final class Nonces {
    static final SecureRandom RANDOM = new SecureRandom();
  }
}
