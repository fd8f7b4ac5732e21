package dev.latchkey.embeddedstore.net;

import static com.ongres.scram.common.ScramMechanism.SCRAM_SHA_256;

import com.ongres.scram.common.ScramFunctions;
import com.ongres.scram.common.StringPreparation;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A random password, and the server's side of SCRAM-SHA-256 (RFC 7677) for it. Each side proves
 * that it knows the password, so a program that takes over the port learns nothing and gets
 * nothing.
 */
final class ScramCredential {
  // The least that the driver accepts. A password of 256 random bits needs no stretching.
  private static final int ITERATIONS = 4096;

  private static final Pattern CLIENT_FIRST = Pattern.compile("n,,(n=[^,]*,r=([^,]+))");
  private static final Pattern CLIENT_FINAL =
      Pattern.compile("(c=biws,r=([^,]+)),p=([A-Za-z0-9+/]{43}=)");

  private final SecureRandom random = new SecureRandom();
  private final String password = HexFormat.of().formatHex(ScramFunctions.salt(32, random));
  private final byte[] salt = ScramFunctions.salt(16, random);
  private final byte[] storedKey;
  private final byte[] serverKey;

  /** A sign-in that has begun: the client's first message without its header, and our answer. */
  record Challenge(String clientFirst, String serverFirst, String nonce) {}

  ScramCredential() {
    byte[] salted =
        ScramFunctions.saltedPassword(
            SCRAM_SHA_256,
            StringPreparation.NO_PREPARATION,
            password.toCharArray(),
            salt,
            ITERATIONS);
    storedKey =
        ScramFunctions.storedKey(SCRAM_SHA_256, ScramFunctions.clientKey(SCRAM_SHA_256, salted));
    serverKey = ScramFunctions.serverKey(SCRAM_SHA_256, salted);
  }

  String password() {
    return password;
  }

  /** Empty if the message is malformed. */
  Optional<Challenge> challenge(String clientFirst) {
    Matcher message = CLIENT_FIRST.matcher(clientFirst);
    if (!message.matches()) {
      return Optional.empty();
    }
    String nonce = message.group(2) + ScramFunctions.nonce(24, random);
    String serverFirst = "r=" + nonce + ",s=" + base64(salt) + ",i=" + ITERATIONS;
    return Optional.of(new Challenge(message.group(1), serverFirst, nonce));
  }

  /** The server's own proof, if the client's is right. */
  Optional<String> verify(Challenge challenge, String clientFinal) {
    Matcher message = CLIENT_FINAL.matcher(clientFinal);
    if (!message.matches() || !message.group(2).equals(challenge.nonce())) {
      return Optional.empty();
    }
    String signed =
        String.join(",", challenge.clientFirst(), challenge.serverFirst(), message.group(1));
    byte[] proof = Base64.getDecoder().decode(message.group(3));
    if (!ScramFunctions.verifyClientProof(SCRAM_SHA_256, proof, storedKey, signed)) {
      return Optional.empty();
    }
    return Optional.of(
        "v=" + base64(ScramFunctions.serverSignature(SCRAM_SHA_256, serverKey, signed)));
  }

  private static String base64(byte[] bytes) {
    return Base64.getEncoder().encodeToString(bytes);
  }
}
