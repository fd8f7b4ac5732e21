package dev.latchkey.sandbox.epay;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.latchkey.sandbox.web.Fields;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The gateway's one account, and the V1 signature made with its key. */
public record Merchant(String pid, String key) {
  private static final Set<String> UNSIGNED = Set.of("sign", "sign_type");

  String signatureOf(Fields fields) {
    String text =
        fields.values().entrySet().stream()
            .filter(
                field -> !UNSIGNED.contains(field.getKey()) && !field.getValue().trim().isEmpty())
            .sorted(Map.Entry.comparingByKey())
            .map(field -> field.getKey() + "=" + field.getValue())
            .collect(Collectors.joining("&", "", key));
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("MD5").digest(text.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("This Java runtime has no MD5", e);
    }
  }

  Fields signed(Fields fields) {
    return fields.with("sign", signatureOf(fields)).with("sign_type", "MD5");
  }

  boolean hasSigned(Fields fields) {
    return Set.of("", "MD5").contains(fields.get("sign_type"))
        && same(signatureOf(fields), fields.get("sign"));
  }

  boolean isNamedWithKeyIn(Fields fields) {
    return pid.equals(fields.get("pid")) && same(key, fields.get("key"));
  }

  private static boolean same(String expected, String given) {
    return MessageDigest.isEqual(expected.getBytes(UTF_8), given.getBytes(UTF_8));
  }
}
