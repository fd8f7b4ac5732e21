package dev.latchkey.installer;

import static dev.latchkey.testing.Prerequisite.MACHINE_ID;
import static dev.latchkey.testing.Prerequisite.POSIX;
import static dev.latchkey.testing.Prerequisite.PYJWT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.latchkey.protocol.internal.Bytes;
import dev.latchkey.testing.Lengthy;
import dev.latchkey.testing.Needs;
import dev.latchkey.testing.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.util.Arrays;
import java.util.Base64;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The example of docs/reference/token-format.md, with PyJWT and the packaged server. */
@Lengthy
class PythonExampleIT {
  private static final Path EXAMPLE =
      Path.of("../docs/examples/python/license.py").toAbsolutePath();

  @TempDir Path folder;

  @Test
  void theDocsShowTheCodeThatIsRun() throws IOException {
    String manual = Files.readString(Path.of("../docs/reference/token-format.md"));
    String shown = manual.split("```python\n", -1)[1].split("```", -1)[0];
    assertThat(EXAMPLE).content().contains(shown);
  }

  @Test
  @Needs({PYJWT, MACHINE_ID, POSIX})
  void itAcceptsItsOwnLicenseAndNoOtherToken() throws Exception {
    Path python = Programs.pythonWith("jwt, cryptography").orElseThrow();
    Shell app = new Shell(folder);
    Path saved = folder.resolve("license.jwt");

    Path config;
    String beforeRotation;
    String own;
    String refusal;
    String anotherDevices;
    try (Vendor vendor = Vendor.open(folder.resolve("server"))) {
      Server server = vendor.server();
      config = vendor.saveConfigIn(folder);
      String taken = vendor.newCode();
      anotherDevices = server.call("activate", "finder", taken, "other").expect(200).text("token");
      assertThat(app.expect(1, python, EXAMPLE, config, "activate", taken))
          .contains("seats_exhausted");
      app.expect(1, python, EXAMPLE, config, "status");

      String code = vendor.newCode();
      app.expect(0, python, EXAMPLE, config, "activate", code);
      beforeRotation = Files.readString(saved);
      vendor.rotateKey();
      vendor.rotateKey();
      app.expect(0, python, EXAMPLE, config, "activate", code);
      own = Files.readString(saved);
      refusal = server.call("validate", "finder", taken, deviceOf(own)).text("token");
    }

    assertThat(app.expect(0, python, EXAMPLE, config, "status")).contains("Licensed", "pdf");
    Files.writeString(saved, beforeRotation);
    app.expect(0, python, EXAMPLE, config, "status");
    String forged =
        own.substring(0, own.lastIndexOf('.')) + refusal.substring(refusal.lastIndexOf('.'));
    for (var rejected :
        Map.of(
                refusal,
                "not a license",
                anotherDevices,
                "another device",
                forged,
                "Signature",
                ofAStranger(own),
                "Signature",
                withFirstLink(own, beforeRotation),
                "not an endorsement")
            .entrySet()) {
      Files.writeString(saved, rejected.getKey());
      assertThat(app.expect(1, python, EXAMPLE, config, "status")).contains(rejected.getValue());
    }
  }

  /** Well signed by a key that endorses itself. */
  private static String ofAStranger(String token) throws GeneralSecurityException {
    KeyPair pair = KeyPairGenerator.getInstance("Ed25519").generateKeyPair();
    byte[] key = Arrays.copyOfRange(pair.getPublic().getEncoded(), 12, 44);
    String link =
        signed(
            pair,
            encode("{\"alg\":\"EdDSA\",\"typ\":\"latchkey-key+jwt\"}")
                + "."
                + encode("{\"key\":\"" + Bytes.toBase64Url(key) + "\"}"));
    String relinked = withFirstLink(token, link);
    return signed(pair, relinked.substring(0, relinked.lastIndexOf('.')));
  }

  private static String withFirstLink(String token, String link) {
    return encode(
            "{\"alg\":\"EdDSA\",\"typ\":\"latchkey-license+jwt\",\"chain\":[\"" + link + "\"]}")
        + token.substring(token.indexOf('.'));
  }

  private static String signed(KeyPair pair, String text) throws GeneralSecurityException {
    Signature signature = Signature.getInstance("Ed25519");
    signature.initSign(pair.getPrivate());
    signature.update(text.getBytes(UTF_8));
    return text + "." + Bytes.toBase64Url(signature.sign());
  }

  private static String encode(String json) {
    return Bytes.toBase64Url(json.getBytes(UTF_8));
  }

  private static String deviceOf(String token) throws IOException {
    byte[] claims = Base64.getUrlDecoder().decode(token.split("\\.", -1)[1]);
    return new ObjectMapper().readTree(claims).path("device").asText();
  }
}
