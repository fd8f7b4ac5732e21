package dev.latchkey.client.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.MessageDigest;
import java.security.Signature;
import java.security.spec.EdECPrivateKeySpec;
import java.security.spec.NamedParameterSpec;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Builds the tokens that scenarios describe, with none of the protocol's own code. */
public final class TokenForge {
  private static final JsonNodeFactory JSON = JsonNodeFactory.instance;
  private static final Instant START = Instant.parse(Cases.SETUP.get("now").asText());

  private TokenForge() {}

  public static String answer(JsonNode request, JsonNode token, Instant now) {
    if (token.has("literal")) {
      return token.get("literal").asText();
    }
    String type = token.path("type").asText("license");
    ObjectNode header = header("latchkey-" + type + "+jwt");
    Cases.list(token.path("chain"))
        .forEach(link -> header.withArray("chain").add(endorsement(link)));
    if (token.has("shortcut")) {
      header.put("shortcut", endorsement(token.get("shortcut")));
    }
    ObjectNode claims = Cases.over(usualClaims(type, request, token), token.path("claims"));
    for (String time :
        type.equals("license") ? List.of("iat", "refreshAt", "exp") : List.of("iat")) {
      if (claims.path(time).isNumber()) {
        claims.put(time, now.getEpochSecond() + claims.get(time).asLong());
      }
    }
    if (token.has("padding")) {
      claims.put("padding", "a".repeat(token.get("padding").asInt()));
    }
    return sealed(Cases.over(header, token.path("header")), claims, token);
  }

  public static String canonical(String code) {
    return code.toUpperCase(Locale.ROOT)
        .replaceAll("[^0-9A-Z]", "")
        .replace('O', '0')
        .replaceAll("[IL]", "1");
  }

  private static ObjectNode usualClaims(String type, JsonNode request, JsonNode token) {
    String nonce = request.get("nonce").asText();
    ObjectNode claims =
        JSON.objectNode()
            .put("aud", Cases.SETUP.get("app").asText())
            .put("nonce", nonce)
            .put("iat", 0);
    if (type.equals("update")) {
      claims.put("page", "https://shop.example.com/download");
      return token.has("release")
          ? claims.set("release", release(request, token.get("release")))
          : claims;
    }
    claims.set("device", request.at("/device/id"));
    if (type.equals("license")) {
      return Cases.over(claims, Cases.SETUP.get("license"))
          .set("components", request.at("/device/components"));
    }
    String code = token.path("about").asText(canonical(request.get("key").asText()));
    return claims.put("exp", 1).put("codeDigest", encode(sha256(nonce + "." + code)));
  }

  private static ObjectNode release(JsonNode request, JsonNode described) {
    ObjectNode usual =
        Cases.SETUP.get("release").<ObjectNode>deepCopy().set("platform", request.get("platform"));
    ObjectNode release = Cases.over(usual, described).remove(List.of("signer", "signedAs"));
    ObjectNode signed = Cases.over(release, described.path("signedAs"));
    String message =
        Stream.of("version", "platform", "size", "sha256")
            .map(name -> signed.get(name).asText() + "\n")
            .collect(
                Collectors.joining(
                    "", "latchkey-release-1\n" + Cases.SETUP.get("app").asText() + "\n", ""));
    return described.path("signer").isNull()
        ? release
        : release.put(
            "signature", encode(sign(described.path("signer").asText("vendor"), message)));
  }

  private static String endorsement(JsonNode link) {
    return sealed(
        header(link.path("typ").asText("latchkey-key+jwt")),
        JSON.objectNode()
            .put("key", Cases.publicKey(link.get("key").asText()))
            .put("iat", START.getEpochSecond() + link.get("at").asLong()),
        JSON.objectNode().set("signer", link.get("by")));
  }

  private static ObjectNode header(String type) {
    return JSON.objectNode().put("alg", "EdDSA").put("typ", type);
  }

  private static String sealed(ObjectNode header, ObjectNode claims, JsonNode token) {
    byte[] signature =
        sign(token.path("signer").asText("first"), encode(header) + "." + encode(claims));
    switch (token.path("damage").asText()) {
      case "signature" -> signature[0] = (byte) ~signature[0];
      case "noSignature" -> signature = new byte[0];
      case "claims" -> claims.put("forged", true);
      default -> {}
    }
    return encode(header) + "." + encode(claims) + "." + encode(signature);
  }

  private static byte[] sign(String key, String message) {
    byte[] seed =
        Base64.getUrlDecoder().decode(Cases.SETUP.at("/keys/" + key + "/secret").asText());
    try {
      Signature signer = Signature.getInstance("Ed25519");
      signer.initSign(
          KeyFactory.getInstance("Ed25519")
              .generatePrivate(new EdECPrivateKeySpec(NamedParameterSpec.ED25519, seed)));
      signer.update(message.getBytes(UTF_8));
      return signer.sign();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  private static byte[] sha256(String text) {
    try {
      return MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  private static String encode(JsonNode json) {
    return encode(json.toString().getBytes(UTF_8));
  }

  private static String encode(byte[] bytes) {
    return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
  }
}
