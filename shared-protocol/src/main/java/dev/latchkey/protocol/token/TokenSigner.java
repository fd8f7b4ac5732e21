package dev.latchkey.protocol.token;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.latchkey.protocol.Translations;
import dev.latchkey.protocol.internal.Bytes;
import dev.latchkey.protocol.internal.JsonBuilder;
import java.util.function.UnaryOperator;

/** Writes tokens. The private key stays with the caller, who supplies the signing operation. */
public final class TokenSigner {
  private final String licenseHeader;
  private final String refusalHeader;
  private final String updateHeader;
  private final UnaryOperator<byte[]> ed25519;

  /** For a server's first key. */
  public TokenSigner(ServerKey publicKey, UnaryOperator<byte[]> ed25519) {
    this(publicKey, KeyChain.NONE, ed25519);
  }

  /** For the key that {@code chain} leads to. */
  public TokenSigner(ServerKey publicKey, KeyChain chain, UnaryOperator<byte[]> ed25519) {
    this.licenseHeader = encode(chain.addTo(header(TokenType.LICENSE).text("kid", publicKey.id())));
    this.refusalHeader = encode(chain.addTo(header(TokenType.REFUSAL).text("kid", publicKey.id())));
    this.updateHeader = encode(chain.addTo(header(TokenType.UPDATE).text("kid", publicKey.id())));
    this.ed25519 = ed25519;
  }

  public String sign(LicenseClaims claims) {
    return sign(licenseHeader, claims.toJson());
  }

  /** With the product's name in more languages than the claims can hold. */
  public String sign(LicenseClaims claims, Translations productNames) {
    return sign(licenseHeader, claims.toJson(productNames));
  }

  public String sign(RefusalClaims claims) {
    return sign(refusalHeader, claims.toJson());
  }

  public String sign(UpdateClaims claims) {
    return sign(updateHeader, claims.toJson());
  }

  String sign(Endorsement endorsement) {
    return sign(encode(header(TokenType.ENDORSEMENT)), endorsement.toJson());
  }

  private String sign(String header, JsonBuilder claims) {
    String signed = header + "." + encode(claims);
    return signed + "." + Bytes.toBase64Url(ed25519.apply(signed.getBytes(US_ASCII)));
  }

  private static JsonBuilder header(TokenType type) {
    return new JsonBuilder().text("alg", "EdDSA").text("typ", type.header);
  }

  private static String encode(JsonBuilder json) {
    return Bytes.toBase64Url(json.toBytes());
  }
}
