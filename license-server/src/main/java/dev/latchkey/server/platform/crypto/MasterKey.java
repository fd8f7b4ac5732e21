package dev.latchkey.server.platform.crypto;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.latchkey.disk.Folders;
import dev.latchkey.disk.PrivateFiles;
import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.server.platform.settings.StartRefused;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.Optional;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.generators.HKDFBytesGenerator;
import org.bouncycastle.crypto.params.HKDFParameters;

/** The 32 bytes that all other keys come from: a setting, or a file in the data folder. */
final class MasterKey {
  static final String SETTING = "LATCHKEY_MASTER_KEY";
  private static final int LENGTH = 32;

  private final byte[] bytes;

  private MasterKey(byte[] bytes) {
    if (bytes.length != LENGTH) {
      throw new IllegalArgumentException();
    }
    this.bytes = bytes;
  }

  static Optional<MasterKey> find(Environment environment) {
    return environment
        .parsed(SETTING, MasterKey::parse, "expected.master_key")
        .or(() -> read(fileIn(environment)));
  }

  static MasterKey generate(Environment environment) {
    Path file = fileIn(environment);
    Path folder = environment.dataFolder();
    byte[] bytes = new byte[LENGTH];
    new SecureRandom().nextBytes(bytes);
    try {
      PrivateFiles.createFolders(folder);
      // The move shows the key whole or not at all.
      Path draft = PrivateFiles.createTempFile(folder, "master", ".tmp");
      Files.writeString(
          draft, Base64.getEncoder().encodeToString(bytes) + "\n", StandardOpenOption.SYNC);
      try {
        Files.move(draft, file);
      } catch (FileAlreadyExistsException e) {
        Files.delete(draft);
      }
      Folders.syncName(file);
    } catch (IOException e) {
      throw StartRefused.because("operator.master_key.not_writable", file);
    }
    return read(file).orElseThrow();
  }

  static Path fileIn(Environment environment) {
    return environment.dataFolder().resolve("master.key");
  }

  byte[] derive(String label) {
    HKDFBytesGenerator hkdf = new HKDFBytesGenerator(new SHA256Digest());
    hkdf.init(new HKDFParameters(bytes, new byte[0], label.getBytes(UTF_8)));
    byte[] key = new byte[LENGTH];
    hkdf.generateBytes(key, 0, LENGTH);
    return key;
  }

  private static MasterKey parse(String base64) {
    return new MasterKey(Base64.getDecoder().decode(base64));
  }

  private static Optional<MasterKey> read(Path file) {
    try {
      return Files.exists(file)
          ? Optional.of(parse(Files.readString(file).replace("\uFEFF", "").strip()))
          : Optional.empty();
    } catch (IOException | IllegalArgumentException e) {
      throw StartRefused.because("operator.master_key.damaged", file);
    }
  }
}
